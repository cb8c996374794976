package dev.wetwell.historian.history.sampling;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.TestPoints;
import dev.wetwell.controller.signal.Quality;
import org.junit.jupiter.api.Test;

class DeadbandTest {
  private static final PointValue UNKNOWN = new PointValue(null, Quality.BAD);

  @Test
  void aChangeOfQualityIsKeptAtOnce() {
    Deadband band =
        new Deadband(TestPoints.of("well/level", Point.Type.NUMBER, "m", "", snapshot -> UNKNOWN));
    assertTrue(band.keeps(new PointValue(1.0, Quality.GOOD), 0));
    assertFalse(band.keeps(new PointValue(1.001, Quality.GOOD), 1));
    assertTrue(band.keeps(new PointValue(1.001, Quality.UNCERTAIN), 2));
    assertTrue(band.keeps(UNKNOWN, 3));
  }
}
