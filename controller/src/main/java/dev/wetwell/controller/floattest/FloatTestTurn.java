package dev.wetwell.controller.floattest;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.signal.Times;
import org.jspecify.annotations.Nullable;

/**
 * Where the schedule stands.
 *
 * @param cameAtMs when its time last came
 * @param owedSinceMs when the oldest scheduled test that is still undone fell due
 * @param tryAtMs when that is tried next; never, if it waits for the schedule's next time
 */
public record FloatTestTurn(long cameAtMs, long owedSinceMs, long tryAtMs) {
  static final FloatTestTurn NONE = new FloatTestTurn(Times.LONG_AGO, Times.NEVER, Times.NEVER);

  FloatTestTurn next(@Nullable Schedule schedule, WallClock clock, long nowMs) {
    if (schedule == null) {
      return isOwed() ? done() : this;
    }
    return Schedule.isDue(schedule, clock, cameAtMs, nowMs)
        ? new FloatTestTurn(nowMs, Math.min(owedSinceMs, nowMs), nowMs)
        : this;
  }

  FloatTestTurn putOff(long untilMs) {
    return isOwed() ? new FloatTestTurn(cameAtMs, owedSinceMs, untilMs) : this;
  }

  FloatTestTurn done() {
    return new FloatTestTurn(cameAtMs, Times.NEVER, Times.NEVER);
  }

  boolean isOwed() {
    return owedSinceMs != Times.NEVER;
  }
}
