package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.hmi.sample.Sample;
import java.util.HashMap;
import java.util.Map;

/** The registers and bits at one scan. It serves one request, which therefore cannot tear. */
final class Image {
  static final int BITS = Layout.TEXTS;

  private final ModbusMap map;
  private final Coding coding;
  private final Snapshot snapshot;
  private final Summary summary;
  private final Desk.Shown desk;
  private final Map<Integer, Coding.Coded> values = new HashMap<>();
  private final Map<Integer, Integer> summarised = new HashMap<>();

  Image(ModbusMap map, Coding coding, Snapshot snapshot, Desk.Shown desk) {
    this.map = map;
    this.coding = coding;
    this.snapshot = snapshot;
    this.desk = desk;
    summary = new Summary(map, coding, snapshot);
  }

  int register(int address) {
    if (address < Summary.REGISTERS) {
      return summarised.computeIfAbsent(address, summary::register);
    }
    if (address >= Desk.COMMAND && address < Desk.END) {
      return desk.register(address);
    }
    if (address >= Layout.QUALITIES && address < Layout.TEXTS) {
      return map.at(address - Layout.QUALITIES).map(place -> coded(place).quality()).orElse(0);
    }
    return map.at(address)
        .map(
            place ->
                address == place.qualityRegister()
                    ? coded(place).quality()
                    : coded(place).words()[address - place.address()])
        .orElse(address < Layout.TEXTS ? Coding.BAD : 0);
  }

  boolean bit(int address) {
    if (address < 16 * Summary.REGISTERS) {
      return (register(address / 16) >> (address % 16) & 1) == 1;
    }
    return address >= Layout.QUALITIES && register(address) == Coding.GOOD_BIT;
  }

  private Coding.Coded coded(Place place) {
    return values.computeIfAbsent(
        place.address(), address -> coding.encode(place, Sample.of(place.point(), snapshot)));
  }
}
