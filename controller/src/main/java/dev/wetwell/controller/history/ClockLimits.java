package dev.wetwell.controller.history;

import dev.wetwell.controller.calendar.WallClock;

/** What shows a wall clock to be wrong. */
public final class ClockLimits {
  public static final long PLAUSIBLE_MS = WallClock.PLAUSIBLE_MS;

  /** A wall clock that moves this far against the monotonic one has been set. */
  public static final long MIN_STEP_MS = 2000;

  private ClockLimits() {}
}
