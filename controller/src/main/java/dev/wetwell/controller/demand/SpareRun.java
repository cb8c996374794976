package dev.wetwell.controller.demand;

import dev.wetwell.controller.signal.Times;

/**
 * No pump stands idle at high water. When it lasts with every stage on, a running pump may be
 * moving nothing, so the spares are called too, until the last stage stops.
 */
public record SpareRun(long highSinceMs, boolean on) {
  static final SpareRun IDLE = new SpareRun(Times.NEVER, false);

  SpareRun next(long delayMs, boolean everyStageOn, boolean high, long nowMs) {
    if (!everyStageOn) {
      return IDLE;
    }
    long sinceMs = high ? Math.min(highSinceMs, nowMs) : Times.NEVER;
    return new SpareRun(sinceMs, on || nowMs - sinceMs >= delayMs);
  }
}
