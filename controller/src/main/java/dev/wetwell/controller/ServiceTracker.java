package dev.wetwell.controller;

import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.TaskStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts each pump's recent starts, and follows the tasks. It moves no pump. */
final class ServiceTracker {
  private final StationSettings settings;
  private final int dueAlarm;

  ServiceTracker(StationSettings settings, List<String> alarmIds) {
    this.settings = settings;
    dueAlarm = alarmIds.indexOf(Servicing.DUE_ALARM);
  }

  /** Returns the tasks as they stand, for the alarms. */
  List<TaskStatus> apply(NextState state, State before) {
    long downSinceMs = before.meter().downtime().sinceWallMs();
    if (downSinceMs != 0 && before.wallClock().equals(WallClock.UNREAD)) {
      long outageMs = state.wallClock.wallMs(before.nowMs()) - downSinceMs;
      state.servicing = state.servicing.afterOutage(Math.max(0, outageMs));
    }
    for (int index = 0; index < settings.pumps().size(); index++) {
      if (state.lineup.pump(index).motor().starts()
          > before.lineup().pump(index).motor().starts()) {
        state.servicing = state.servicing.started(settings.pumps().get(index).id(), state.nowMs);
      }
    }
    if (state.servicing.tasks().isEmpty()) {
      return List.of();
    }
    List<TaskStatus> tasks = tasks(state);
    long remindedAtMs = state.servicing.remindedAtMs();
    state.servicing = state.servicing.reminding(tasks, state.nowMs);
    if (state.servicing.remindedAtMs() != remindedAtMs) {
      state.alarms = state.alarms.change(dueAlarm, AlarmState::afresh);
    }
    return tasks;
  }

  List<TaskStatus> tasks(NextState state) {
    return state.servicing.statuses(
        id -> usage(state.lineup, id, state.nowMs), state.wallClock.day(), state.nowMs);
  }

  /** Null for a pump that the station does not have. */
  TaskStatus.@Nullable Usage usage(Lineup lineup, String pump, long nowMs) {
    for (int index = 0; index < settings.pumps().size(); index++) {
      if (settings.pumps().get(index).id().equals(pump)) {
        Motor motor = lineup.pump(index).motor();
        return new TaskStatus.Usage(motor.runMs(nowMs), motor.starts());
      }
    }
    return null;
  }
}
