package dev.wetwell.controller.demand;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * When the water calls for pumps.
 *
 * @param stages lowest start first
 * @param spareDelayMs how long high water lasts before pumps beyond the stages are called
 * @param floatRunLimitMs on floats, the longest run with only the stop float left to drop
 */
public record DemandSettings(
    List<Stage> stages,
    @Nullable RandomStart randomStart,
    OptionalDouble lowCutoffM,
    Backup backup,
    long spareDelayMs,
    long floatRunLimitMs,
    WhenLost whenLost) {

  /** The high float calls this many pumps, and keeps them for {@code runMs} after it drops. */
  public record Backup(int pumps, long runMs) {}

  /**
   * What to do with no level information at all. The times are those of timed cycles.
   *
   * @param byLearntInflow whether those give way to the water balance, once an inflow is known
   */
  public record WhenLost(Action action, long runMs, long restMs, boolean byLearntInflow) {}

  /** Keep the pumps as they are, stop them, or run the lead pump by the clock. */
  public enum Action {
    HOLD,
    STOP,
    TIMED
  }

  public double lowestStopM() {
    return Stage.lowestStopM(stages);
  }
}
