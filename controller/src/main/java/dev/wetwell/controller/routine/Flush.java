package dev.wetwell.controller.routine;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Times;

/** Scours the force main. It waits for the lead's next start, when the well holds most water. */
public record Flush(boolean waiting, long untilMs, long scheduledAtMs) {
  static final Flush IDLE = new Flush(false, Times.LONG_AGO, Times.LONG_AGO);

  Flush asked() {
    return new Flush(true, untilMs, scheduledAtMs);
  }

  Flush cancelled() {
    return new Flush(false, Times.LONG_AGO, scheduledAtMs);
  }

  public boolean isOn(long nowMs) {
    return nowMs < untilMs;
  }

  Flush next(RoutineSettings.FlushSettings settings, Routines.Scene scene, EventLog log) {
    long nowMs = scene.nowMs();
    if (scene.runsUnasked()
        && Schedule.isDue(settings.schedule(), scene.clock(), scheduledAtMs, nowMs)) {
      return new Flush(true, untilMs, nowMs);
    }
    boolean leadOn = scene.isLevelKnown() && scene.demand().pumps() > 0;
    int pumps =
        waiting && leadOn ? Math.min(settings.pumps(), scene.pumpsTogether().getAsInt()) : 0;
    if (pumps > 0) {
      log.add(
          "station",
          Event.Kind.CHORE,
          "flushing the force main with " + (pumps == 1 ? "1 pump" : pumps + " pumps"));
      return new Flush(false, nowMs + settings.limitMs(), scheduledAtMs);
    }
    return isOn(nowMs) && !leadOn ? new Flush(waiting, nowMs, scheduledAtMs) : this;
  }
}
