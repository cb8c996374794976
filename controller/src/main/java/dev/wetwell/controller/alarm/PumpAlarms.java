package dev.wetwell.controller.alarm;

import dev.wetwell.controller.dispatch.LikelyOutage;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.List;

/** The alarms of each pump, and of having too few of them. */
final class PumpAlarms {
  private PumpAlarms() {}

  static List<Alarm> of(AlarmSettings settings, List<PumpSettings> pumps, DeviceAlarms devices) {
    List<Alarm> alarms = new ArrayList<>();
    List<Alarm> links = devices.of(pumps.stream().map(pump -> pump.run().device()));
    long onMs = links.stream().mapToLong(Alarm::onDelayMs).max().orElse(settings.onDelayMs());
    String advice =
        "Read each pump's reason: put back to Auto, or repair and reset, every one that you can.";
    alarms.add(
        Alarm.of(
                "no_pump_available",
                Priority.CRITICAL,
                "No pump is available.",
                advice,
                PumpCondition.fewerThan(1))
            .delayed(onMs, settings.offDelayMs())
            .repeating());
    if (settings.minAvailable() > 1) {
      alarms.add(
          Alarm.of(
                  "too_few_pumps",
                  Priority.HIGH,
                  "Fewer than " + settings.minAvailable() + " pumps are available.",
                  advice,
                  PumpCondition.fewerThan(settings.minAvailable()))
              .delayed(onMs, settings.offDelayMs())
              .repeating()
              .causedBy(List.of(alarms.get(0))));
    }
    if (LikelyOutage.canBeTold(pumps)) {
      alarms.add(
          Alarm.of(
                  "likely_power_loss",
                  Priority.CRITICAL,
                  "Every pump has failed to start, which is likely a loss of power.",
                  "Check the mains, the main breaker and the control fuse. Pumping resumes by itself when they are back, unless a pump's reason asks for a reset.",
                  new PowerCondition(PowerCondition.Kind.LIKELY_OUTAGE, null))
              .repeating());
    }
    for (int index = 0; index < pumps.size(); index++) {
      for (int guard = 0; guard < pumps.get(index).guards().size(); guard++) {
        alarms.add(fault(pumps.get(index), index, guard));
      }
      if (pumps.get(index).running() != null) {
        alarms.add(uncalled(pumps.get(index), index, settings));
      }
    }
    return alarms;
  }

  private static Alarm fault(PumpSettings pump, int index, int guard) {
    Fault fault = pump.guards().get(guard).fault();
    Priority priority =
        pump.guards().get(guard).response().trips() ? Priority.HIGH : Priority.MEDIUM;
    return Alarm.of(
        fault.alarmId(pump.id()),
        priority,
        "Pump " + pump.id() + ": " + fault.words() + ".",
        advice(fault),
        PumpCondition.fault(index, guard));
  }

  private static Alarm uncalled(PumpSettings pump, int index, AlarmSettings settings) {
    return Alarm.of(
            pump.id() + "_uncalled",
            Priority.MEDIUM,
            "Pump " + pump.id() + " runs without a call.",
            "See whether its switch is at Hand or the hard-wired floats have started it, and that it does not run dry.",
            PumpCondition.uncalled(index))
        .delayed(pump.feedbackTimeoutMs(), settings.offDelayMs());
  }

  private static String advice(Fault fault) {
    return switch (fault) {
      case FAIL_TO_START ->
          "It was called and does not run: check its breaker, starter and control fuse.";
      case FAIL_TO_STOP ->
          "It runs although its call has ended: look for a welded contactor, and isolate it before it runs dry.";
      case FAULT -> "Read the fault at its starter or drive, and clear it there.";
      case OVERLOAD -> "Look for a blockage or a lost phase, and reset the overload relay.";
      case OVER_TEMPERATURE ->
          "Let it cool, and find the cause: dry running, a blockage or too many starts.";
      case SEAL_LEAK ->
          "Water has passed its seal: lift it for service before the windings get wet.";
      case OVER_CURRENT -> "Look for a ragged impeller, a failing bearing or low voltage.";
      case UNDER_CURRENT -> "Look for dry running, an air lock, a closed valve or a broken shaft.";
      case SPEED_CONTROL ->
          "Its drive does not follow the speed that it is told: see that it is in remote, and not at its current limit.";
      case VALVE_FAIL_TO_OPEN, VALVE_FAIL_TO_CLOSE ->
          "Check the valve's actuator, its supply and its limit switches.";
      case NO_DISCHARGE ->
          "It runs and seems to move no water: look for an air lock, a closed valve, a blockage or a pump off its seat.";
    };
  }
}
