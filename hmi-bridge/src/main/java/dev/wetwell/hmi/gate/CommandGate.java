package dev.wetwell.hmi.gate;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventDetail;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.account.Role;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** Work that the logic never sees, such as a change of an account. */
  @FunctionalInterface
  public interface Job {
    /** The result's text goes into the journal, so it must hold no secret. */
    CommandResult run() throws BadInput;
  }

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
  public CommandResult carryOut(Caller caller, String command, Map<String, ?> arguments) {
    for (Action action : Action.values()) {
      if (action.key().equals(command)) {
        return carryOut(caller, action.with(arguments));
      }
    }
    List<String> known = Stream.of(Action.values()).map(Action::key).toList();
    return malformed(caller, Arguments.unknown("command", command, known).getMessage());
  }

  public CommandResult carryOut(Caller caller, ActionCall call) {
    return checked(
        isInControl() ? ClaimedNames.apart(caller, call, view.snapshot().state().lineup()) : caller,
        call.action().key(),
        call,
        (station, by, given) -> {
          Optional<String> closed = view.snapshot().state().lineup().closedTo(by.who());
          if (closed.isPresent() && call.action().changesSetpoints()) {
            return refuse(by, call.action().key(), Outcome.REFUSED, closed.get());
          }
          String comment = given.has("comment") ? given.text("comment") : "";
          CommandResult result = call.action().effect.apply(station, by, given);
          if (result.carriedOut() && !comment.isBlank()) {
            keepComment(by, subjectOf(given), comment);
          }
          return result;
        });
  }

  /** Journals a comment on an alarm, as an acknowledgement would, and acknowledges nothing. */
  public CommandResult comment(Caller caller, String alarm, String text) {
    ActionCall call = Action.ACKNOWLEDGE.with(Map.of("alarm", alarm, "comment", text));
    return checked(
        caller,
        "a comment",
        call,
        (station, by, given) -> {
          keepComment(by, given.alarm(), given.text("comment"));
          return new CommandResult(Outcome.DONE, "comment recorded");
        });
  }

  /**
   * Checks the role, runs the job, and journals its result as an entry of this kind.
   *
   * @param what names it in a refusal, as in "a new account"
   */
  public CommandResult carryOutJob(
      Caller caller, Role needed, String what, Event.Kind kind, Job job) {
    if (!caller.may(needed)) {
      return forbid(caller, what, needed);
    }
    if (operations == null) {
      return refuse(caller, what, Outcome.REFUSED, NO_COMMANDS);
    }
    try {
      CommandResult result = job.run();
      if (!result.carriedOut()) {
        return refuse(caller, what, result.outcome(), result.text());
      }
      Event.Audit audit = new Event.Audit(caller.who(), caller.from(), true);
      journal.accept(new Note("station", kind, caller.who() + ": " + result.text(), audit));
      return result;
    } catch (BadInput e) {
      return refuse(caller, what, Outcome.INVALID, e.getMessage());
    }
  }

  /** The role that may write this point; empty if it can only be read. */
  public Optional<Role> writtenBy(String point) {
    return PointWrite.of(point, view.snapshot().settings()).map(write -> write.action().role());
  }

  /** A pump's mode and the station's profile take text, and a setpoint a number in its unit. */
  public CommandResult write(Caller caller, String point, @Nullable Object value) {
    PointWrite write = PointWrite.of(point, view.snapshot().settings()).orElse(null);
    // Null must not read as an argument that was left out.
    return write == null
        ? refuse(caller, "a write", Outcome.INVALID, Words.quoted(point) + " can only be read")
        : carryOut(caller, write.with(Objects.requireNonNullElse(value, Double.NaN)));
  }

  /**
   * Audits a message that is no command. A caller who may give none at all is told that instead.
   */
  public CommandResult malformed(Caller caller, String why) {
    return caller.may(Role.OPERATOR)
        ? refuse(caller, "a command", Outcome.INVALID, why)
        : forbid(caller, "a command", Role.OPERATOR);
  }

  /** Audits what a protocol had to turn away before it became a command. */
  public CommandResult refuse(Caller caller, String what, Outcome outcome, String why) {
    Event.Audit audit = new Event.Audit(caller.who(), caller.from(), false);
    String text = caller.who() + ": refused " + what + ": " + why;
    journal.accept(new Note("station", Event.Kind.COMMAND, text, audit));
    return new CommandResult(outcome, why);
  }

  private CommandResult checked(Caller caller, String what, ActionCall call, Action.Effect effect) {
    if (!caller.may(call.action().role())) {
      return forbid(caller, what, call.action().role());
    }
    if (operations == null) {
      return refuse(caller, what, Outcome.REFUSED, NO_COMMANDS);
    }
    try {
      return effect.apply(operations, caller, new Arguments(call, view.snapshot().control()));
    } catch (BadInput e) {
      return refuse(caller, what, Outcome.INVALID, e.getMessage());
    }
  }

  private static String subjectOf(Arguments given) throws BadInput {
    return given.has("alarm") ? given.alarm() : given.has("pump") ? given.pump() : "station";
  }

  private void keepComment(Caller caller, String subject, String comment) {
    Event.Audit audit = new Event.Audit(caller.who(), caller.from(), true);
    String text = caller.who() + ": comment: " + comment;
    journal.accept(
        new Note(subject, Event.Kind.COMMAND, text, audit, new EventDetail.Comment(comment)));
  }

  private CommandResult forbid(Caller caller, String what, Role needed) {
    return refuse(caller, what, Outcome.FORBIDDEN, caller.whyNot(needed));
  }
}
