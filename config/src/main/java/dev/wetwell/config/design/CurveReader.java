package dev.wetwell.config.design;

import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.hydraulics.curve.PumpCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a pump's {@code curve}. */
final class CurveReader {

  private static final double MIN_STEP_M3S = 1e-9;

  private static final Keys POINT =
      new Keys()
          .key("flow", Kind.atLeast(Quantity.FLOW, "0 L/s"), "At full speed")
          .key("head", Kind.atLeast(Quantity.LENGTH, "0 m"), "At that flow");

  static final Kind KIND = Kind.list("points of flow and head", 2, 100, Kind.row(POINT));

  private CurveReader() {}

  /** Empty also where it was refused. */
  static Optional<PumpCurve> ifGiven(Value curve) {
    if (!curve.isGiven()) {
      return Optional.empty();
    }
    List<PumpCurve.Point> points = new ArrayList<>();
    PumpCurve.Point last = new PumpCurve.Point(Double.NaN, Double.NaN);
    for (Value row : curve.list()) {
      last = point(row, last);
      points.add(last);
    }
    if (points.isEmpty()
        || points.stream().anyMatch(point -> Double.isNaN(point.flowM3s() + point.headM()))) {
      return Optional.empty();
    }
    if (points.get(0).headM() == last.headM()) {
      curve.report("every point has the same head; expected a head that falls as the flow rises");
      return Optional.empty();
    }
    return Optional.of(new PumpCurve(points));
  }

  private static PumpCurve.Point point(Value row, PumpCurve.Point before) {
    List<Value> cells = row.row("[30 L/s, 12 m]");
    double flowM3s = cells.get(0).number();
    double headM = cells.get(1).number();
    if (flowM3s < before.flowM3s() + MIN_STEP_M3S) {
      cells
          .get(0)
          .refuse("more flow than in the point before: a curve runs from shut-off outwards");
    } else if (headM > before.headM()) {
      cells
          .get(1)
          .refuse(
              "no more head than in the point before: a curve that rises has two flows at one"
                  + " head, so start it at its highest point");
    }
    return cells.stream().anyMatch(Value::isRefused)
        ? new PumpCurve.Point(Double.NaN, Double.NaN)
        : new PumpCurve.Point(flowM3s, headM);
  }
}
