package dev.wetwell.controller.level;

/**
 * The inflow, as measured while the level could be seen to move.
 *
 * @param latestM3s NaN until there is a measurement, like {@code earlierM3s}, the one before
 * @param usualM3s the mean of about the last day
 * @param watchedMs how much time that mean covers
 */
public record LearntInflow(double latestM3s, double earlierM3s, double usualM3s, long watchedMs) {
  static final LearntInflow NONE = new LearntInflow(Double.NaN, Double.NaN, 0, 0);

  private static final long DAY_MS = 86_400_000;
  private static final long HOLDS_FOR_MS = 1_800_000;
  private static final double FADES_IN_MS = 3_600_000;
  private static final double HOLDING_SHARE = 0.8;
  private static final double STEADY_SHARE = 0.03;

  /** Adds a measurement. It counts as current only if the water moved throughout it. */
  LearntInflow with(double measuredM3s, long forMs, boolean present) {
    double flowM3s = Math.max(0, measuredM3s);
    long watched = Math.min(DAY_MS, watchedMs + forMs);
    double usual = usualM3s + (flowM3s - usualM3s) * Math.min(1, (double) forMs / watched);
    return present
        ? new LearntInflow(flowM3s, latestM3s, usual, watched)
        : new LearntInflow(latestM3s, earlierM3s, usual, watched);
  }

  /** The level really stands still, so the inflow is what the pumps lift. */
  LearntInflow balancing(double outflowM3s) {
    return new LearntInflow(outflowM3s, outflowM3s, usualM3s, watchedMs);
  }

  /** Whether the level's rise or fall under this pumping was dying away, as at a storm's peak. */
  boolean wasLevellingOff(double outflowM3s) {
    double share = (latestM3s - outflowM3s) / (earlierM3s - outflowM3s);
    return share >= 0 && share < HOLDING_SHARE;
  }

  /** A transducer's last measurement may hold the moment of its failure, and is not taken alone. */
  LearntInflow afterFailure() {
    double middleM3s =
        Math.max(
            Math.min(latestM3s, earlierM3s), Math.min(Math.max(latestM3s, earlierM3s), usualM3s));
    return Double.isNaN(middleM3s)
        ? this
        : new LearntInflow(middleM3s, earlierM3s, usualM3s, watchedMs);
  }

  boolean isSteady() {
    return Math.abs(latestM3s - earlierM3s) < STEADY_SHARE * latestM3s;
  }

  public boolean isKnown() {
    return !Double.isNaN(latestM3s);
  }

  /**
   * The inflow to assume this long after the last measurement. It holds for a while, then fades to
   * the usual flow.
   */
  double expectedM3s(long afterMs) {
    return isKnown()
        ? usualM3s
            + (latestM3s - usualM3s)
                * StrictMath.exp(-Math.max(0, afterMs - HOLDS_FOR_MS) / FADES_IN_MS)
        : usualM3s;
  }

  /**
   * The inflow of a quiet hour. The latest measurement comes from a float that dropped, under
   * pumping or falsely.
   */
  double lowM3s() {
    return Math.min(usualM3s, Double.isNaN(earlierM3s) ? latestM3s : earlierM3s);
  }
}
