package dev.wetwell.controller.alarm;

import dev.wetwell.controller.alarm.DeviceCondition.Kind;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The alarms of the I/O devices, which are the cause of many others. */
final class DeviceAlarms {
  private final Map<Device, Alarm> offline = new LinkedHashMap<>();
  private final List<Alarm> unreadable = new ArrayList<>();

  DeviceAlarms(AlarmSettings settings, List<Device> devices, List<Input> inputs) {
    for (Device device : devices) {
      // Never sooner than a first reading can come, or every start would raise it.
      long onMs = Math.max(settings.onDelayMs(), device.staleAfterMs());
      List<Input> wired = inputs.stream().filter(input -> device.equals(input.device())).toList();
      Alarm down =
          Alarm.of(
                  device.id() + "_offline",
                  Priority.CRITICAL,
                  "I/O device " + device.id() + " does not answer.",
                  "Its inputs are unknown and its outputs cannot be switched: check its power and its cable, and watch the well.",
                  new DeviceCondition(Kind.OFFLINE, device, wired))
              .delayed(onMs, settings.offDelayMs())
              .repeating();
      offline.put(device, down);
      unreadable.add(
          Alarm.of(
                  device.id() + "_bad_address",
                  Priority.HIGH,
                  "I/O device "
                      + device.id()
                      + " answers, but refuses one of its inputs or outputs.",
                  "The log names the address: compare it with the device's manual.",
                  new DeviceCondition(Kind.BAD_ADDRESS, device, wired))
              .delayed(onMs, settings.offDelayMs())
              .causedBy(List.of(down)));
    }
  }

  List<Alarm> all() {
    return Stream.concat(offline.values().stream(), unreadable.stream()).toList();
  }

  /** The offline alarms of those devices that exist. */
  List<Alarm> of(Stream<@Nullable Device> devices) {
    return devices
        .filter(Objects::nonNull)
        .distinct()
        .map(device -> Objects.requireNonNull(offline.get(device)))
        .toList();
  }
}
