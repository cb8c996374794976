package dev.wetwell.scenarios.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.point.Catalogue;
import dev.wetwell.controller.point.Point;
import dev.wetwell.scenarios.trial.StationBuilder;
import org.junit.jupiter.api.Test;

class PointRangesTest {
  @Test
  void aLevelRunsFromTheFloorToTheOverflowOrAsFarAsASensorReaches() {
    StationBuilder floats = new StationBuilder().floatTree().pumps(2);
    assertEquals(new Point.Range(0, 4.5), range(floats, "well/level"));
    StationBuilder sonic = StationBuilder.duplex().sensor("range", "[6 m, 0.2 m]");
    assertEquals(new Point.Range(0, 6), range(sonic, "well/level"));
    assertEquals(new Point.Range(0.2, 6), range(sonic, "sensors/LT1/level"));
  }

  @Test
  void aRangeIsInTheUnitOfItsPoint() {
    StationBuilder us =
        StationBuilder.duplex().set("station.units", "us").sensor("range", "[-2 ft, 20 ft]");
    assertEquals(new Point.Range(-2, 20), range(us, "stages/1/start"));
    assertEquals(new Point.Range(0, 22), range(us, "alarms/deadband"));
  }

  private static Point.Range range(StationBuilder draft, String id) {
    return Catalogue.of(new Control(draft.station().settings())).stream()
        .filter(point -> point.id().equals(id))
        .findFirst()
        .orElseThrow()
        .range();
  }
}
