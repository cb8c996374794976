package dev.wetwell.controller.level;

/**
 * What a transducer read while the pumps drew air, although that was above their stop. It reads
 * high, so the switch levels are raised just enough to clear this reading, and no further, because
 * any rise loses storage if the finding is wrong.
 *
 * @param atM minus infinity once the transducer has read lower, which leaves only the alarm
 * @param leavesRoom whether the raised levels fit under the overflow and within its range
 */
public record EmptyWellReading(double atM, boolean leavesRoom) {
  static final EmptyWellReading DISPROVED = new EmptyWellReading(Double.NEGATIVE_INFINITY, true);

  /** The depth of water that is kept above this reading. */
  private static final double MARGIN_M = 0.3;

  public boolean isInForce() {
    return atM != Double.NEGATIVE_INFINITY;
  }

  /** The lowest stop moves up to clear this reading, and the rest keep half their distance. */
  public double raised(double levelM, double lowestStopM) {
    return Math.max(levelM, atM + MARGIN_M + (levelM - lowestStopM) / 2);
  }
}
