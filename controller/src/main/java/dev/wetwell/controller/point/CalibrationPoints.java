package dev.wetwell.controller.point;

import static dev.wetwell.controller.point.Point.Trait.UNTRENDED;

import dev.wetwell.controller.instrument.Calibration;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.unit.Measure;
import java.util.function.Function;

/** The points that show how a transducer has been corrected. */
final class CalibrationPoints {

  private CalibrationPoints() {}

  static void add(PointList own, SensorSettings settings, int index) {
    Function<Snapshot, Sensor> sensor = now -> now.state().level().sensors().get(index);
    Function<Snapshot, Calibration> its = now -> now.state().level().calibrations().of(index);
    Function<Snapshot, Correction> inForce = its.andThen(Calibration::inForce);
    own.add("raw_level", 3402, "The same by the station file's range, without calibration")
        .number(
            Measure.LEVEL,
            now -> inForce.apply(now).uncorrectedM(sensor.apply(now).transducer().levelM()))
        .quality(sensor.andThen(Sensor::quality))
        .range(ValueRange.of(Measure.LEVEL, settings.scale()))
        .is(UNTRENDED);
    own.add("correction", 3404, "What calibration adds, at the level where it was last measured")
        .number(Measure.LEVEL, inForce.andThen(made -> made.tapeM() - made.rawM()))
        .range(new ValueRange(Measure.LEVEL, -1, 1));
    own.add("span", 3406, "Its calibrated span, as a share of the station file's")
        .number(Measure.PERCENT, inForce.andThen(Correction::gain))
        .range(new ValueRange(Measure.PERCENT, 0.5, 2));
    own.add(
            "calibrated_at",
            3408,
            "When it was last calibrated, in seconds from 1970; 0 without a calibration")
        .count(now -> inForce.apply(now).atEpochMs() / 1000)
        .is(UNTRENDED);
    own.add("calibrated_by", 5800, "Who calibrated it; empty without a calibration")
        .text(9, inForce.andThen(Correction::who))
        .is(UNTRENDED);
  }
}
