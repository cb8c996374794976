package dev.wetwell.hmi.gate;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Answer.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Authorises, validates and audits every command of every protocol. Any thread may call it. A call
 * waits for the scan and the disk, so for a few seconds at worst.
 */
public final class CommandGate {
  private static final String NO_COMMANDS = "this is a shadow or a rig, which takes no command";

  private final StationView view;
  private final @Nullable Operations operations;
  private final Consumer<Note> journal;

  /** With no operations, as in shadow mode, every command is refused. */
  public CommandGate(StationView view, @Nullable Operations operations, Consumer<Note> journal) {
    this.view = view;
    this.operations = operations;
    this.journal = journal;
  }

  /** False for a shadow or a rig. */
  public boolean isInControl() {
    return operations != null;
  }

  /** For the protocols in which a client names the command. */
  public Answer carryOut(Caller caller, String command, Map<String, ?> arguments) {
    Optional<Action> action =
        Stream.of(Action.values()).filter(each -> each.key().equals(command)).findFirst();
    if (action.isPresent()) {
      return carryOut(caller, action.get(), arguments);
    }
    return caller.may(Role.OPERATOR)
        ? refuse(
            caller,
            "a command",
            Outcome.INVALID,
            Arguments.unknown(
                    "command", command, Stream.of(Action.values()).map(Action::key).toList())
                .getMessage())
        : forbid(caller, "a command", Role.OPERATOR);
  }

  public Answer carryOut(Caller caller, Action action, Map<String, ?> arguments) {
    if (!caller.may(action.role())) {
      return forbid(caller, action.key(), action.role());
    }
    if (operations == null) {
      return refuse(caller, action.key(), Outcome.REFUSED, NO_COMMANDS);
    }
    try {
      return carryOut(
          caller, action, new Arguments(action, arguments, view.snapshot().control()), operations);
    } catch (BadInput e) {
      return refuse(caller, action.key(), Outcome.INVALID, e.getMessage());
    }
  }

  /** Journals a comment on an alarm, as an acknowledgement would, and acknowledges nothing. */
  public Answer comment(Caller caller, String alarm, String text) {
    Action like = Action.ACKNOWLEDGE;
    if (!caller.may(like.role())) {
      return forbid(caller, "a comment", like.role());
    }
    if (operations == null) {
      return refuse(caller, "a comment", Outcome.REFUSED, NO_COMMANDS);
    }
    try {
      Arguments given =
          new Arguments(like, Map.of("alarm", alarm, "comment", text), view.snapshot().control());
      keepComment(caller, given.alarm(), given.text("comment"));
      return new Answer(Outcome.DONE, "comment recorded");
    } catch (BadInput e) {
      return refuse(caller, "a comment", Outcome.INVALID, e.getMessage());
    }
  }

  /** The role that may write this point; empty if it can only be read. */
  public Optional<Role> writtenBy(String point) {
    return PointWrite.of(point, "", view.snapshot().settings()).map(write -> write.action().role());
  }

  /** A pump's mode and the station's profile take text, and a setpoint a number in its unit. */
  public Answer write(Caller caller, String point, @Nullable Object value) {
    return PointWrite.of(point, value, view.snapshot().settings())
        .map(write -> carryOut(caller, write.action(), write.arguments()))
        .orElseGet(
            () ->
                refuse(
                    caller, "a write", Outcome.INVALID, Words.quoted(point) + " can only be read"));
  }

  /** Audits what a protocol had to turn away before it became a command. */
  public Answer refuse(Caller caller, String what, Outcome outcome, String why) {
    journal.accept(
        new Note(
            "station",
            Event.Kind.COMMAND,
            caller.who() + ": refused " + what + ": " + why,
            new Event.Audit(caller.who(), caller.from(), false)));
    return new Answer(outcome, why);
  }

  private Answer carryOut(Caller caller, Action action, Arguments given, Operations station)
      throws BadInput {
    Optional<Command> command = Commands.of(action, given, view.snapshot().settings());
    if (command.isEmpty()) {
      return answer(tune(caller, action, given, station.setpoints()), Outcome.INVALID);
    }
    String comment = given.has("comment") ? given.text("comment") : "";
    CommandResult result =
        station.carryOut(new CommandRequest(caller.who(), caller.from(), command.get()));
    if (result.carriedOut() && !comment.isBlank()) {
      keepComment(caller, given.has("alarm") ? given.alarm() : "station", comment);
    }
    return answer(result, Outcome.REFUSED);
  }

  private void keepComment(Caller caller, String subject, String comment) {
    journal.accept(
        new Note(
            subject,
            Event.Kind.COMMAND,
            caller.who() + ": comment: " + comment,
            new Event.Audit(caller.who(), caller.from(), true)));
  }

  private static CommandResult tune(
      Caller caller, Action action, Arguments given, Setpoints setpoints) throws BadInput {
    if (action != Action.REVERT_SETPOINTS) {
      return setpoints.change(caller.who(), caller.from(), given.setpoints());
    }
    return given.has("setpoint")
        ? setpoints.revert(
            caller.who(), caller.from(), List.of(given.setpoint(given.text("setpoint")).id()))
        : setpoints.revertAll(caller.who(), caller.from());
  }

  private Answer forbid(Caller caller, String what, Role needed) {
    return refuse(
        caller,
        what,
        Outcome.FORBIDDEN,
        caller.role() == null
            ? "log in as an " + needed.key() + " for this"
            : "this needs the role "
                + needed.key()
                + ", and "
                + caller.who()
                + " has "
                + caller.role().key());
  }

  private static Answer answer(CommandResult result, Outcome otherwise) {
    return new Answer(result.carriedOut() ? Outcome.DONE : otherwise, result.text());
  }
}
