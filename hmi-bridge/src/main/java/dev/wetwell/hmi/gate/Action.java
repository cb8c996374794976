package dev.wetwell.hmi.gate;

import static dev.wetwell.hmi.gate.Parameter.optional;
import static dev.wetwell.hmi.gate.Parameter.required;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Parameter.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The declaration of every command: its Modbus number, role, description, effect and parameters.
 * Every protocol and the OpenAPI document derive from it. SCADA systems are built on the names, the
 * numbers and the order of the parameters, so none of them may change.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are List.of, and the effects have no state.
public enum Action {
  SET_MODE(
      1,
      Role.OPERATOR,
      "Puts a pump to Auto, Hand or Off",
      toLogic(given -> new Command.SetMode(given.pump(), given.mode(), given.durationMs())),
      pump(),
      required("mode", Kind.MODE, "auto, hand, off or held_out").writtenAt(PointIds::pumpMode),
      optional(
          "duration", Kind.DURATION, "Of a Hand or a hold-out; by default the station's limit"),
      comment()),
  HOLD_OUT(
      2,
      Role.OPERATOR,
      "Keeps a pump off for a time",
      toLogic(given -> new Command.SetMode(given.pump(), Mode.HELD_OUT, given.durationMs())),
      pump(),
      optional("duration", Kind.DURATION, "By default the station's limit"),
      comment()),
  RESET(
      3,
      Role.OPERATOR,
      "Ends the trips whose cause has gone",
      toLogic(given -> new Command.Reset(given.has("pump") ? given.pump() : null)),
      optional("pump", Kind.PUMP, "Left out, or *, for the whole station")),
  ACKNOWLEDGE(
      4,
      Role.OPERATOR,
      "Acknowledges an alarm",
      toLogic(given -> new Command.Acknowledge(given.has("alarm") ? given.alarm() : null)),
      optional("alarm", Kind.ALARM, "Left out, or *, for all"),
      comment()),
  SHELVE(
      5,
      Role.OPERATOR,
      "Quietens an alarm for a time",
      toLogic(given -> new Command.Shelve(given.alarm(), given.shelveMs())),
      alarm(),
      optional("duration", Kind.DURATION, "By default the station's limit")),
  UNSHELVE(
      6,
      Role.OPERATOR,
      "Ends a shelving early",
      toLogic(given -> new Command.Unshelve(given.alarm())),
      alarm()),
  SET_OUT_OF_SERVICE(
      7,
      Role.ENGINEER,
      "Quietens an alarm until it is put back",
      toLogic(given -> new Command.SetOutOfService(given.alarm(), given.flag("out"))),
      alarm(),
      required("out", Kind.FLAG, "False puts it back")),
  SILENCE(8, Role.OPERATOR, "Stops the horn until the next alarm", toLogic(new Command.Silence())),
  PUMP_DOWN(9, Role.OPERATOR, "Draws the water down now", toLogic(new Command.PumpDown())),
  FLUSH(10, Role.OPERATOR, "Flushes the force main at the next run", toLogic(new Command.Flush())),
  SELF_TEST(11, Role.OPERATOR, "Raises a test alarm", toLogic(new Command.SelfTest())),
  SET_PROFILE(
      12,
      Role.OPERATOR,
      "Brings a profile into force",
      toLogic(given -> new Command.SetProfile(given.has("profile") ? given.profile() : null)),
      optional("profile", Kind.PROFILE, "By default inputs and schedules choose again")
          .writtenAt(any -> PointIds.PROFILE)),
  SET_SETPOINT(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Changes one setpoint",
      Action::changeSetpoints,
      required("setpoint", Kind.SETPOINT, "Its point's id"),
      required("value", Kind.QUANTITY, "In its point's unit, or with a unit").writtenAt(id -> id)),
  SET_SETPOINTS(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Changes several setpoints, all or none",
      Action::changeSetpoints,
      required("values", Kind.QUANTITIES, "By setpoint id"),
      optional("seen", Kind.QUANTITIES, "As last read; it is refused if one has changed since")),
  REVERT_SETPOINTS(
      13,
      Role.ENGINEER,
      "Returns a setpoint to the station file's value",
      Action::revertSetpoints,
      optional("setpoint", Kind.SETPOINT, "Left out, or *, for all")),
  CONFIRM_MODES(
      14,
      Role.OPERATOR,
      "Confirms the pumps' modes after the retained state was lost",
      toLogic(new Command.ConfirmModes())),
  CANCEL_PUMP_DOWN(
      15,
      Role.OPERATOR,
      "Ends a pump-down, armed or running",
      toLogic(new Command.CancelPumpDown())),
  CANCEL_FLUSH(
      16, Role.OPERATOR, "Ends a flush, armed or running", toLogic(new Command.CancelFlush())),
  SET_MAINTENANCE(
      17,
      Role.OPERATOR,
      "Begins, renews or ends the maintenance of a pump or the station",
      Action::setMaintenance,
      optional("pump", Kind.PUMP, "Left out, or *, for the whole station"),
      required("on", Kind.FLAG, "False ends it"),
      optional("note", Kind.TEXT, "What the work is; at its end, what was done"),
      optional("duration", Kind.DURATION, "Until the reminder; by default the station's time")),
  SET_LEAD(
      24,
      Role.OPERATOR,
      "Keeps a pump first in the starting order",
      toLogic(ServiceArguments::lead),
      optional("pump", Kind.PUMP, "Left out, or *, to let the pumps alternate again")),
  ADD_NOTE(
      Action.NO_NUMBER,
      Role.OPERATOR,
      "Writes an entry in the logbook",
      toLogic(ServiceArguments::note),
      required("text", Kind.LONG_TEXT, "It may have line breaks"),
      optional("pump", Kind.PUMP, "Left out, or *, for the whole station")),
  ADD_TASK(
      Action.NO_NUMBER,
      Role.OPERATOR,
      "Adds a task that falls due by run hours, starts or date, whichever comes first",
      toLogic(ServiceArguments::task),
      required("title", Kind.TEXT, "What is to be done"),
      optional("pump", Kind.PUMP, "Left out, or *, for the whole station"),
      optional("run_hours", Kind.COUNT, "It is due when the pump has run so many more"),
      optional("starts", Kind.COUNT, "It is due when the pump has made so many more"),
      optional("days", Kind.COUNT, "It is due after so many"),
      optional("date", Kind.TEXT, "It is first due on this day, such as 2027-03-31"),
      optional("repeat", Kind.FLAG, "By default it recurs, if it has run hours, starts or days")),
  COMPLETE_TASK(
      Action.NO_NUMBER,
      Role.OPERATOR,
      "Records that a task has been done",
      toLogic(ServiceArguments::completion),
      required("task", Kind.COUNT, "Its number"),
      optional("note", Kind.LONG_TEXT, "What was found and done")),
  REMOVE_TASK(
      Action.NO_NUMBER,
      Role.OPERATOR,
      "Removes a task",
      toLogic(ServiceArguments::removal),
      required("task", Kind.COUNT, "Its number")),
  REPLACE_PUMP(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Records that a pump was replaced, and starts its counters and its capacity afresh",
      toLogic(given -> new Command.ReplacePump(given.pump(), given.longText("note"))),
      pump(),
      optional("note", Kind.LONG_TEXT, "Such as the new pump's make and serial number")),
  NAME_PUMP(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Gives a pump a name, and leaves its id as it is",
      toLogic(ServiceArguments::name),
      pump(),
      optional("name", Kind.TEXT, "By default the station file's again")),
  TEST_FLOATS(
      22,
      Role.OPERATOR,
      "Lets the water rise to each float, and records where it switches",
      toLogic(new Command.TestFloats())),
  CANCEL_FLOAT_TEST(
      23,
      Role.OPERATOR,
      "Ends a float test, armed or running",
      toLogic(new Command.CancelFloatTest())),
  CALIBRATE(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Corrects a transducer by a measurement of the water",
      toLogic(
          given ->
              new Command.Calibrate(
                  given.sensor(),
                  given.levelM(),
                  given.method(),
                  given.has("confirm") && given.flag("confirm"))),
      sensor(),
      required(
          "level",
          Kind.QUANTITY,
          "The water's elevation now, in the station's unit or with a unit"),
      optional("confirm", Kind.FLAG, "True takes a measurement that was questioned"),
      optional("method", Kind.TEXT, "shift, span, or by default auto")),
  REVERT_CALIBRATION(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Takes back a transducer's last calibration",
      toLogic(
          given ->
              new Command.RevertCalibration(given.sensor(), given.has("all") && given.flag("all"))),
      sensor(),
      optional("all", Kind.FLAG, "True returns it to the station file's range")),
  SIMULATE_LEVEL(
      Action.NO_NUMBER,
      Role.ENGINEER,
      "Puts in a level for a time, to prove the starts and the alarms",
      toLogic(given -> new Command.SimulateLevel(given.levelM(), given.durationMs())),
      required("level", Kind.QUANTITY, "An elevation, in the station's unit or with a unit"),
      optional("duration", Kind.DURATION, "By default 5 min, and at most 30 min")),
  END_SIMULATION(
      18, Role.OPERATOR, "Ends a level simulation", toLogic(new Command.EndSimulation()));

  /** For a command whose arguments do not fit Modbus's command registers. */
  public static final int NO_NUMBER = 0;

  /** What a command does, once the caller's role and the names of its arguments have passed. */
  interface Effect {
    CommandResult apply(Operations station, Caller caller, Arguments given) throws BadInput;
  }

  private interface CommandFactory {
    Command of(Arguments given) throws BadInput;
  }

  final Effect effect;
  private final int modbusNumber;
  private final Role role;
  private final String description;
  private final List<Parameter> parameters;

  Action(int modbusNumber, Role role, String description, Effect effect, Parameter... parameters) {
    this.modbusNumber = modbusNumber;
    this.role = role;
    this.description = description;
    this.effect = effect;
    this.parameters = List.of(parameters);
  }

  /** Its name in every protocol, such as {@code set_mode}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int modbusNumber() {
    return modbusNumber;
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

  /** These do not pass the logic, which holds every other command to maintenance. */
  boolean changesSetpoints() {
    return this == SET_SETPOINT || this == SET_SETPOINTS || this == REVERT_SETPOINTS;
  }

  public ActionCall with(Map<String, ?> arguments) {
    return new ActionCall(this, arguments);
  }

  private static Effect toLogic(Command command) {
    return toLogic(given -> command);
  }

  private static Effect toLogic(CommandFactory command) {
    return (station, caller, given) ->
        station.carryOut(new CommandRequest(caller.who(), caller.from(), command.of(given)));
  }

  private static CommandResult setMaintenance(Operations station, Caller caller, Arguments given)
      throws BadInput {
    Command command =
        new Command.SetMaintenance(
            given.has("pump") ? given.pump() : null,
            given.flag("on"),
            given.has("note") ? given.text("note").strip() : "",
            given.durationMs(),
            caller.may(Role.ENGINEER));
    return toLogic(command).apply(station, caller, given);
  }

  private static CommandResult changeSetpoints(Operations station, Caller caller, Arguments given)
      throws BadInput {
    return station.setpoints().change(caller.who(), caller.from(), given.setpoints(), given.seen());
  }

  private static CommandResult revertSetpoints(Operations station, Caller caller, Arguments given)
      throws BadInput {
    return station.setpoints().revert(caller.who(), caller.from(), given.setpointId());
  }

  private static Parameter pump() {
    return required("pump", Kind.PUMP, "The pump's id");
  }

  private static Parameter comment() {
    return optional("comment", Kind.TEXT, "For the journal");
  }

  private static Parameter alarm() {
    return required("alarm", Kind.ALARM, "The alarm's id");
  }

  private static Parameter sensor() {
    return required("sensor", Kind.TEXT, "The transducer's id");
  }
}
