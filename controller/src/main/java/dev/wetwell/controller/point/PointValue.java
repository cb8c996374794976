package dev.wetwell.controller.point;

import dev.wetwell.controller.signal.Quality;
import org.jspecify.annotations.Nullable;

/**
 * A point's value in the units that people see.
 *
 * @param value a Boolean, Long, Double or String, by the point's type; null when the quality is bad
 */
public record PointValue(@Nullable Object value, Quality quality) {
  static final PointValue BAD = new PointValue(null, Quality.BAD);

  static PointValue good(Object value) {
    return new PointValue(value, Quality.GOOD);
  }
}
