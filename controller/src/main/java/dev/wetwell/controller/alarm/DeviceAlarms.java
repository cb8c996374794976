package dev.wetwell.controller.alarm;

import static dev.wetwell.controller.alarm.Priority.CRITICAL;
import static dev.wetwell.controller.alarm.Priority.HIGH;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Quality;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The alarms of the I/O devices, which are the cause of many others. */
final class DeviceAlarms {
  private final Map<Device, AlarmList.Declaration> offline = new HashMap<>();

  DeviceAlarms(AlarmList alarms, AlarmDefinitions.Equipment station) {
    for (Device device : station.devices()) {
      AlarmCondition down = (now, active) -> Bit.of(!now.image().isUp(device));
      offline.put(
          device,
          alarms
              .add(Owner.Kind.DEVICE.of(device.id()), "offline", 0, CRITICAL, down)
              .says(
                  "I/O device " + device.id() + " does not answer.",
                  "Its inputs are unknown and its outputs cannot be switched: check its power and its cable, and watch the well.")
              // Never sooner than a first reading can come, or every start would raise it.
              .delayed(Math.max(station.alarms().onDelayMs(), device.staleAfterMs()))
              .repeating());
    }
    for (Device device : station.devices()) {
      Input[] wired =
          station.inputs().stream()
              .filter(input -> device.equals(input.device()))
              .toArray(Input[]::new);
      AlarmCondition refuses =
          (now, active) ->
              Bit.of(now.image().refusesSomeWrites(device) || anyIsBad(wired, now.image()));
      alarms
          .add(Owner.Kind.DEVICE.of(device.id()), "bad_address", 1, HIGH, refuses)
          .says(
              "I/O device " + device.id() + " answers, but refuses one of its inputs or outputs.",
              "The log names the address: compare it with the device's manual.")
          .delayedAs(offline(Stream.of(device)))
          .causedBy(offline(Stream.of(device)));
    }
  }

  /** The offline alarms of those devices that exist. */
  List<AlarmList.Declaration> offline(Stream<@Nullable Device> devices) {
    return devices
        .filter(Objects::nonNull)
        .distinct()
        .map(device -> Objects.requireNonNull(offline.get(device)))
        .toList();
  }

  private static boolean anyIsBad(Input[] inputs, InputImage image) {
    for (Input input : inputs) {
      if (image.reading(input).quality() == Quality.BAD) {
        return true;
      }
    }
    return false;
  }
}
