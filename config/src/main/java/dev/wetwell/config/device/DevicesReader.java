package dev.wetwell.config.device;

import dev.wetwell.config.value.Ids;
import dev.wetwell.config.yaml.Value;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code devices}. */
public final class DevicesReader {
  private static final int MAX_DEVICES = 32;
  private static final long LONGEST_PERIOD_MS = 60_000;

  private DevicesReader() {}

  /** The devices, as yet with nothing wired to them. They take the first input slots. */
  static List<DeviceReader> read(Value devices, DeviceModels profiles, long scanMs, Ids ids) {
    List<DeviceReader> all = new ArrayList<>();
    ModbusBuses buses = new ModbusBuses();
    PiHeader pi = new PiHeader();
    devices
        .named("devices", MAX_DEVICES)
        .forEach(
            (id, value) -> {
              profiles
                  .device(id, value)
                  .ifPresent(keys -> all.add(device(id, all.size(), keys, scanMs, buses, pi)));
              ids.claim(id, value, "device");
            });
    return all;
  }

  /** A time that something waits or repeats by, which unlike a delay cannot be zero. */
  public static long periodMs(Value value, long fallbackMs) {
    long periodMs = value.durationMsOr(fallbackMs);
    if (periodMs < 1 || periodMs > LONGEST_PERIOD_MS) {
      value.refuse("a time from 1 ms to 1 min");
      return fallbackMs;
    }
    return periodMs;
  }

  private static DeviceReader device(
      String id, int slot, Value value, long scanMs, ModbusBuses buses, PiHeader pi) {
    List<String> types = new ArrayList<>(ModbusReader.TYPES);
    types.addAll(PiHeader.TYPES);
    String type = value.peek("type").word(types).orElse("");
    if (PiHeader.TYPES.contains(type)) {
      return pi.reader(type, id, slot, value, scanMs);
    }
    return new ModbusReader(id, slot, value, scanMs, buses);
  }
}
