package dev.wetwell.config.device;

import dev.wetwell.config.value.Ids;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads {@code devices}. */
public final class DevicesReader {
  private static final Keys MODEL =
      new Keys()
          .key("profile", new Kind.Parsed(DeviceModels.SHIPPED), "A device profile, or its path");
  private static final List<Kind> TYPES =
      Stream.of(
              ModbusReader.NETWORK,
              ModbusReader.SERIAL,
              GpioReader.KEYS,
              ConverterReader.ADS1115,
              ConverterReader.MCP3008)
          .<Kind>map(keys -> keys.and(MODEL))
          .toList();

  public static final Kind.Named KIND = new Kind.Named("devices", 32, new Kind.AnyOf(TYPES));

  private DevicesReader() {}

  /** The devices, as yet with nothing wired to them. They take the first input slots. */
  static List<DeviceReader> read(Value devices, DeviceModels models, long scanMs, Ids ids) {
    List<DeviceReader> all = new ArrayList<>();
    ModbusBuses buses = new ModbusBuses();
    PiHeader pi = new PiHeader();
    devices
        .named(KIND.what(), KIND.most())
        .forEach(
            (id, value) -> {
              models
                  .device(id, value)
                  .ifPresent(keys -> all.add(device(id, all.size(), keys, scanMs, buses, pi)));
              ids.claim(id, value, "device");
            });
    return all;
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
