package dev.wetwell.hydraulics.design;

import dev.wetwell.controller.level.FloatSettings;
import dev.wetwell.controller.level.FloatSettings.Role;
import dev.wetwell.controller.level.LevelSettings;
import dev.wetwell.controller.speed.SpeedSettings;
import java.util.List;
import java.util.Optional;

/** The well's instruments, as far as they limit where a level can be set. */
record Gauges(Design design) {
  boolean floatsOnly() {
    return level().sensors().isEmpty() && level().floatsCanControl();
  }

  /** Lowest first. */
  List<FloatSettings> floats(Role role) {
    return level().floats().stream().filter(each -> each.role() == role).toList();
  }

  static String key(FloatSettings hung) {
    return "level.floats[" + hung.id() + "].at";
  }

  /** The lowest level that holds water and that every sensor can read. */
  double lowestM() {
    return level().sensors().stream()
        .mapToDouble(sensor -> Math.min(sensor.scale().from(), sensor.scale().to()))
        .reduce(design.well().bottomM(), Math::max);
  }

  /** The highest level under the overflow that every sensor can read. */
  double highestM() {
    return level().sensors().stream()
        .mapToDouble(sensor -> Math.max(sensor.scale().from(), sensor.scale().to()))
        .reduce(design.well().overflowM() - design.stepM() / 2, Math::min);
  }

  /** The highest level at which an instrument stops the main pumps; minus infinity if none. */
  double cutoffM() {
    return floats(Role.LOW).stream()
        .mapToDouble(FloatSettings::atM)
        .reduce(
            design.settings().demand().lowCutoffM().orElse(Double.NEGATIVE_INFINITY), Math::max);
  }

  /** With no sensor, it is the high float that raises the alarm. */
  Optional<FloatSettings> alarmFloat() {
    return floats(Role.HIGH).stream().filter(any -> floatsOnly()).findFirst();
  }

  double highAlarmM() {
    return alarmFloat().map(FloatSettings::atM).orElse(design.settings().alarms().highLevelM());
  }

  String highAlarmKey() {
    return alarmFloat().map(Gauges::key).orElse("alarms.high_level");
  }

  /** The level that the drives hold, or NaN. */
  double heldM() {
    SpeedSettings speed = design.settings().speed();
    return speed == null || speed.constantLevel() == null
        ? Double.NaN
        : speed.constantLevel().levelM();
  }

  private LevelSettings level() {
    return design.settings().level();
  }
}
