package dev.wetwell.controller.alarm;

import dev.wetwell.controller.alarm.WaterCondition.Kind;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import java.util.ArrayList;
import java.util.List;

/** The alarms of the water itself. Nothing ever suppresses them. */
final class WaterAlarms {
  private final AlarmSettings settings;
  private final LevelSettings instruments;

  WaterAlarms(AlarmSettings settings, LevelSettings instruments) {
    this.settings = settings;
    this.instruments = instruments;
  }

  List<Alarm> all() {
    List<Alarm> alarms = new ArrayList<>();
    alarms.add(
        Alarm.of(
                "high_level",
                Priority.CRITICAL,
                "The water is high.",
                "Read each pump's reason and get every pump running that can; prepare for an overflow.",
                watching(Kind.HIGH))
            .delayed(settings.onDelayMs(), settings.offDelayMs())
            .repeating());
    if (instruments.hasFloat(FloatSettings.Role.HIGH)) {
      alarms.add(
          Alarm.of(
                  "high_float",
                  Priority.CRITICAL,
                  "The high float is up, and has started a backup run.",
                  "Go to the station. If the water is not high, free the float; if it is, find why the pumps did not hold it.",
                  watching(Kind.HIGH_FLOAT))
              .delayed(0, settings.offDelayMs()));
    }
    if (settings.lowLevelM().isPresent() || instruments.hasFloat(FloatSettings.Role.LOW)) {
      alarms.add(
          Alarm.of(
                  "low_level",
                  Priority.MEDIUM,
                  "The water is low.",
                  "A pump may run dry: look for one left in Hand, a welded contactor or a siphon.",
                  watching(Kind.LOW))
              .delayed(settings.onDelayMs(), settings.offDelayMs()));
    }
    return alarms;
  }

  private AlarmCondition watching(Kind kind) {
    return new WaterCondition(kind, settings, instruments);
  }
}
