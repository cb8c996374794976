package dev.wetwell.historian.format;

import java.util.Map;

/**
 * An incident record holds the logic's whole working state and its commands, to run them again.
 * Their keys are the logic's names at the time of a release, so a later name is listed here with
 * the one that it replaced. A test holds every released key.
 */
public final class RecordedNames {
  private static final Map<String, String> RENAMED =
      Map.ofEntries(
          Map.entry("ScanInputs.systemFaults", "troubles"),
          Map.entry("State.routines", "chores"),
          Map.entry("State.ioWait", "rollCall"),
          Map.entry("Demand.timedRun", "blindRun"),
          Map.entry("Pump.valve", "gate"),
          Map.entry("Pump.ownLevelCall", "ownDuty"),
          Map.entry("Power.certainty", "footing"),
          Map.entry("Sensor.frozenCheck", "stillness"),
          Map.entry("Transducer.signalFault", "flaw"),
          Map.entry("FloatTree.orderFault", "disorder"),
          Map.entry("AlarmState.annunciation", "attention"),
          Map.entry("RunLimits.ioWaitUntilMs", "rollCallUntilMs"));

  private RecordedNames() {}

  public static String of(Class<?> type, String component) {
    return RENAMED.getOrDefault(type.getSimpleName() + "." + component, component);
  }
}
