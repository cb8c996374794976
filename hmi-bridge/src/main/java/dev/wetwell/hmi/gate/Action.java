package dev.wetwell.hmi.gate;

import static dev.wetwell.hmi.gate.Parameter.needed;
import static dev.wetwell.hmi.gate.Parameter.optional;

import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Parameter.Kind;
import java.util.List;
import java.util.Locale;

/** Every command that a protocol can carry, with the role that it needs. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are List.of.
public enum Action {
  SET_MODE(
      Role.OPERATOR,
      "Puts a pump to Auto, Hand or Off",
      pump(),
      needed("mode", Kind.MODE, "auto, hand, off or held_out"),
      optional(
          "duration", Kind.DURATION, "Of a Hand or a hold-out; by default the station's limit")),
  HOLD_OUT(
      Role.OPERATOR,
      "Keeps a pump off for a time",
      pump(),
      optional("duration", Kind.DURATION, "By default the station's limit")),
  RESET(
      Role.OPERATOR,
      "Ends the trips whose cause has gone",
      optional("pump", Kind.PUMP, "By default the whole station")),
  ACKNOWLEDGE(
      Role.OPERATOR,
      "Acknowledges an alarm",
      optional("alarm", Kind.ALARM, "By default all"),
      optional("comment", Kind.TEXT, "For the journal")),
  SHELVE(
      Role.OPERATOR,
      "Quietens an alarm for a time",
      alarm(),
      optional("duration", Kind.DURATION, "By default the station's limit")),
  UNSHELVE(Role.OPERATOR, "Ends a shelving early", alarm()),
  SET_OUT_OF_SERVICE(
      Role.ENGINEER,
      "Quietens an alarm until it is put back",
      alarm(),
      needed("out", Kind.FLAG, "False puts it back")),
  SILENCE(Role.OPERATOR, "Stops the horn until the next alarm"),
  PUMP_DOWN(Role.OPERATOR, "Draws the water down now"),
  FLUSH(Role.OPERATOR, "Flushes the force main at the next run"),
  SELF_TEST(Role.OPERATOR, "Raises a test alarm"),
  SET_PROFILE(
      Role.OPERATOR,
      "Brings a profile into force",
      optional("profile", Kind.PROFILE, "By default inputs and schedules choose again")),
  SET_SETPOINT(
      Role.ENGINEER,
      "Changes one setpoint",
      needed("setpoint", Kind.SETPOINT, "Its point's id"),
      needed("value", Kind.QUANTITY, "In its point's unit, or with a unit")),
  SET_SETPOINTS(
      Role.ENGINEER,
      "Changes several setpoints, all or none",
      needed("values", Kind.QUANTITIES, "By setpoint id")),
  REVERT_SETPOINTS(
      Role.ENGINEER,
      "Returns a setpoint to the station file's value",
      optional("setpoint", Kind.SETPOINT, "By default all"));

  private final Role role;
  private final String description;
  private final List<Parameter> parameters;

  Action(Role role, String description, Parameter... parameters) {
    this.role = role;
    this.description = description;
    this.parameters = List.of(parameters);
  }

  /** Its name in every protocol, such as {@code set_mode}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Role role() {
    return role;
  }

  public String description() {
    return description;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  private static Parameter pump() {
    return needed("pump", Kind.PUMP, "The pump's id");
  }

  private static Parameter alarm() {
    return needed("alarm", Kind.ALARM, "The alarm's id");
  }
}
