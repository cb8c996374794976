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
  public Bit test(AlarmInputs facts, boolean active) {
    return switch (kind) {
      case HIGH -> high(facts, active);
      case HIGH_FLOAT -> facts.level().highFloat(instruments);
      case LOW -> low(facts, active);
    };
  }

  private Bit high(AlarmInputs facts, boolean active) {
    // The pumps may drop the float again before the alarm's delay is over.
    long lateMs = facts.image().nowMs() - settings.onDelayMs();
    if (facts.level().highFloat(instruments).isOn()
        || (!active && facts.demand().highFloatAtMs() >= lateMs)) {
      return Bit.ON;
    }
    return facts
        .level()
        .reaches(instruments, settings.highLevelM() - (active ? settings.deadbandM() : 0));
  }

  private Bit low(AlarmInputs facts, boolean active) {
    Bit byFloat = facts.level().belowLowFloat(instruments);
    if (byFloat.isOn() || settings.lowLevelM().isEmpty() || instruments.sensors().isEmpty()) {
      return byFloat;
    }
    Level level = facts.level().level();
    return level.trusted()
        ? Bit.of(
            level.elevationM()
                <= settings.lowLevelM().getAsDouble() + (active ? settings.deadbandM() : 0))
        : Bit.UNKNOWN;
  }
}
