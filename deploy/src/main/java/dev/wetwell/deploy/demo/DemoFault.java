package dev.wetwell.deploy.demo;

import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a visitor can do to the demo's station. */
enum DemoFault {
  STORM("Send a storm", "End the storm", "It takes both pumps to hold it.", null, 0),
  P1_FAILS("Fail P1", "Mend P1", "It trips, and P2 takes over.", InjectedFault.Kind.FAULT, 0),
  P2_FAILS("Fail P2", "Mend P2", "It trips, and P1 takes over.", InjectedFault.Kind.FAULT, 1),
  SENSOR_BREAKS(
      "Break the sensor",
      "Mend the sensor",
      "The level is unknown. The high float, or the learnt inflow, calls the pumps.",
      InjectedFault.Kind.OPEN_CIRCUIT,
      0),
  SENSOR_READS_HIGH(
      "Make the sensor read high",
      "Calibrate the sensor",
      "The pumps run dry once, which is found, and then stop sooner.",
      InjectedFault.Kind.OFFSET,
      0),
  FLOAT_STICKS(
      "Stick the high float",
      "Free the high float",
      "It stays down. Break the sensor too, and only the learnt inflow is left.",
      InjectedFault.Kind.STUCK_DOWN,
      0),
  POWER_CUT(
      "Cut the power",
      "Restore the power",
      "The pumps stop, and resume with the power. The controller has its battery.",
      InjectedFault.Kind.MAINS_FAILURE,
      0);

  /** Enough that the reading never falls to the stop level. */
  private static final double OFFSET_M = 0.6;

  final String cause;
  final String mend;
  final String effect;
  private final InjectedFault.@Nullable Kind kind;
  private final int subject;

  DemoFault(
      String cause, String mend, String effect, InjectedFault.@Nullable Kind kind, int subject) {
    this.cause = cause;
    this.mend = mend;
    this.effect = effect;
    this.kind = kind;
    this.subject = subject;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Empty for the storm, which breaks nothing. */
  Optional<InjectedFault> injectedFault() {
    return Optional.ofNullable(kind)
        .map(its -> new InjectedFault(its, subject, its.hasSize() ? OFFSET_M : 0, 0, Times.NEVER));
  }
}
