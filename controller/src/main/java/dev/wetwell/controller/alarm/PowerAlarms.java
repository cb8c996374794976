package dev.wetwell.controller.alarm;

import dev.wetwell.controller.alarm.PowerCondition.Kind;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.PowerSettings;
import java.util.ArrayList;
import java.util.List;

/** The alarms of the supply. An exercise that goes well raises none. */
final class PowerAlarms {
  private PowerAlarms() {}

  static List<Alarm> of(AlarmSettings settings, PowerSettings power) {
    List<Alarm> alarms = new ArrayList<>();
    GeneratorSettings generator = power.generator();
    Priority priority = generator == null ? Priority.CRITICAL : Priority.HIGH;
    Alarm mains =
        Alarm.of(
                "mains_failed",
                priority,
                "The mains have failed.",
                "Call the power company, and watch the well.",
                new PowerCondition(Kind.MAINS, null))
            .delayed(settings.onDelayMs(), settings.offDelayMs());
    if (power.mains() != null) {
      alarms.add(mains);
    }
    if (power.phaseFault() != null) {
      alarms.add(
          Alarm.of(
                  "phase_failed",
                  priority,
                  "A phase of the mains is lost or reversed.",
                  "The motors are kept off the mains: check the main fuses, and call the power company.",
                  new PowerCondition(Kind.PHASE, null))
              .delayed(settings.onDelayMs(), settings.offDelayMs())
              .causedBy(List.of(mains)));
    }
    if (generator != null) {
      alarms.add(
          Alarm.of(
                  "generator_failed",
                  Priority.CRITICAL,
                  "The generator did not start, has stopped, or shows a fault.",
                  "Check its fuel, its battery and its own panel, then reset; in an outage, send a portable set.",
                  new PowerCondition(Kind.GENERATOR, generator.fault()))
              .repeating());
    }
    return alarms;
  }
}
