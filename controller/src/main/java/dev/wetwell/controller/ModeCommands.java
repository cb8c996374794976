package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.dispatch.StartOutlook;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Selector;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.unit.Durations;
import java.util.Optional;

/** Puts a pump to Hand, Off or Auto, or holds it out. */
final class ModeCommands {
  private final StationSettings settings;
  private final PumpReport report;

  ModeCommands(StationSettings settings, PumpReport report) {
    this.settings = settings;
    this.report = report;
  }

  CommandAnswer set(NextState state, int index, Command.SetMode command, String who) {
    String id = command.pump();
    Pump pump = state.lineup.pump(index);
    Mode mode = command.mode();
    Mode panel = pump.selector().panel();
    // Off and a hold-out are allowed unless the panel switch is at Hand.
    if (panel == Mode.HAND
        || (mode == Mode.HAND && panel != Mode.AUTO)
        || (mode == Mode.AUTO && panel == Mode.OFF)) {
      return refused(
          id,
          id
              + "'s panel switch "
              + (panel == null ? "cannot be read" : "is not at Auto")
              + ", and the panel wins");
    }
    Optional<String> barred = barredByMaintenance(state.lineup, index, command);
    if (barred.isPresent()) {
      return refused(id, barred.get());
    }
    Trip lockout = pump.protection().lockout();
    if (mode == Mode.HAND && lockout != null) {
      return refused(
          id, id + " is locked out by " + lockout.fault().words() + ", which Hand does not bypass");
    }
    boolean timed = mode == Mode.HAND || mode == Mode.HELD_OUT;
    long limitMs =
        mode == Mode.HAND
            ? settings.dispatch().handLimitMs()
            : settings.dispatch().holdOutLimitMs();
    long forMs = command.forMs().orElse(limitMs);
    if (timed ? forMs <= 0 || forMs > limitMs : command.forMs().isPresent()) {
      return refused(
          id,
          mode.key()
              + " for "
              + id
              + (timed
                  ? " can last more than 0 s and at most " + Durations.show(limitMs)
                  : " takes no duration"));
    }
    Selector selector = pump.selector().commanded(mode, who, state.nowMs + forMs);
    Lineup lineup = state.lineup.with(index, pump.with(selector));
    if (mode == Mode.HAND) {
      StartOutlook outlook = report.outlook(state, lineup, index);
      if (!report.canStartBy(outlook, state.nowMs + forMs, state.nowMs)) {
        return refused(id, id + unrun(outlook, forMs, state.nowMs));
      }
    }
    state.lineup = lineup;
    String change =
        id
            + (mode == Mode.HELD_OUT ? " held out" : " set to " + mode.key())
            + (timed ? " for " + Durations.show(forMs) : "");
    return new CommandAnswer(
        id,
        after -> {
          if (!after.lineup().pump(index).selector().equals(selector)) {
            return new CommandResult(Outcome.DONE, change + "; a later command has replaced that");
          }
          return switch (mode) {
            case HAND -> inHand(change, after, index);
            case AUTO ->
                new CommandResult(Outcome.DONE, change + "; it " + report.doing(after, index));
            case OFF, HELD_OUT -> off(change, pump.motor(), after, index);
          };
        });
  }

  /** Even its owner can only stop a pump under maintenance, or bump it. */
  private Optional<String> barredByMaintenance(Lineup lineup, int index, Command.SetMode command) {
    String id = command.pump();
    Maintenance work = lineup.pump(index).maintenance();
    if (work == null || command.mode() == Mode.OFF || command.mode() == Mode.HELD_OUT) {
      return Optional.empty();
    }
    if (command.mode() == Mode.AUTO) {
      return Optional.of(work.refusal(id));
    }
    // A written point gives no duration, so SCADA that shares the owner's login cannot bump.
    if (command.forMs().orElse(Long.MAX_VALUE) > Maintenance.MAX_BUMP_MS) {
      return Optional.of(
          "%s is %s; to bump it, give Hand a duration of at most %s"
              .formatted(id, work.words(), Durations.show(Maintenance.MAX_BUMP_MS)));
    }
    String offBy = lineup.pump(index).selector().offBy();
    if (offBy != null && !work.isOwnedBy(offBy)) {
      return Optional.of("%s is also Off by %s, who may be working on it too".formatted(id, offBy));
    }
    return lineup.limits().isDead() && settings.pumps().get(index).isElectric()
        ? Optional.of(id + " has no power, and a bump does not wait for it")
        : Optional.empty();
  }

  private static String unrun(StartOutlook outlook, long forMs, long nowMs) {
    return outlook.isPossible()
        ? " cannot start for %s (%s), so a Hand of %s would end before it ran"
            .formatted(
                Durations.show(outlook.earliestMs() - nowMs), outlook.why(), Durations.show(forMs))
        : " cannot start in Hand: it is " + outlook.why();
  }

  private CommandResult inHand(String change, State after, int index) {
    CommandResult result = report.starting(change + "; it", after, index);
    return result.outcome() == Outcome.DONE
        ? result
        : new CommandResult(result.outcome(), result.text() + "; the Hand's time runs meanwhile");
  }

  /** What became of the order to stop. */
  CommandResult off(String change, Motor before, State after, int index) {
    Motor motor = after.lineup().pump(index).motor();
    Optional<String> doubt = PumpReport.doubt(settings.pumps().get(index).run(), after.image());
    if (doubt.isPresent()) {
      return new CommandResult(
          Outcome.PENDING,
          "%s, but %s, so it may still be running; the order is kept until it gets through"
              .formatted(change, doubt.get()));
    }
    long sinceCallMs = after.nowMs() - motor.stoppedAtMs();
    if (before.called() || (motor.running().isOn() && sinceCallMs == 0)) {
      return new CommandResult(Outcome.DONE, change + "; it is told to stop now");
    }
    if (!motor.running().isOn()) {
      return new CommandResult(
          Outcome.DONE,
          change + (motor.running().isOff() ? "; it is at rest" : "; it is not called"));
    }
    return motor.stopping() && sinceCallMs < settings.pumps().get(index).stopTimeoutMs()
        ? new CommandResult(Outcome.DONE, change + "; it has been told to stop")
        : new CommandResult(
            Outcome.PARTLY_DONE, change + ", but it runs without a call: stop it at the panel");
  }
}
