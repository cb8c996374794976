package dev.wetwell.controller.point;

import dev.wetwell.controller.State;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Gathers points, each from a plain reader of the state. */
final class PointList {
  private final UnitSystem units;
  private final List<Point> points = new ArrayList<>();

  PointList(UnitSystem units) {
    this.units = units;
  }

  List<Point> all() {
    return List.copyOf(points);
  }

  void add(Point point) {
    points.add(point);
  }

  /** Gives the point that was added last its range. */
  void spanLast(ValueRange span) {
    Point last = points.remove(points.size() - 1);
    Point.Range range =
        new Point.Range(inUnits(span.measure(), span.low()), inUnits(span.measure(), span.high()));
    points.add(
        new Point(last.id(), last.type(), last.unit(), last.description(), last.reader(), range));
  }

  void flag(String id, String description, Function<State, Bit> reader) {
    add(
        id,
        Point.Type.BOOLEAN,
        "",
        description,
        reader.andThen(bit -> bit == Bit.UNKNOWN ? PointValue.BAD : PointValue.good(bit.isOn())));
  }

  void count(String id, String description, ToLongFunction<State> reader) {
    add(
        id,
        Point.Type.INTEGER,
        "",
        description,
        state -> PointValue.good(reader.applyAsLong(state)));
  }

  void text(String id, String description, Function<State, String> reader) {
    add(id, Point.Type.TEXT, "", description, reader.andThen(PointValue::good));
  }

  void number(String id, Measure measure, String description, ToDoubleFunction<State> reader) {
    number(id, measure, description, reader, state -> Quality.GOOD);
  }

  void number(
      String id,
      Measure measure,
      String description,
      ToDoubleFunction<State> reader,
      Function<State, Quality> quality) {
    number(id, measure, units.symbol(measure), description, reader, quality);
  }

  void number(
      String id,
      Measure measure,
      String unit,
      String description,
      ToDoubleFunction<State> reader,
      Function<State, Quality> quality) {
    add(
        id,
        Point.Type.NUMBER,
        unit,
        description,
        state -> shown(measure, reader.applyAsDouble(state), quality.apply(state)));
  }

  /** A text that depends on the setpoints in force. */
  void tunedText(String id, String description, Function<Snapshot, String> reader) {
    add(new Point(id, Point.Type.TEXT, "", description, reader.andThen(PointValue::good)));
  }

  /** A number that does; with no measure, a count. */
  void tuned(String id, Measure measure, String description, ToDoubleFunction<Snapshot> reader) {
    boolean whole = measure == Measure.NONE;
    add(
        new Point(
            id,
            whole ? Point.Type.INTEGER : Point.Type.NUMBER,
            units.symbol(measure),
            description,
            snapshot ->
                whole
                    ? PointValue.good(Math.round(reader.applyAsDouble(snapshot)))
                    : shown(measure, reader.applyAsDouble(snapshot), Quality.GOOD)));
  }

  private PointValue shown(Measure measure, double inSi, Quality quality) {
    return Double.isNaN(inSi) || quality == Quality.BAD
        ? PointValue.BAD
        : new PointValue(inUnits(measure, inSi), quality);
  }

  /** Rounded, so that a setpoint of 3 ft does not come back as 2.9999999999999996. */
  private double inUnits(Measure measure, double inSi) {
    return Math.rint(units.fromSi(measure, inSi) * 1e6) / 1e6;
  }

  void add(
      String id,
      Point.Type type,
      String unit,
      String description,
      Function<State, PointValue> reader) {
    points.add(new Point(id, type, unit, description, reader.compose(Snapshot::state)));
  }
}
