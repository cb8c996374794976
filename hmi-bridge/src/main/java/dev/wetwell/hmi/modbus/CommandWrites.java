package dev.wetwell.hmi.modbus;

import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.ActionCall;
import dev.wetwell.hmi.gate.Parameter;
import dev.wetwell.hmi.gate.PointWrite;
import dev.wetwell.hmi.sample.Sample;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns writes into commands. These codes and coils are part of the map, and may never change. */
final class CommandWrites {
  static final Map<Integer, Action> COMMANDS =
      Stream.of(Action.values())
          .filter(action -> action.modbusNumber() != Action.NO_NUMBER)
          .collect(Collectors.toUnmodifiableMap(Action::modbusNumber, action -> action));

  static final int FIRST_COIL = 4000;
  static final int END_OF_COILS = 4340;

  private static final List<Action> STATION_COILS =
      List.of(
          Action.ACKNOWLEDGE,
          Action.RESET,
          Action.SILENCE,
          Action.PUMP_DOWN,
          Action.FLUSH,
          Action.SELF_TEST,
          Action.SET_PROFILE,
          Action.CONFIRM_MODES,
          Action.CANCEL_PUMP_DOWN,
          Action.CANCEL_FLUSH);
  private static final int PUMP_COILS = 4100;

  /** The code that leaves an optional argument out: inputs and schedules choose the profile. */
  private static final int NO_CHOICE = 101;

  private final ModbusMap map;
  private final RegisterCoding coding;
  private final StationSettings station;

  CommandWrites(ModbusMap map, RegisterCoding coding, StationSettings station) {
    this.map = map;
    this.coding = coding;
    this.station = station;
  }

  Optional<ActionCall> ofCoil(int address) {
    if (address < PUMP_COILS) {
      int place = address - FIRST_COIL;
      return place >= 0 && place < STATION_COILS.size()
          ? Optional.of(STATION_COILS.get(place).with(Map.of()))
          : Optional.empty();
    }
    String pump = map.things(ModbusNumbering.PUMP).get((address - PUMP_COILS) / 10 + 1);
    int place = (address - PUMP_COILS) % 10;
    if (pump == null) {
      return Optional.empty();
    }
    return place == 4
        ? Optional.of(Action.RESET.with(Map.of("pump", pump)))
        : Optional.ofNullable(AddressLayout.MODES.get(place + 1))
            .map(mode -> Action.SET_MODE.with(Map.of("pump", pump, "mode", mode)));
  }

  /** Of the command registers. Those that this command does not use are ignored. */
  ActionCall ofCommand(int code, int subject, int option, int minutes) throws BadWrite {
    Action action = named(COMMANDS, code, "command");
    Map<String, Object> arguments = new HashMap<>();
    for (Parameter parameter : action.parameters()) {
      boolean all = subject == 0 && parameter.optional();
      Object value =
          switch (parameter.kind()) {
            case PUMP -> all ? null : named(map.things(ModbusNumbering.PUMP), subject, "pump");
            case ALARM -> all ? null : named(map.alarms(), subject, "alarm");
            case PROFILE ->
                all
                    ? null
                    : named(map.place(PointIds.PROFILE).orElseThrow().codes(), subject, "profile");
            case SETPOINT ->
                all
                    ? null
                    : setpointAt(subject)
                        .orElseThrow(() -> BadWrite.value("no setpoint begins at " + subject))
                        .point()
                        .id();
            case MODE -> named(AddressLayout.MODES, option, "mode");
            case FLAG -> named(Map.of(0, false, 1, true), option, "option");
            case DURATION -> minutes == 0 ? null : 60 * minutes;
            case TEXT, LONG_TEXT, COUNT, QUANTITY, QUANTITIES -> null;
          };
      if (value != null) {
        arguments.put(parameter.name(), value);
      }
    }
    return action.with(arguments);
  }

  /** The point at this address, if it is written with a code: a pump's mode, or the profile. */
  Optional<RegisterAddress> choiceAt(int address) {
    return map.at(address)
        .filter(
            place ->
                !place.codes().isEmpty() && PointWrite.of(place.point().id(), station).isPresent());
  }

  ActionCall ofChoice(RegisterAddress place, int code) throws BadWrite {
    PointWrite write = PointWrite.of(place.point().id(), station).orElseThrow();
    return code == NO_CHOICE && write.parameter().optional()
        ? write.action().with(Map.of())
        : write.with(named(place.codes(), code, write.parameter().name()));
  }

  /** Holes between the setpoints may be written back as they were read. */
  ActionCall ofSetpoints(int first, int[] words) throws BadWrite {
    Map<String, Number> values = new LinkedHashMap<>();
    int at = 0;
    while (at < words.length) {
      int address = first + at;
      RegisterAddress place = map.at(address).orElse(null);
      if (place == null && words[at] == RegisterCoding.BAD) {
        at++;
      } else if (place == null) {
        throw BadWrite.address("there is nothing to write at " + address);
      } else if (!place.point().is(Point.Trait.SETPOINT)) {
        throw BadWrite.address(
            place.point().id()
                + (choiceAt(address).isPresent() ? " must be written alone" : " can only be read"));
      } else if (address != place.address() || at + 1 == words.length) {
        throw BadWrite.address(
            place.point().id()
                + " takes both its registers in one request, from "
                + place.address());
      } else {
        values.put(place.point().id(), coding.decode(place.form(), words[at], words[at + 1]));
        at += 2;
      }
    }
    if (values.isEmpty()) {
      throw BadWrite.address("there is nothing to write at " + first);
    }
    if (values.size() > 1) {
      return Action.SET_SETPOINTS.with(Map.of("values", values));
    }
    Map.Entry<String, Number> only = values.entrySet().iterator().next();
    return Action.SET_SETPOINT.with(Map.of("setpoint", only.getKey(), "value", only.getValue()));
  }

  boolean isInForce(ActionCall call, Snapshot snapshot) {
    Map<?, ?> values = RepeatedWrites.pointValues(call);
    for (Map.Entry<?, ?> wanted : values.entrySet()) {
      Object now =
          map.place(String.valueOf(wanted.getKey()))
              .map(place -> Sample.of(place.point(), snapshot).value())
              .map(value -> value instanceof Double number ? (Object) number.floatValue() : value)
              .orElse(null);
      if (now == null || !now.equals(wanted.getValue())) {
        return false;
      }
    }
    return !values.isEmpty();
  }

  private Optional<RegisterAddress> setpointAt(int address) {
    return map.at(address)
        .filter(place -> place.address() == address && place.point().is(Point.Trait.SETPOINT));
  }

  private static <T> T named(Map<Integer, T> known, int number, String what) throws BadWrite {
    T found = known.get(number);
    if (found == null) {
      throw BadWrite.value("there is no " + what + " with the number " + number);
    }
    return found;
  }
}
