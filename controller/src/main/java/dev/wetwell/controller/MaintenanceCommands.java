package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.unit.Durations;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Begins, renews and ends the maintenance of a pump or of the station. */
final class MaintenanceCommands {
  private static final String THE_STATION = "the station";

  private final StationSettings settings;
  private final List<Alarm> alarms;
  private final PumpReport report;
  private final ModeCommands modes;

  MaintenanceCommands(
      StationSettings settings, List<Alarm> alarms, PumpReport report, ModeCommands modes) {
    this.settings = settings;
    this.alarms = alarms;
    this.report = report;
    this.modes = modes;
  }

  CommandAnswer pump(
      NextState state, int index, Command.SetMaintenance command, CommandRequest by) {
    String who = by.who();
    String id = settings.pumps().get(index).id();
    Pump pump = state.lineup.pump(index);
    Maintenance was = pump.maintenance();
    long limitMs = Maintenance.maxPumpReminderMs(settings.alarms().maintenanceReminderMs());
    Optional<String> refusal = refusal(id, was, command, who, limitMs);
    if (refusal.isPresent()) {
      return refused(id, refusal.get());
    }
    if (command.on()) {
      Maintenance now = begun(state, was, command, who);
      state.lineup = state.lineup.with(index, pump.with(pump.selector().with(now)));
      String change = logBegun(state, by, id, id, was, now);
      return new CommandAnswer(id, after -> stopped(change, pump, after, index));
    }
    if (was == null) {
      return done(id, id + " was not under maintenance");
    }
    end(state, state.lineup.with(index, pump.with(pump.selector().withoutMaintenance())));
    String change = logEnded(state, by, id, id, was, command.note());
    return new CommandAnswer(
        id, after -> new CommandResult(Outcome.DONE, change + "; it " + doing(after, index)));
  }

  CommandAnswer station(NextState state, Command.SetMaintenance command, CommandRequest by) {
    String who = by.who();
    Maintenance was = state.lineup.maintenance();
    Optional<String> refusal =
        refusal(THE_STATION, was, command, who, settings.alarms().maintenanceReminderMs());
    if (refusal.isPresent()) {
      return refused(STATION, refusal.get());
    }
    if (command.on()) {
      Maintenance now = begun(state, was, command, who);
      if (was == null) {
        takeStation(state, now);
      }
      state.lineup = state.lineup.withMaintenance(now);
      String change = logBegun(state, by, STATION, THE_STATION, was, now);
      return new CommandAnswer(
          STATION, after -> new CommandResult(Outcome.DONE, change + levelControl(after.lineup())));
    }
    if (was == null) {
      return done(STATION, "the station was not under maintenance" + still(state.lineup));
    }
    end(state, state.lineup.withMaintenance(null));
    String change = logEnded(state, by, STATION, THE_STATION, was, command.note());
    return done(STATION, change + still(state.lineup));
  }

  /** Ends whatever was ordered before, and could start a pump later. */
  static void takeStation(NextState state, Maintenance work) {
    state.routines = state.routines.withoutPumpDown().withoutFlush();
    state.lineup =
        state
            .lineup
            .with(
                state.lineup.pumps().stream()
                    .map(pump -> pump.with(pump.selector().withoutHand()))
                    .toList())
            .withMaintenance(work);
  }

  private static Optional<String> refusal(
      String subject,
      @Nullable Maintenance was,
      Command.SetMaintenance command,
      String who,
      long limitMs) {
    if (was != null && !was.isOwnedBy(who) && (command.on() || !command.byEngineer())) {
      return Optional.of(was.refusal(subject));
    }
    if (command.forMs().isEmpty()) {
      return Optional.empty();
    }
    if (!command.on()) {
      return Optional.of("the end of maintenance takes no duration");
    }
    long forMs = command.forMs().getAsLong();
    return forMs > 0 && forMs <= limitMs
        ? Optional.empty()
        : Optional.of(
            "the reminder for %s can be put off by more than 0 s and at most %s"
                .formatted(subject, Durations.show(limitMs)));
  }

  private Maintenance begun(
      NextState state, @Nullable Maintenance was, Command.SetMaintenance command, String who) {
    return new Maintenance(
        who,
        was != null && command.note().isEmpty() ? was.note() : command.note(),
        was == null ? state.wallClock.wallMs(state.nowMs) : was.sinceWallMs(),
        state.nowMs + command.forMs().orElse(settings.alarms().maintenanceReminderMs()));
  }

  /** An alarm that stood before the work, and still does, is news to whoever takes over. */
  private void end(NextState state, Lineup without) {
    for (int index = 0; index < alarms.size(); index++) {
      Alarm alarm = alarms.get(index);
      if (!alarm.repeats()
          && state.alarms.states().get(index).isSteadilyActive()
          && alarm.work().mayCause(state.lineup, state.nowMs)
          && !alarm.work().mayCause(without, state.nowMs)) {
        state.alarms = state.alarms.change(index, each -> each.afresh());
      }
    }
    state.lineup = without;
  }

  private static String logBegun(
      NextState state,
      CommandRequest by,
      String subject,
      String name,
      @Nullable Maintenance was,
      Maintenance now) {
    String verb = was == null ? "began" : "renewed";
    ServiceCommands.enter(
        state,
        by,
        subject,
        Event.Kind.SERVICE,
        "%s maintenance of %s%s".formatted(verb, name, now.quotedNote()));
    return "%s is %s%s, with a reminder in %s"
        .formatted(
            name,
            was == null ? "" : "still ",
            now.words(),
            Durations.show(now.remindAtMs() - state.nowMs));
  }

  private static String logEnded(
      NextState state,
      CommandRequest by,
      String subject,
      String name,
      Maintenance was,
      String note) {
    ServiceCommands.enter(
        state,
        by,
        subject,
        Event.Kind.SERVICE,
        "ended %smaintenance of %s%s%s"
            .formatted(
                was.isOwnedBy(by.who()) ? "" : was.owner() + "'s ",
                name,
                was.quotedNote(),
                note.isEmpty() ? "" : ": " + note));
    return "the maintenance of " + name + " has ended";
  }

  private CommandResult stopped(String change, Pump before, State after, int index) {
    Pump pump = after.lineup().pump(index);
    if (pump.maintenance() == null) {
      return new CommandResult(Outcome.DONE, change + "; a later command has ended that");
    }
    if (pump.mode() == Mode.HAND) {
      return pump.selector().panel() == Mode.HAND
          ? new CommandResult(
              Outcome.PARTLY_DONE,
              change + ", but its panel switch is at Hand, and the panel wins: stop it there")
          : new CommandResult(Outcome.DONE, change + "; it " + report.doing(after, index));
    }
    CommandResult result = modes.off(change, before.motor(), after, index);
    return new CommandResult(
        result.outcome(),
        result.text()
            + (after.lineup().available() == 0 ? ". No pump is left for the water" : "")
            + ". Isolate it at the panel before you touch it");
  }

  /** The wait for a retry begins only with the next scan. */
  private String doing(State after, int index) {
    Pump pump = after.lineup().pump(index);
    Trip lockout = pump.protection().lockout();
    return lockout == null || pump.mode() != Mode.AUTO
        ? report.doing(after, index)
        : "is in Auto, and locked out by " + lockout.fault().words();
  }

  private String levelControl(Lineup lineup) {
    String inAuto = pumps(lineup, pump -> pump.mode() == Mode.AUTO);
    return ". Other people's commands, schedules and retries are held back. "
        + (inAuto.isEmpty()
            ? "No pump is in Auto, so nothing holds the water"
            : "The level still starts and stops "
                + inAuto
                + ": put a pump under maintenance too before you work on it");
  }

  private String still(Lineup lineup) {
    String pumps = pumps(lineup, pump -> pump.maintenance() != null);
    return pumps.isEmpty() ? "" : "; still under maintenance: " + pumps;
  }

  private String pumps(Lineup lineup, Predicate<Pump> which) {
    return IntStream.range(0, settings.pumps().size())
        .filter(index -> which.test(lineup.pump(index)))
        .mapToObj(index -> settings.pumps().get(index).id())
        .collect(Collectors.joining(", "));
  }
}
