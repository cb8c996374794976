package dev.wetwell.controller.alarm;

import dev.wetwell.controller.alarm.FlowCondition.Kind;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The alarms of too much water for the pumps, and of pumps that lift too little. */
final class FlowAlarms {
  private FlowAlarms() {}

  static List<Alarm> of(AlarmDefinitions.Equipment station) {
    List<Alarm> alarms = new ArrayList<>();
    if (station.stages().stream().anyMatch(Stage::standby)) {
      alarms.add(
          Alarm.of(
              "standby_called",
              Priority.HIGH,
              "The water has reached the standby stage.",
              "The duty pumps are not holding it: see that each moves water.",
              FlowCondition.of(Kind.STANDBY_CALLED)));
    }
    if (station.instruments().sensors().isEmpty()) {
      return alarms;
    }
    alarms.add(
        Alarm.of(
                "overflow",
                Priority.CRITICAL,
                "The well is overflowing.",
                "Protect people and traffic, get every pump running, and report the spill.",
                FlowCondition.of(Kind.OVERFLOW))
            .delayed(station.alarms().onDelayMs(), station.alarms().offDelayMs()));
    station
        .meter()
        .capacityLoss()
        .ifPresent(
            loss ->
                IntStream.range(0, station.pumps().size())
                    .forEach(
                        index -> alarms.add(lowCapacity(station.pumps().get(index), index, loss))));
    return alarms;
  }

  private static Alarm lowCapacity(PumpSettings pump, int index, double loss) {
    return Alarm.of(
        pump.id() + "_low_capacity",
        Priority.MEDIUM,
        "Pump " + pump.id() + " lifts much less than its capacity.",
        "Look for a worn or ragged impeller, a holed riser, or water running back through another pump's check valve; then reset.",
        new FlowCondition(Kind.LOW_CAPACITY, index, pump.capacityM3s(), loss));
  }
}
