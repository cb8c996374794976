package dev.wetwell.controller.alarm;

import dev.wetwell.controller.instrument.Calibration;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.signal.Bit;
import java.util.List;

/** The alarms of a level that is simulated, or calibrated out of its range. */
public final class LevelServiceAlarms {

  public static final String SIMULATED = "level_simulated";

  private LevelServiceAlarms() {}

  static void declare(AlarmList alarms, AlarmDefinitions.Equipment station) {
    List<SensorSettings> sensors = station.instruments().sensors();
    if (sensors.isEmpty()) {
      return;
    }
    alarms
        .add(SIMULATED, 44, Priority.LOW, (now, active) -> Bit.of(now.level().simulation().isOn()))
        .says("The level is simulated.", "It ends by itself, and the real water always wins.");
    CalibratedRange range = CalibratedRange.of(station.profiles(), station.alarms().highLevelM());
    alarms
        .add("calibrated_range", 45, Priority.HIGH, (now, active) -> misses(range, sensors, now))
        .says(
            "As calibrated, a level transducer cannot reach a start, a stop or the high alarm.",
            "Hang it at its proper depth and calibrate it again, or move those levels.");
  }

  private static Bit misses(CalibratedRange range, List<SensorSettings> sensors, AlarmInputs now) {
    for (int index = 0; index < sensors.size(); index++) {
      Calibration its = now.level().calibrations().of(index);
      if (its.isCorrected() && range.missesAny(its.applied(sensors.get(index)).scale())) {
        return Bit.ON;
      }
    }
    return Bit.OFF;
  }
}
