package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.signal.Times;
import java.util.stream.Stream;

/** How long something has been so without a break. */
final class ElapsedTimer {
  private long sinceMs = Times.NEVER;

  /** Notes whether it is so now, and says whether it has been for longer than the given time. */
  boolean outlasts(boolean so, long nowMs, long forMs) {
    sinceMs = so ? Math.min(sinceMs, nowMs) : Times.NEVER;
    return nowMs - sinceMs > forMs;
  }

  void end() {
    sinceMs = Times.NEVER;
  }

  static ElapsedTimer[] many(int count) {
    return Stream.generate(ElapsedTimer::new).limit(count).toArray(ElapsedTimer[]::new);
  }
}
