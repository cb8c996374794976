package dev.wetwell.controller.floattest;

import dev.wetwell.controller.signal.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The test that is under way.
 *
 * @param by who began it; null for the schedule
 * @param untilMs the time limit of this phase
 * @param fitPumps one bit for each main pump that it counts on
 * @param givenUp why it has been given up, or empty. It then lasts only until the water is down
 * @param lowering whether it calls a pump, to take the water under a float
 * @param floats lowest first; none until the water is let rise
 */
public record FloatTestRun(
    Phase phase,
    @Nullable String by,
    long untilMs,
    int fitPumps,
    String givenUp,
    boolean lowering,
    List<FloatProof> floats,
    LevelWatch watch) {

  static final FloatTestRun NONE =
      new FloatTestRun(Phase.IDLE, null, Times.NEVER, 0, "", false, List.of(), LevelWatch.NONE);

  /** In their order. */
  public enum Phase {
    IDLE,
    /** It waits for an inflow that will do. */
    ARMED,
    /** The pumps are held back. */
    RISING,
    FALLING,
    /** The pumps are left alone, and the water comes back up to the lowest floats. */
    REFILLING
  }

  static FloatTestRun armed(@Nullable String by, long untilMs) {
    return new FloatTestRun(Phase.ARMED, by, untilMs, 0, "", false, List.of(), LevelWatch.NONE);
  }

  FloatTestRun entering(Phase next, long nextUntilMs) {
    return new FloatTestRun(next, by, nextUntilMs, fitPumps, givenUp, false, floats, watch);
  }

  FloatTestRun givenUp(String cause) {
    return new FloatTestRun(phase, by, untilMs, fitPumps, cause, false, floats, watch);
  }

  FloatTestRun lowering(boolean on) {
    return new FloatTestRun(phase, by, untilMs, fitPumps, givenUp, on, floats, watch);
  }

  FloatTestRun seeing(List<FloatProof> seen, LevelWatch watched) {
    return new FloatTestRun(phase, by, untilMs, fitPumps, givenUp, lowering, seen, watched);
  }

  /** It does nothing more, and the next scan records its end. */
  FloatTestRun brokenOff(String cause) {
    return new FloatTestRun(
        Phase.IDLE,
        by,
        Times.NEVER,
        0,
        isGivenUp() ? givenUp : cause,
        false,
        floats,
        LevelWatch.NONE);
  }

  public boolean isGivenUp() {
    return !givenUp.isEmpty();
  }

  boolean doubtsTheLevel() {
    return floats.stream().anyMatch(FloatProof::saysHigher);
  }
}
