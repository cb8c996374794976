package dev.wetwell.hmi.modbus;

import dev.wetwell.hmi.gate.Action;
import java.util.Collections;
import java.util.Map;

/** What a write asks of the gate. */
record CommandWrite(Action action, Map<String, ?> arguments) {
  static CommandWrite mode(String pump, String mode) {
    return new CommandWrite(Action.SET_MODE, Map.of("pump", pump, "mode", mode));
  }

  /** Orders with one subject undo each other. */
  String subject() {
    return switch (action) {
      case SET_MODE, HOLD_OUT -> "pumps/" + arguments.get("pump") + "/mode";
      case SET_PROFILE -> "station/profile";
      case SHELVE, UNSHELVE -> "shelving " + arguments.get("alarm");
      case SET_OUT_OF_SERVICE -> "service " + arguments.get("alarm");
      case SET_SETPOINT, SET_SETPOINTS -> "setpoints " + values().keySet();
      default -> action.key() + arguments;
    };
  }

  /** What points read while this order is in force; empty for one that acts once. */
  Map<?, ?> values() {
    return switch (action) {
      case SET_MODE -> Collections.singletonMap(subject(), arguments.get("mode"));
      case HOLD_OUT -> Map.of(subject(), "held_out");
      case SET_PROFILE ->
          arguments.isEmpty()
              ? Map.of()
              : Collections.singletonMap(subject(), arguments.get("profile"));
      case SET_SETPOINT ->
          Collections.singletonMap(arguments.get("setpoint"), arguments.get("value"));
      case SET_SETPOINTS -> arguments.get("values") instanceof Map<?, ?> values ? values : Map.of();
      default -> Map.of();
    };
  }
}
