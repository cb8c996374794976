package dev.wetwell.hmi.modbus;

import static java.util.Map.entry;

import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Parameter;
import dev.wetwell.hmi.sample.Sample;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads writes as orders. These codes and coils are part of the map, and may never change. */
final class CommandWrites {
  static final Map<Integer, Action> COMMANDS =
      Map.ofEntries(
          entry(1, Action.SET_MODE),
          entry(2, Action.HOLD_OUT),
          entry(3, Action.RESET),
          entry(4, Action.ACKNOWLEDGE),
          entry(5, Action.SHELVE),
          entry(6, Action.UNSHELVE),
          entry(7, Action.SET_OUT_OF_SERVICE),
          entry(8, Action.SILENCE),
          entry(9, Action.PUMP_DOWN),
          entry(10, Action.FLUSH),
          entry(11, Action.SELF_TEST),
          entry(12, Action.SET_PROFILE),
          entry(13, Action.REVERT_SETPOINTS));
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
          Action.SET_PROFILE);
  private static final int PUMP_COILS = 4100;
  private static final int CHOOSE_PROFILE_AGAIN = 101;

  private final ModbusMap map;
  private final RegisterCoding coding;
  private final Set<String> setpoints;

  CommandWrites(ModbusMap map, RegisterCoding coding, StationSettings station) {
    this.map = map;
    this.coding = coding;
    setpoints = SetpointTable.of(station).stream().map(Setpoint::id).collect(Collectors.toSet());
  }

  Optional<CommandWrite> ofCoil(int address) {
    if (address < PUMP_COILS) {
      int place = address - FIRST_COIL;
      return place >= 0 && place < STATION_COILS.size()
          ? Optional.of(new CommandWrite(STATION_COILS.get(place), Map.of()))
          : Optional.empty();
    }
    String pump = map.things(ModbusNumbering.PUMP).get((address - PUMP_COILS) / 10 + 1);
    int place = (address - PUMP_COILS) % 10;
    if (pump == null) {
      return Optional.empty();
    }
    return place == 4
        ? Optional.of(new CommandWrite(Action.RESET, Map.of("pump", pump)))
        : Optional.ofNullable(AddressLayout.MODES.get(place + 1))
            .map(mode -> CommandWrite.mode(pump, mode));
  }

  /** Of the command registers. What the command has no use for is left over from another. */
  CommandWrite ofCommand(int code, int subject, int option, int minutes) throws BadWrite {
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
                    : named(map.place("station/profile").orElseThrow().codes(), subject, "profile");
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
            case TEXT, QUANTITY, QUANTITIES -> null;
          };
      if (value != null) {
        arguments.put(parameter.name(), value);
      }
    }
    return new CommandWrite(action, arguments);
  }

  /** The point at this address, if it is a pump's mode or the profile. */
  Optional<RegisterAddress> choiceAt(int address) {
    return map.at(address)
        .filter(
            place ->
                place.codes().equals(AddressLayout.MODES)
                    || place.point().id().equals("station/profile"));
  }

  CommandWrite ofChoice(RegisterAddress place, int code) throws BadWrite {
    String id = place.point().id();
    if (id.startsWith("pumps/")) {
      return CommandWrite.mode(
          id.substring("pumps/".length(), id.lastIndexOf('/')), named(place.codes(), code, "mode"));
    }
    return new CommandWrite(
        Action.SET_PROFILE,
        code == CHOOSE_PROFILE_AGAIN
            ? Map.of()
            : Map.of("profile", named(place.codes(), code, "profile")));
  }

  /** Holes between the setpoints may be written back as they were read. */
  CommandWrite ofSetpoints(int first, int[] words) throws BadWrite {
    Map<String, Number> values = new LinkedHashMap<>();
    int at = 0;
    while (at < words.length) {
      int address = first + at;
      RegisterAddress place = map.at(address).orElse(null);
      if (place == null && words[at] == RegisterCoding.BAD) {
        at++;
      } else if (place == null) {
        throw BadWrite.address("there is nothing to write at " + address);
      } else if (!setpoints.contains(place.point().id())) {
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
      return new CommandWrite(Action.SET_SETPOINTS, Map.of("values", values));
    }
    Map.Entry<String, Number> only = values.entrySet().iterator().next();
    return new CommandWrite(
        Action.SET_SETPOINT, Map.of("setpoint", only.getKey(), "value", only.getValue()));
  }

  boolean isInForce(CommandWrite order, Snapshot snapshot) {
    Map<?, ?> values = order.values();
    return !values.isEmpty()
        && values.entrySet().stream()
            .allMatch(
                wanted -> {
                  Object now =
                      map.place(String.valueOf(wanted.getKey()))
                          .map(place -> Sample.of(place.point(), snapshot).value())
                          .orElse(null);
                  return Objects.equals(
                      wanted.getValue(),
                      now instanceof Double number ? (Object) number.floatValue() : now);
                });
  }

  private Optional<RegisterAddress> setpointAt(int address) {
    return map.at(address)
        .filter(place -> place.address() == address && setpoints.contains(place.point().id()));
  }

  private static <T> T named(Map<Integer, T> known, int number, String what) throws BadWrite {
    T found = known.get(number);
    if (found == null) {
      throw BadWrite.value("there is no " + what + " with the number " + number);
    }
    return found;
  }
}
