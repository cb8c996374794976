package dev.wetwell.controller.point;

import dev.wetwell.controller.owner.Owner;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Points outside the catalogue: they belong to the station, and are not in the Modbus map. */
public final class TestPoints {
  private TestPoints() {}

  public static Point of(
      String id,
      Point.Type type,
      String unit,
      String description,
      Function<Snapshot, PointValue> reader,
      Point.Trait... traits) {
    return new Point(
        id,
        Owner.STATION,
        id,
        type,
        unit,
        description,
        reader,
        reader,
        null,
        List.of(),
        Set.of(traits),
        null);
  }

  public static Point of(
      String id,
      Point.Type type,
      String unit,
      String description,
      Function<Snapshot, PointValue> reader,
      Point.Range range) {
    return new Point(
        id,
        Owner.STATION,
        id,
        type,
        unit,
        description,
        reader,
        reader,
        range,
        List.of(),
        Set.of(),
        null);
  }
}
