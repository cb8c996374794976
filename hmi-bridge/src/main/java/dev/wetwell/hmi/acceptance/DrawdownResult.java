package dev.wetwell.hmi.acceptance;

import dev.wetwell.hmi.acceptance.StepRecord.Status;
import java.util.Map;

/**
 * What one drawdown says of a pump.
 *
 * @param status open where it cannot tell
 * @param figures by name, in the order in which they add up
 */
record DrawdownResult(Status status, String text, Map<String, String> figures) {
  /** HEC-24 12.3.2: nothing under the rated capacity, and up to a tenth over it. */
  static final String TOLERANCE = "100 to 110 %";

  private static final double LOWEST = 1.0;
  private static final double HIGHEST = 1.1;

  /** What the well's dimensions and the transducer's span may be out by. */
  static final double ALLOWANCE = 0.03;

  /** A measurement that is less sure than this passes no pump. */
  static final double MAX_UNCERTAINTY = 0.05;

  static DrawdownResult undecided(String why) {
    return new DrawdownResult(Status.OPEN, "Cannot tell: " + why + ".", Map.of());
  }

  /**
   * @param share of the flow that is expected of it
   * @param uncertainty in the same terms, either way
   * @param found the measurement, as the start of a sentence
   */
  static DrawdownResult judged(
      double share, double uncertainty, String found, Map<String, String> figures) {
    double outside = Math.max(LOWEST - share, share - HIGHEST) - ALLOWANCE;
    // The uncertainty is itself an estimate, and a sound pump must not be condemned.
    if (outside > 2 * uncertainty) {
      String side = share < LOWEST ? "under" : "over";
      return new DrawdownResult(
          Status.FAILED, "%s, %s the tolerance of %s".formatted(found, side, TOLERANCE), figures);
    }
    if (outside <= 0 && uncertainty <= MAX_UNCERTAINTY) {
      String within = share < LOWEST || share > HIGHEST ? ", within the method's allowance" : "";
      return new DrawdownResult(Status.PASSED, found + within, figures);
    }
    String why =
        uncertainty > MAX_UNCERTAINTY
            ? "the inflow or the reading was too unsteady, or the run too short"
            : "it is too near the limit for this run to decide";
    return new DrawdownResult(Status.OPEN, undecided(why).text(), figures);
  }
}
