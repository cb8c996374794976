package dev.wetwell.deploy.run;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.shadow.OldController;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Quality;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** A shadow's telemetry: the motors as they really are, and its own intentions marked as such. */
final class ShadowView implements StationView {
  private static final PointValue UNKNOWN = new PointValue(null, Quality.BAD);

  private final StationView logic;
  private final List<Point> points;

  ShadowView(StationView logic, StationSettings settings, Supplier<InputImage> real) {
    this.logic = logic;
    Map<String, Function<PointValue, PointValue>> changes = new HashMap<>();
    changes.put(PointIds.NAME, name -> good(name.value() + " (shadow)"));
    for (PumpSettings pump : settings.pumps()) {
      changes.put(
          PointIds.pumpRunning(pump.id()), unused -> flag(OldController.runs(pump, real.get())));
      changes.put(PointIds.pumpCurrent(pump.id()), unused -> number(pump.amperes(real.get())));
      changes.put(
          PointIds.pumpReason(pump.id()), reason -> good("shadow, would be: " + reason.value()));
    }
    points =
        logic.points().stream()
            .map(point -> changed(point, changes.getOrDefault(point.id(), value -> value)))
            .toList();
  }

  @Override
  public String stationId() {
    return logic.stationId();
  }

  @Override
  public List<Point> points() {
    return points;
  }

  @Override
  public Snapshot snapshot() {
    return logic.snapshot();
  }

  private static Point changed(Point point, Function<PointValue, PointValue> change) {
    return point.withReader(
        point.is(Point.Trait.METERED) ? unused -> UNKNOWN : point.reader().andThen(change));
  }

  private static PointValue flag(Bit bit) {
    return bit == Bit.UNKNOWN ? UNKNOWN : good(bit.isOn());
  }

  private static PointValue number(double value) {
    return Double.isNaN(value) ? UNKNOWN : good(value);
  }

  private static PointValue good(Object value) {
    return new PointValue(value, Quality.GOOD);
  }
}
