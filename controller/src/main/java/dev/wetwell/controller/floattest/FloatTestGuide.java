package dev.wetwell.controller.floattest;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A float test for whoever watches it. Its words name nobody.
 *
 * @param doing what is happening; empty while there is no test
 * @param next what comes after that
 * @param refusal why none could be asked for now
 * @param scheduledAtWallMs when the schedule will next try; null where there is none
 */
public record FloatTestGuide(
    String doing,
    String next,
    @Nullable String refusal,
    @Nullable Long scheduledAtWallMs,
    List<Row> floats) {

  /**
   * One float.
   *
   * @param inReach whether a test may take the water to it
   * @param seen what the test under way has seen of it
   */
  public record Row(
      String id,
      double statedM,
      boolean inReach,
      @Nullable FloatProof seen,
      @Nullable FloatResult last) {}
}
