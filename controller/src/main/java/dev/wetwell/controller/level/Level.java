package dev.wetwell.controller.level;

import dev.wetwell.controller.signal.Quality;

/**
 * The level that the station acts on.
 *
 * @param sensor which transducer gives it, or -1
 * @param elevationM NaN unless a transducer gives it
 * @param trusted whether it may clear an alarm or mark a float as stuck
 */
public record Level(
    Source source, int sensor, double elevationM, Quality quality, boolean trusted) {

  /** Where the station's knowledge of the water comes from, best first. */
  public enum Source {
    SENSOR,
    FLOATS,
    HIGH_FLOAT,
    NONE
  }

  static Level without(Source source) {
    return new Level(source, -1, Double.NaN, Quality.BAD, false);
  }

  /** The elevation if it is trusted, or else NaN, which compares false with everything. */
  public double trustedM() {
    return trusted ? elevationM : Double.NaN;
  }
}
