package dev.wetwell.controller.floattest;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import org.jspecify.annotations.Nullable;

/**
 * The limits of a float test.
 *
 * @param toleranceM how far from its stated elevation a float may switch
 * @param floorM the test runs no pump below this
 * @param ceilingM the test holds no pump back above this
 * @param peakM the pumps must be able to turn the water under this
 * @param limitMs the longest that the water may take to rise, and to fall
 * @param overdueMs how long after its time a scheduled test may still be undone
 */
public record FloatTestSettings(
    double toleranceM,
    double floorM,
    double ceilingM,
    double peakM,
    long limitMs,
    long overdueMs,
    @Nullable Schedule schedule) {

  /** The first high float always has its pumps, so none above it is reached. */
  public boolean reaches(FloatSettings its, LevelSettings instruments) {
    boolean overHighFloat = its.atM() > instruments.lowestM(FloatSettings.Role.HIGH);
    return its.atM() > floorM && its.atM() < ceilingM && !overHighFloat;
  }
}
