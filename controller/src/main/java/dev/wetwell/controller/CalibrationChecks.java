package dev.wetwell.controller;

import dev.wetwell.controller.alarm.CalibratedRange;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.FloatSwitch;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.level.WellBounds;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Holds a new correction of one transducer against the well and the other instruments. */
final class CalibrationChecks {

  /** A cable that has stretched, or a sensor that has drifted, is out by up to this. */
  private static final double ORDINARY_M = 0.35;

  private static final double LARGE_STEP_M = 0.5;
  private static final double LARGE_TOTAL_M = 0.75;
  private static final double LARGE_SPAN_ERROR = 0.15;
  private static final double MAX_GAIN = 2;
  private static final double MAX_OUTSIDE_M = 0.5;

  /** As a share of its span: this near an end, a transducer may not be following the water. */
  private static final double END_OF_RANGE = 0.002;

  private final StationSettings settings;
  private final LevelState level;
  private final int index;
  private final SensorSettings sensor;
  private final Correction was;
  private final WellBounds well;
  private final CalibratedRange range;

  CalibrationChecks(StationSettings settings, LevelState level, int index) {
    this.settings = settings;
    this.level = level;
    this.index = index;
    sensor = settings.level().sensors().get(index);
    was = level.calibrations().of(index).inForce();
    well = WellBounds.of(settings.storage(), settings.meter().overflowM());
    range = CalibratedRange.of(settings.profiles(), settings.alarms().highLevelM());
  }

  /** Why it cannot be right, whoever confirms it; null if it can. */
  @Nullable String impossibility(Correction next) {
    if (!(well.outsideM(next.tapeM()) <= MAX_OUTSIDE_M)) {
      return outside(next) + hint(next);
    }
    if (!(next.gain() >= 1 / MAX_GAIN && next.gain() <= MAX_GAIN)) {
      return "by the two measurements the span would be %s of the station file's: one of them is wrong, or the range in the file is"
          .formatted(percent(next.gain()));
    }
    return null;
  }

  /** Why it is unlikely to be right. */
  List<String> doubts(Correction next) {
    List<String> doubts = new ArrayList<>();
    if (well.outsideM(next.tapeM()) > 0) {
      doubts.add(outside(next));
    }
    size(next, doubts);
    instruments(next, doubts);
    reach(next, doubts);
    return doubts;
  }

  /** The other transducer, if it is sound and further from this level than the tolerance. */
  @Nullable String disagreeing(double levelM) {
    return Math.abs(otherM() - levelM) > settings.level().toleranceM() ? otherReads() : null;
  }

  /** A slip that would explain the figure, as a clause to append; or empty. */
  String hint(Correction next) {
    double readM = readM(next);
    double tapeM = next.tapeM();
    if (Math.abs(tapeM - readM) <= LARGE_STEP_M) {
      return "";
    }
    if (Math.abs(well.floorM() + tapeM - readM) <= ORDINARY_M) {
      return ". It would fit as a depth, but the level is an elevation, and the floor is at "
          + show(well.floorM());
    }
    double foot = UnitSystem.FOOT_M;
    for (double slip : new double[] {foot, 1 / foot, 1 / 12.0, foot / 12, 0.01, 0.001}) {
      if (Math.abs(tapeM * slip - readM) <= ORDINARY_M) {
        return ". It would fit in another unit: see that the unit is right";
      }
    }
    return "";
  }

  static String percent(double gain) {
    return String.format(Locale.ROOT, "%.1f %%", 100 * gain);
  }

  private void size(Correction next, List<String> doubts) {
    double stepM = Math.abs(next.tapeM() - readM(next));
    double totalM = Math.abs(next.tapeM() - next.rawM());
    if (stepM > LARGE_STEP_M) {
      doubts.add("%s reads %s, which is %s away".formatted(id(), show(readM(next)), show(stepM)));
    } else if (totalM > LARGE_TOTAL_M && totalM > Math.abs(readM(next) - next.rawM()) + 0.05) {
      doubts.add(
          "with the earlier corrections %s would be out by %s".formatted(id(), show(totalM)));
    }
    double farthestM = Math.max(stepM(next, range.lowestStopM()), stepM(next, range.highM()));
    if (next.gain() != was.gain()
        && (Math.abs(next.gain() - 1) > LARGE_SPAN_ERROR || farthestM > LARGE_STEP_M)) {
      doubts.add(
          "the span would be %s of the station file's, and move a working level by up to %s"
              .formatted(percent(next.gain()), show(farthestM)));
    }
    double endM = END_OF_RANGE * (sensor.scale().highest() - sensor.scale().lowest());
    if (stepM > endM
        && (next.tapeM() < readM(next)
            ? next.rawM() <= sensor.scale().lowest() + endM
            : next.rawM() >= sensor.scale().highest() - endM)) {
      doubts.add(id() + " is at the end of its range, and the water may be beyond it");
    }
  }

  /** Only a contradiction that the correction makes worse counts against it. */
  private void instruments(Correction next, List<String> doubts) {
    double allowedM = Math.max(ORDINARY_M, settings.level().toleranceM());
    double tapeM = next.tapeM();
    if (Math.abs(otherM() - tapeM) > Math.max(allowedM, Math.abs(otherM() - readM(next)) + 0.05)) {
      doubts.add(otherReads());
    }
    for (int place = 0; place < settings.level().floats().size(); place++) {
      FloatSettings its = settings.level().floats().get(place);
      FloatSwitch each = level.floats().floats().get(place);
      boolean worse = each.wet().isOn() == tapeM < readM(next);
      if (worse && !each.isStuck() && each.contradicts(its, tapeM, allowedM)) {
        doubts.add(
            "float %s at %s is %s"
                .formatted(its.id(), show(its.atM()), each.wet().isOn() ? "up" : "down"));
      }
    }
  }

  private void reach(Correction next, List<String> doubts) {
    Scale scale = next.corrected(sensor.scale());
    String top = "%s could read no higher than %s, ".formatted(id(), show(scale.highest()));
    if (range.missesAStart(scale)) {
      doubts.add(top + "so the start at " + show(range.highestStartM()) + " would never come");
    } else if (range.missesTheHighAlarm(scale)) {
      doubts.add(top + "so the high alarm at " + show(range.highM()) + " would never come");
    }
    if (range.missesAStop(scale)) {
      doubts.add(
          "%s could read no lower than %s, so the stop at %s would never come"
              .formatted(id(), show(scale.lowest()), show(range.lowestStopM())));
    }
  }

  private String outside(Correction next) {
    return "%s is outside the well, which goes from %s to %s"
        .formatted(show(next.tapeM()), show(well.floorM()), show(well.overflowM()));
  }

  /** How far it moves a reading of this level. */
  private double stepM(Correction next, double levelM) {
    return Math.abs(next.correctedM(was.uncorrectedM(levelM)) - levelM);
  }

  private double readM(Correction next) {
    return was.correctedM(next.rawM());
  }

  /** NaN unless there is another transducer, and it is sound. */
  private double otherM() {
    Sensor other = level.sensors().size() < 2 ? null : level.sensors().get(1 - index);
    return other != null && other.isSound() ? other.transducer().levelM() : Double.NaN;
  }

  private String otherReads() {
    return settings.level().sensors().get(1 - index).id() + " reads " + show(otherM());
  }

  private String id() {
    return sensor.id();
  }

  private String show(double levelM) {
    return settings.units().show(Measure.LEVEL, levelM);
  }
}
