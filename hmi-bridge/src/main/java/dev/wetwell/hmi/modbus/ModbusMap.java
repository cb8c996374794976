package dev.wetwell.hmi.modbus;

import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Point;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** One station's points at their Modbus addresses. */
public final class ModbusMap {
  private final Map<ModbusNumbering, Map<Integer, String>> things =
      new EnumMap<>(ModbusNumbering.class);
  private final Map<Integer, String> alarms;
  private final Map<String, RegisterAddress> byId = new HashMap<>();
  private final NavigableMap<Integer, RegisterAddress> byAddress = new TreeMap<>();
  private final Map<Integer, RegisterAddress> byBit = new HashMap<>();

  /** Things that would share a number get no address. */
  public ModbusMap(
      StationSettings station, List<Point> points, Map<String, Integer> statedNumbers) {
    for (ModbusNumbering kind : ModbusNumbering.values()) {
      things.put(kind, kind.numbers(station, statedNumbers));
    }
    alarms = AlarmNumbers.of(this::things);
    for (RegisterAddress place : AddressLayout.of(points, this::things)) {
      byId.put(place.point().id(), place);
      byAddress.put(place.address(), place);
      place.bit().ifPresent(bit -> byBit.put(bit, place));
    }
  }

  public Optional<RegisterAddress> place(String pointId) {
    return Optional.ofNullable(byId.get(pointId));
  }

  /** The point of which this register is a part; a text's quality register is one. */
  Optional<RegisterAddress> at(int address) {
    return Optional.ofNullable(byAddress.floorEntry(address))
        .map(Map.Entry::getValue)
        .filter(
            place ->
                address < place.address() + place.registers()
                    || (place.form() == RegisterFormat.TEXT && address == place.qualityRegister()));
  }

  Optional<RegisterAddress> flagAt(int bit) {
    return Optional.ofNullable(byBit.get(bit));
  }

  Map<Integer, String> things(ModbusNumbering kind) {
    return things.getOrDefault(kind, Map.of());
  }

  Map<Integer, String> alarms() {
    return alarms;
  }
}
