package dev.wetwell.controller.point;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.level.WellBounds;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.unit.Measure;
import java.util.DoubleSummaryStatistics;

/** What a value can come to, in SI. Only equipment counts, so that no setpoint moves a range. */
record ValueRange(Measure measure, double low, double high) {
  static final ValueRange SPEED = new ValueRange(Measure.PERCENT, 0, 1);

  /** A pump lifts more than its rating when the well is high. */
  private static final double ABOVE_RATING = 1.5;

  /** A well stores what a storm brings beyond its pumps. */
  private static final double STORM_OVER_PUMPS = 3;

  static ValueRange of(Measure measure, Scale scale) {
    return new ValueRange(measure, scale.lowest(), scale.highest());
  }

  /** From the floor to the overflow, and as far beyond as an instrument reaches. */
  static ValueRange level(StationSettings station) {
    DoubleSummaryStatistics reach = new DoubleSummaryStatistics();
    reach.accept(station.meter().overflowM());
    reach.accept(WellBounds.of(station.storage(), station.meter().overflowM()).floorM());
    for (SensorSettings sensor : station.level().sensors()) {
      reach.accept(sensor.scale().from());
      reach.accept(sensor.scale().to());
    }
    station.level().floats().forEach(each -> reach.accept(each.atM()));
    return new ValueRange(Measure.LEVEL, reach.getMin(), reach.getMax());
  }

  static ValueRange flow(PumpSettings pump) {
    return new ValueRange(Measure.FLOW, 0, ABOVE_RATING * pump.capacityM3s());
  }

  static ValueRange outflow(StationSettings station) {
    return new ValueRange(Measure.FLOW, 0, ABOVE_RATING * ratedM3s(station));
  }

  static ValueRange inflow(StationSettings station) {
    return new ValueRange(Measure.FLOW, 0, STORM_OVER_PUMPS * ratedM3s(station));
  }

  static ValueRange pumps(StationSettings station) {
    return new ValueRange(Measure.NONE, 0, station.pumps().size());
  }

  /** How far apart two values of this range can be. */
  ValueRange width() {
    return new ValueRange(measure, 0, high - low);
  }

  ValueRange minus(ValueRange other) {
    return new ValueRange(measure, low - other.high, high - other.low);
  }

  private static double ratedM3s(StationSettings station) {
    return station.pumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
  }
}
