package dev.wetwell.controller.routine;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;

/**
 * Empties the well before its start level: on command, by schedule, or before the sewage turns
 * septic.
 *
 * @param pumpedAtMs when the water last called for a pump
 */
public record PumpDown(long untilMs, long pumpedAtMs, long scheduledAtMs) {
  /** Less than this over the target is not worth a start. */
  private static final double MIN_DEPTH_M = 0.05;

  static final PumpDown IDLE = new PumpDown(Times.LONG_AGO, 0, Times.LONG_AGO);

  /** On floats the depth is unknown, and a wet stop float has to do. */
  static boolean isWorthIt(
      RoutineSettings.PumpDownSettings settings, LevelSettings instruments, LevelState level) {
    return isAbove(
        settings.toM() + (level.level().trusted() ? MIN_DEPTH_M : 0), instruments, level);
  }

  PumpDown begun(RoutineSettings.PumpDownSettings settings, long nowMs) {
    return new PumpDown(nowMs + settings.limitMs(), nowMs, scheduledAtMs);
  }

  PumpDown cancelled() {
    return new PumpDown(Times.LONG_AGO, pumpedAtMs, scheduledAtMs);
  }

  boolean isOn(long nowMs) {
    return nowMs < untilMs;
  }

  PumpDown next(RoutineSettings.PumpDownSettings settings, Routines.Scene scene, EventLog log) {
    long nowMs = scene.nowMs();
    if (isOn(nowMs)) {
      boolean done =
          scene.demand().cutOff() || !isAbove(settings.toM(), scene.instruments(), scene.level());
      return new PumpDown(done ? nowMs : untilMs, nowMs, scheduledAtMs);
    }
    boolean scheduled = Schedule.isDue(settings.schedule(), scene.clock(), scheduledAtMs, nowMs);
    if (!scheduled && settings.maxRetentionMs().isEmpty()) {
      return this;
    }
    PumpDown next =
        new PumpDown(
            untilMs,
            scene.demand().pumps() > 0 ? nowMs : pumpedAtMs,
            scheduled ? nowMs : scheduledAtMs);
    // A float test has a time limit of its own, and a pump-down at its end.
    boolean stale =
        !scene.demand().isHeldBack()
            && nowMs - next.pumpedAtMs >= settings.maxRetentionMs().orElse(Times.NEVER);
    if ((!scheduled && !stale)
        || !scene.runsUnasked()
        || !isWorthIt(settings, scene.instruments(), scene.level())) {
      return next;
    }
    log.add(
        "station",
        Event.Kind.CHORE,
        scheduled
            ? "pump-down, by its schedule"
            : "pump-down: the water has stood for " + Durations.show(nowMs - pumpedAtMs));
    return next.begun(settings, nowMs);
  }

  private static boolean isAbove(double elevationM, LevelSettings instruments, LevelState level) {
    boolean known = level.level().trusted() || level.level().source() == Level.Source.FLOATS;
    return known && level.reaches(instruments, elevationM).isOn();
  }
}
