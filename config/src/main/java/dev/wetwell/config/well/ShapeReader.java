package dev.wetwell.config.well;

import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.quantity.Slopes;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hydraulics.storage.Basin;
import dev.wetwell.hydraulics.storage.Box;
import dev.wetwell.hydraulics.storage.Cylinder;
import dev.wetwell.hydraulics.storage.Pipe;
import dev.wetwell.hydraulics.storage.Shape;
import dev.wetwell.hydraulics.storage.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads one item of {@code wet_well.storage}. */
final class ShapeReader {
  private static final int MAX_ROWS = 1000;
  private static final String[] KINDS = {"cylinder", "pipe", "box", "basin", "table"};

  /** Stands in for a shape that was refused. */
  static final Shape UNKNOWN = new Cylinder(Double.NaN, Double.NaN);

  private ShapeReader() {}

  static Shape read(Value item) {
    Section kinds = item.section(KINDS);
    List<String> given = Arrays.stream(KINDS).filter(kind -> kinds.get(kind).isGiven()).toList();
    if (given.size() != 1) {
      if (given.size() > 1 || !kinds.hasUnknownKey()) {
        item.report(
            "found %s shapes; expected one %s after each dash"
                .formatted(given.size(), Words.either(List.of(KINDS))));
      }
      return UNKNOWN;
    }
    Value shape = kinds.get(given.get(0));
    return switch (given.get(0)) {
      case "cylinder" -> cylinder(shape.section("diameter", "bottom"));
      case "pipe" -> pipe(shape.section("diameter", "length", "slope", "invert"));
      case "box" -> box(shape.section("length", "width", "bottom", "slope"));
      case "basin" -> basin(shape.section("length", "width", "bottom", "side_slope"));
      default -> table(shape);
    };
  }

  private static Shape cylinder(Section shape) {
    return new Cylinder(size(shape, "diameter"), level(shape, "bottom"));
  }

  private static Shape pipe(Section shape) {
    return new Pipe(
        size(shape, "diameter"), size(shape, "length"), slope(shape), level(shape, "invert"));
  }

  private static Shape box(Section shape) {
    double slope = shape.get("slope").isGiven() ? slope(shape) : 0;
    return new Box(size(shape, "length"), size(shape, "width"), slope, level(shape, "bottom"));
  }

  private static Shape basin(Section shape) {
    double side = shape.get("side_slope").read("a slope such as 3:1", Slopes::side).orElse(0.0);
    return new Basin(size(shape, "length"), size(shape, "width"), side, level(shape, "bottom"));
  }

  private static Shape table(Value table) {
    List<Survey.Row> rows = new ArrayList<>();
    Survey.Row last = new Survey.Row(Double.NaN, Double.NaN);
    for (Value row : table.list("rows", 2, MAX_ROWS)) {
      last = row(row, last);
      rows.add(last);
    }
    if (rows.isEmpty()) {
      return UNKNOWN;
    }
    if (rows.stream().allMatch(row -> row.volumeM3() == rows.get(0).volumeM3())) {
      table.report("every row has the same volume; expected the volume held up to each level");
    }
    return new Survey(List.copyOf(rows));
  }

  private static Survey.Row row(Value row, Survey.Row before) {
    List<Value> cells;
    if (row.isMapping()) {
      Section named = row.section("level", "volume");
      cells = List.of(named.get("level"), named.get("volume"));
    } else {
      cells = row.pair("[1.5 m, 12 m3]");
    }
    Elevation level = new Elevation(cells.get(0));
    level.refuseIf(level.metres() <= before.elevationM(), "a level above that of the row before");
    double volumeM3 = cells.get(1).quantity(Quantity.VOLUME);
    if (volumeM3 < before.volumeM3() && !cells.get(0).isRefused()) {
      cells.get(1).refuse("all that is held up to this level, so no less than in the row before");
    }
    return new Survey.Row(level.metres(), volumeM3);
  }

  private static double size(Section shape, String key) {
    return shape.get(key).atLeast(Quantity.LENGTH, 0.001, "1 mm");
  }

  private static double level(Section shape, String key) {
    return shape.get(key).quantity(Quantity.LENGTH);
  }

  private static double slope(Section shape) {
    return shape.get("slope").read("a slope such as 0.4 %", Slopes::gradient).orElse(0.0);
  }
}
