package dev.wetwell.controller.alarm;

import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reminders of maintenance that is left on. Anybody may read them, so they name nobody. */
final class MaintenanceAlarms {
  private static final String ADVICE =
      "Ask its owner to end it, or to renew it if the work goes on. An engineer can end it too.";

  private MaintenanceAlarms() {}

  static void declare(AlarmList alarms, List<PumpSettings> pumps) {
    alarms
        .add(
            "maintenance_left_on",
            42,
            Priority.HIGH,
            (now, active) -> Bit.of(isLeftOn(now.lineup().maintenance(), now)))
        .says("The station has been left under maintenance.", ADVICE)
        .repeating();
    alarms
        .add("pump_maintenance_left_on", 43, Priority.HIGH, (now, active) -> anyPump(now))
        .says("A pump has been left under maintenance.", ADVICE)
        .repeating()
        .detailed(
            now ->
                IntStream.range(0, pumps.size())
                    .filter(index -> isLeftOn(now.lineup().pump(index).maintenance(), now))
                    .mapToObj(index -> pumps.get(index).id())
                    .collect(Collectors.joining(", ", " The water cannot start ", ".")));
  }

  private static Bit anyPump(AlarmInputs now) {
    List<Pump> pumps = now.lineup().pumps();
    for (int index = 0; index < pumps.size(); index++) {
      if (isLeftOn(pumps.get(index).maintenance(), now)) {
        return Bit.ON;
      }
    }
    return Bit.OFF;
  }

  private static boolean isLeftOn(@Nullable Maintenance work, AlarmInputs now) {
    return work != null && work.isLeftOn(now.image().nowMs());
  }
}
