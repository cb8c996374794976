package dev.wetwell.hmi.modbus;

import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.ModbusPlace;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.profile.SetpointProfile;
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
  private final Map<Owner, Integer> numbers = new HashMap<>();
  private final Map<Integer, String> alarms = new TreeMap<>();
  private final Map<String, RegisterAddress> byId = new HashMap<>();
  private final NavigableMap<Integer, RegisterAddress> byAddress = new TreeMap<>();
  private final Map<Integer, RegisterAddress> byBit = new HashMap<>();

  /** Things that would share a number get no address. */
  public ModbusMap(
      StationSettings station, List<Point> points, Map<String, Integer> statedNumbers) {
    for (ModbusNumbering kind : ModbusNumbering.values()) {
      things.put(kind, kind.numbers(station, statedNumbers));
      things(kind).forEach((number, id) -> numbers.put(kind.owner(id), number));
    }
    for (Alarm alarm : new Control(station).alarms()) {
      number(alarm.owner())
          .map(ofOwner -> AlarmNumbers.of(alarm.owner().kind(), ofOwner, alarm.number()))
          .ifPresent(number -> alarms.put(number, alarm.id()));
    }
    alarms.forEach((number, id) -> numbers.put(Owner.alarm(id), number));
    points.forEach(point -> locate(point).ifPresent(place -> add(point, place)));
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

  private Optional<ModbusPlace> locate(Point point) {
    Optional<ModbusPlace> place = Optional.ofNullable(point.modbus());
    if (point.owner().kind() == Owner.Kind.ALARM && point.is(Point.Trait.SETPOINT)) {
      return place;
    }
    for (Owner owner = point.owner(); owner != null; owner = owner.parent()) {
      Owner.Kind kind = owner.kind();
      Optional<Integer> number = number(owner);
      place = place.flatMap(at -> number.flatMap(its -> AddressLayout.moved(at, kind, its)));
    }
    return place;
  }

  private Optional<Integer> number(Owner owner) {
    if (owner.kind() == Owner.Kind.STAGE) {
      return Optional.of(Integer.parseInt(owner.id()))
          .filter(stage -> stage <= AddressLayout.MAX_STAGES);
    }
    return owner.id().isEmpty() ? Optional.of(1) : Optional.ofNullable(numbers.get(owner));
  }

  private void add(Point point, ModbusPlace at) {
    RegisterFormat form = RegisterFormat.of(point);
    int registers =
        switch (form) {
          case FLAG, CODE -> 1;
          case UINT32, FLOAT32 -> 2;
          case TEXT -> at.textRegisters();
        };
    RegisterAddress place =
        new RegisterAddress(point, at.register(), form, registers, at.bit(), codes(point));
    byId.put(point.id(), place);
    byAddress.put(place.address(), place);
    place.bit().ifPresent(bit -> byBit.put(bit, place));
  }

  /** A pump or a profile is coded by its number, which the order of the file does not change. */
  private Map<Integer, String> codes(Point point) {
    if (point.id().equals(PointIds.PROFILE)) {
      Map<Integer, String> profiles = new TreeMap<>(things(ModbusNumbering.PROFILE));
      profiles.put(AddressLayout.NORMAL_PROFILE, SetpointProfile.NORMAL);
      return profiles;
    }
    return point.id().equals(PointIds.LEAD)
        ? things(ModbusNumbering.PUMP)
        : AddressLayout.codes(point.states());
  }
}
