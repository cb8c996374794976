package dev.wetwell.controller.alarm;

import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.signal.Bit;

/** What an alarm of the water itself watches. */
record WaterCondition(Kind kind, AlarmSettings settings, LevelSettings instruments)
    implements AlarmCondition {
  enum Kind {
    HIGH,
    HIGH_FLOAT,
    LOW
  }

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    return switch (kind) {
      case HIGH -> high(alarmInputs, active);
      case HIGH_FLOAT -> alarmInputs.level().highFloat(instruments);
      case LOW -> low(alarmInputs, active);
    };
  }

  private Bit high(AlarmInputs alarmInputs, boolean active) {
    // The pumps may drop the float again before the alarm's delay is over.
    long lateMs = alarmInputs.image().nowMs() - settings.onDelayMs();
    if (alarmInputs.level().highFloat(instruments).isOn()
        || (!active && alarmInputs.demand().highFloatAtMs() >= lateMs)) {
      return Bit.ON;
    }
    return alarmInputs
        .level()
        .reaches(instruments, settings.highLevelM() - (active ? settings.deadbandM() : 0));
  }

  private Bit low(AlarmInputs alarmInputs, boolean active) {
    Bit byFloat = alarmInputs.level().belowLowFloat(instruments);
    if (byFloat.isOn() || settings.lowLevelM().isEmpty() || instruments.sensors().isEmpty()) {
      return byFloat;
    }
    Level level = alarmInputs.level().level();
    return level.trusted()
        ? Bit.of(
            level.elevationM()
                <= settings.lowLevelM().getAsDouble() + (active ? settings.deadbandM() : 0))
        : Bit.UNKNOWN;
  }
}
