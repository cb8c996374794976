package dev.wetwell.hmi.gate;

import static dev.wetwell.hmi.gate.Parameter.MAX_SETPOINTS;
import static dev.wetwell.hmi.gate.Parameter.MAX_TEXT_LENGTH;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An action's arguments as a client sent them, each checked against the station as it is read. */
final class Arguments {

  private final Map<String, @Nullable Object> given;
  private final Control control;

  Arguments(ActionCall call, Control control) throws BadInput {
    Action action = call.action();
    given = new HashMap<>(call.arguments());
    this.control = control;
    List<String> names = action.parameters().stream().map(Parameter::name).toList();
    // A misspelt "pump" must not turn the reset of one pump into that of all.
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new BadInput(
            action.key()
                + " has no argument "
                + Words.quoted(name)
                + (names.isEmpty() ? "; it takes none" : "; it takes " + String.join(", ", names)));
      }
    }
    for (Parameter parameter : action.parameters()) {
      String name = parameter.name();
      if (!parameter.optional() && !has(name)) {
        throw new BadInput(action.key() + " needs the argument " + name);
      }
      // Nor must a field that a client failed to fill in.
      if (given.containsKey(name) && !has(name) && !parameter.isText()) {
        throw new BadInput(
            name
                + " is empty; give one, or "
                + (parameter.defaultsToAll()
                    ? "for all leave it out or give " + Parameter.ALL
                    : "leave it out for the default"));
      }
      if (parameter.defaultsToAll()) {
        given.remove(name, Parameter.ALL);
      }
    }
  }

  boolean has(String name) {
    return given.get(name) instanceof String text ? !text.isBlank() : given.get(name) != null;
  }

  String pump() throws BadInput {
    return oneOf("pump", control.settings().pumps().stream().map(PumpSettings::id).toList());
  }

  String alarm() throws BadInput {
    return oneOf("alarm", control.alarms().stream().map(Alarm::id).toList());
  }

  String sensor() throws BadInput {
    List<SensorSettings> sensors = control.settings().level().sensors();
    if (sensors.isEmpty()) {
      throw new BadInput("this station has no level transducer");
    }
    return oneOf("sensor", sensors.stream().map(SensorSettings::id).toList());
  }

  double levelM() throws BadInput {
    if (given.get("level") instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue() / control.settings().units().fromSi(Measure.LEVEL, 1);
    }
    if (given.get("level") instanceof String) {
      return Quantity.LENGTH.parse(text("level"));
    }
    throw wrong("level", given.get("level"), "a finite number, or an elevation such as 1.25 m");
  }

  Command.Calibrate.Method method() throws BadInput {
    List<String> keys =
        Stream.of(Command.Calibrate.Method.values()).map(each -> Words.lower(each.name())).toList();
    return has("method")
        ? Command.Calibrate.Method.valueOf(oneOf("method", keys).toUpperCase(Locale.ROOT))
        : Command.Calibrate.Method.AUTO;
  }

  String profile() throws BadInput {
    return oneOf(
        "profile", control.settings().profiles().stream().map(SetpointProfile::name).toList());
  }

  Mode mode() throws BadInput {
    return Mode.valueOf(
        oneOf("mode", Stream.of(Mode.values()).map(Mode::key).toList()).toUpperCase(Locale.ROOT));
  }

  String text(String name) throws BadInput {
    if (given.get(name) instanceof String text && text.length() <= MAX_TEXT_LENGTH) {
      return oneLine(text);
    }
    throw wrong(name, given.get(name), "text of at most " + MAX_TEXT_LENGTH + " characters");
  }

  /** Empty if it is left out. A line ends in a line feed alone. */
  String longText(String name) throws BadInput {
    if (!has(name)) {
      return "";
    }
    if (!(given.get(name) instanceof String typed)) {
      throw wrong(name, given.get(name), "text");
    }
    String text = typed.replaceAll("\\R", "\n").replaceAll("[\\p{Cc}&&[^\n\t]]", " ").strip();
    if (text.isEmpty() || text.length() > Parameter.MAX_LONG_TEXT_LENGTH) {
      throw new BadInput(
          "%s: found %d characters; expected 1 to %d"
              .formatted(name, text.length(), Parameter.MAX_LONG_TEXT_LENGTH));
    }
    return text;
  }

  /** 0 if it is left out. */
  long count(String name, long most) throws BadInput {
    if (!has(name)) {
      return 0;
    }
    if (given.get(name) instanceof Number number
        && number.doubleValue() == number.intValue()
        && number.intValue() >= 1
        && number.intValue() <= most) {
      return number.intValue();
    }
    throw wrong(name, given.get(name), "a whole number from 1 to " + most);
  }

  boolean flag(String name) throws BadInput {
    if (given.get(name) instanceof Boolean flag) {
      return flag;
    }
    throw wrong(name, given.get(name), "true or false");
  }

  OptionalLong durationMs() throws BadInput {
    if (!has("duration")) {
      return OptionalLong.empty();
    }
    if (given.get("duration") instanceof Number seconds) {
      if (seconds.doubleValue() > 0 && Quantity.DURATION.allows(seconds.doubleValue())) {
        return OptionalLong.of(Math.round(seconds.doubleValue() * 1000));
      }
      throw wrong("duration", seconds, "a number of seconds above 0, or a time such as \"10 min\"");
    }
    return OptionalLong.of(Quantity.durationMs(text("duration")));
  }

  long shelveMs() throws BadInput {
    return durationMs().orElse(control.settings().alarms().shelveLimitMs());
  }

  @Nullable String setpointId() throws BadInput {
    return has("setpoint") ? setpoint(text("setpoint")).id() : null;
  }

  /** The one setpoint and its value, or the map of them, written as in the file. */
  Map<String, String> setpoints() throws BadInput {
    return has("values")
        ? quantities("values")
        : formatted(Collections.singletonMap(text("setpoint"), given.get("value")));
  }

  Map<String, String> seen() throws BadInput {
    return has("seen") ? quantities("seen") : Map.of();
  }

  private Map<String, String> quantities(String name) throws BadInput {
    if (given.get(name) instanceof Map<?, ?> map && !map.isEmpty() && map.size() <= MAX_SETPOINTS) {
      return formatted(map);
    }
    throw wrong(
        name, given.get(name), "1 to " + MAX_SETPOINTS + " setpoint ids, each with its value");
  }

  private Map<String, String> formatted(Map<?, ?> values) throws BadInput {
    Map<String, String> formatted = new LinkedHashMap<>();
    for (Map.Entry<?, ?> value : values.entrySet()) {
      Setpoint setpoint = setpoint(String.valueOf(value.getKey()));
      formatted.put(setpoint.id(), formatted(setpoint, value.getValue()));
    }
    return formatted;
  }

  private Setpoint setpoint(String id) throws BadInput {
    List<Setpoint> all = SetpointTable.of(control.settings());
    return all.stream()
        .filter(each -> each.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("setpoint", id, all.stream().map(Setpoint::id).toList()));
  }

  static BadInput unknown(String what, String typed, List<String> known) {
    return new BadInput(
        "there is no "
            + what
            + " "
            + Words.quoted(typed)
            + (known.size() <= 8
                ? "; expected " + Words.either(known)
                : "; the nearest is " + Words.nearest(Words.shown(typed), known).orElseThrow()));
  }

  private String formatted(Setpoint setpoint, @Nullable Object value) throws BadInput {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return setpoint.spell(number.doubleValue(), control.settings().units());
    }
    if (value instanceof String text && text.length() <= MAX_TEXT_LENGTH) {
      return oneLine(text);
    }
    throw wrong(
        setpoint.id(),
        value,
        "a finite number, or a value such as " + setpoint.formattedIn(control.settings()));
  }

  /** What a client typed is quoted in the log and the journal. */
  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private String oneOf(String name, List<String> known) throws BadInput {
    String typed = text(name);
    return known.stream()
        .filter(typed::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> unknown(name, typed, known));
  }

  private static BadInput wrong(String name, @Nullable Object found, String expected) {
    return new BadInput(
        name + ": found " + Words.quoted(String.valueOf(found)) + "; expected " + expected);
  }
}
