package dev.wetwell.controller.floattest;

import dev.wetwell.controller.signal.Times;

/**
 * Where and when the reading last moved during a test.
 *
 * @param netM3s how fast the well was then filling; less than zero as it emptied
 * @param swampedSinceMs since when the pumps have seemed too few for the inflow
 */
public record LevelWatch(double atM, long sinceMs, double netM3s, long swampedSinceMs) {
  static final LevelWatch NONE = new LevelWatch(Double.NaN, Times.NEVER, 0, Times.NEVER);

  LevelWatch swamped(boolean swamped, long nowMs) {
    return new LevelWatch(
        atM, sinceMs, netM3s, swamped ? Math.min(swampedSinceMs, nowMs) : Times.NEVER);
  }
}
