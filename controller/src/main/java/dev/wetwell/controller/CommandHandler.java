package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.invalid;
import static dev.wetwell.controller.CommandAnswer.pending;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventDetail;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.Holds;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out commands, or says why not. One that is refused changes nothing. */
final class CommandHandler {
  private final StationSettings settings;
  private final List<String> alarmIds;
  private final ModeCommands modes;
  private final ResetCommands resets;
  private final RoutineCommands routines;
  private final FloatTestCommands floatTest;
  private final AlarmCommands alarms;
  private final CalibrationCommands calibrations;
  private final SimulationRules simulation;
  private final ServiceCommands service;
  private final TaskCommands tasks;
  private final MaintenanceCommands maintenance;

  /**
   * A command that has been applied, and is answered at the end of its scan.
   *
   * @param place of its event in the log, ahead of those that it causes
   */
  record Applied(CommandRequest request, CommandAnswer answer, int place) {}

  CommandHandler(
      StationSettings settings,
      List<Alarm> definitions,
      ServiceTracker serviceTracker,
      PumpReport report,
      FloatTestCommands floatTest) {
    this.floatTest = floatTest;
    this.settings = settings;
    alarmIds = definitions.stream().map(Alarm::id).toList();
    modes = new ModeCommands(settings, report);
    calibrations = new CalibrationCommands(settings);
    simulation = new SimulationRules(settings);
    resets = new ResetCommands(settings, report);
    routines = new RoutineCommands(settings, report);
    alarms = new AlarmCommands(settings, alarmIds);
    service = new ServiceCommands(settings, report);
    tasks = new TaskCommands(serviceTracker);
    maintenance = new MaintenanceCommands(settings, definitions, report, modes);
  }

  List<Applied> applyAll(NextState state, List<CommandRequest> requests) {
    return requests.isEmpty()
        ? List.of()
        : requests.stream()
            .map(each -> new Applied(each, guarded(state, each), state.log.size()))
            .toList();
  }

  /** Logs each with its answer. Of two lists, the later is answered first, so that places hold. */
  static List<CommandResult> answerAll(List<Applied> commands, State after, EventLog log) {
    if (commands.isEmpty()) {
      return List.of();
    }
    List<CommandResult> results = new ArrayList<>();
    for (Applied each : commands) {
      CommandResult result = each.answer().result().apply(after);
      log.insert(each.place() + results.size(), event(each, result, after.nowMs()));
      results.add(result);
    }
    return List.copyOf(results);
  }

  private static Event event(Applied applied, CommandResult result, long nowMs) {
    CommandRequest request = applied.request();
    String text = request.who() + (result.carriedOut() ? ": " : ": refused: ") + result.text();
    Event.Audit audit = new Event.Audit(request.who(), request.from(), result.carriedOut());
    EventDetail detail =
        request.command() instanceof Command.Acknowledge given && given.alarm() == null
            ? new EventDetail.AllAcknowledged()
            : null;
    return new Event(nowMs, applied.answer().subject(), Event.Kind.COMMAND, text, audit, detail);
  }

  /** Whoever presses a button stands at the panel, which maintenance does not lock. */
  private CommandAnswer guarded(NextState state, CommandRequest request) {
    Optional<CommandAnswer> refusal =
        PanelState.isPress(request)
            ? Optional.empty()
            : MaintenanceGuard.refusal(settings, state.lineup, request);
    return refusal.orElseGet(() -> apply(state, request));
  }

  private CommandAnswer apply(NextState state, CommandRequest request) {
    Command command = request.command();
    String who = request.who();
    if (command instanceof Command.SetMaintenance set) {
      return set.pump() == null
          ? maintenance.station(state, set, request)
          : toPump(set.pump(), index -> maintenance.pump(state, index, set, request));
    }
    if (command instanceof Command.SetMode set) {
      return toPump(set.pump(), index -> modes.set(state, index, set, who));
    }
    if (command instanceof Command.Reset reset) {
      return reset.pump() == null
          ? resets.all(state)
          : toPump(reset.pump(), index -> resets.pump(state, index));
    }
    if (command instanceof Command.SetProfile set) {
      return setProfile(state, set.name(), who);
    }
    if (command instanceof Command.PumpDown) {
      return routines.pumpDown(state);
    }
    if (command instanceof Command.CancelPumpDown) {
      return routines.cancelPumpDown(state);
    }
    if (command instanceof Command.Flush) {
      return routines.flush(state);
    }
    if (command instanceof Command.CancelFlush) {
      return routines.cancelFlush(state);
    }
    if (command instanceof Command.TestFloats) {
      return floatTest.begin(state, who);
    }
    if (command instanceof Command.CancelFloatTest) {
      return floatTest.cancel(state);
    }
    if (command instanceof Command.SelfTest) {
      state.panel = state.panel.testing(state.nowMs);
      return done(STATION, "self-test started");
    }
    if (command instanceof Command.ConfirmModes) {
      state.unconfirmedModes = UnconfirmedModes.NONE;
      state.alarms =
          state.alarms.change(alarmIds.indexOf(UnconfirmedModes.ALARM), AlarmState::acknowledged);
      return done(STATION, "the pumps' modes are confirmed");
    }
    if (command instanceof Command.Calibrate given) {
      return calibrations.calibrate(state, given, who);
    }
    if (command instanceof Command.RevertCalibration given) {
      return calibrations.revert(state, given, who);
    }
    if (command instanceof Command.SimulateLevel given) {
      return simulation.simulate(state, given, who);
    }
    if (command instanceof Command.EndSimulation) {
      return simulation.end(state, who);
    }
    if (command instanceof Command.RecoverHolds recover) {
      return recoverHolds(state, recover);
    }
    return applyService(state, request).orElseGet(() -> alarms.answer(state, command));
  }

  /** Empty for a command that is not about the logbook or the pumps' service. */
  private Optional<CommandAnswer> applyService(NextState state, CommandRequest request) {
    Command command = request.command();
    CommandAnswer answer = null;
    if (command instanceof Command.AddNote note) {
      answer = toPumpOrStation(note.pump(), () -> service.note(state, note, request));
    } else if (command instanceof Command.AddTask add) {
      answer = toPumpOrStation(add.pump(), () -> tasks.add(state, add));
    } else if (command instanceof Command.CompleteTask complete) {
      answer = tasks.complete(state, complete, request);
    } else if (command instanceof Command.RemoveTask remove) {
      answer = tasks.remove(state, remove.task(), request);
    } else if (command instanceof Command.ReplacePump replace) {
      answer =
          toPump(replace.pump(), index -> service.replace(state, index, replace.note(), request));
    } else if (command instanceof Command.NamePump name) {
      answer = toPump(name.pump(), index -> service.name(state, index, name.name()));
    } else if (command instanceof Command.SetLead lead) {
      answer =
          lead.pump() == null
              ? service.alternate(state)
              : toPump(lead.pump(), index -> service.lead(state, index));
    }
    return Optional.ofNullable(answer);
  }

  private CommandAnswer toPumpOrStation(@Nullable String id, Supplier<CommandAnswer> command) {
    return id == null ? command.get() : toPump(id, index -> command.get());
  }

  private CommandAnswer recoverHolds(NextState state, Command.RecoverHolds late) {
    long remindAtMs = state.nowMs + settings.alarms().maintenanceReminderMs();
    Maintenance ofStation = late.station();
    List<String> held = new ArrayList<>();
    if (ofStation != null && state.lineup.maintenance() == null) {
      held.add("the station");
      MaintenanceCommands.takeStation(state, ofStation.remindingAt(remindAtMs));
    }
    for (int index = 0; index < settings.pumps().size(); index++) {
      String id = settings.pumps().get(index).id();
      Holds holds = late.pumps().get(id);
      if (holds != null) {
        state.lineup =
            state.lineup.with(
                index, holds.addedTo(state.lineup.pump(index), state.nowMs, remindAtMs));
        held.add(id);
      }
    }
    state.unconfirmedModes = UnconfirmedModes.FOUND_LATE;
    state.alarms =
        state.alarms.change(alarmIds.indexOf(UnconfirmedModes.ALARM), AlarmState::afresh);
    return done(
        STATION,
        "a state appeared after the start; Off, held out, latched or under maintenance by it: "
            + (held.isEmpty() ? "nothing" : String.join(", ", held)));
  }

  private CommandAnswer setProfile(NextState state, @Nullable String name, String who) {
    List<String> names = settings.profiles().stream().map(SetpointProfile::name).toList();
    if (name != null && !names.contains(name)) {
      return invalid(
          "there is no profile \"" + name + "\"; the profiles are " + String.join(", ", names));
    }
    state.profile = state.profile.commanding(name, who);
    SetpointProfile over = state.profile.overridingPin(settings.profiles(), state.image);
    if (name == null) {
      return done(STATION, "the profile is chosen by inputs and schedules again");
    }
    String chosen = "profile " + name + " chosen";
    return over == null
        ? done(STATION, chosen)
        : pending(
            STATION, chosen + ", but " + over.name() + " stays in force while its input is on");
  }

  private CommandAnswer toPump(String id, IntFunction<CommandAnswer> command) {
    int index = settings.pumpIndex(id);
    if (index >= 0) {
      return command.apply(index);
    }
    return invalid(
        "there is no pump \""
            + id
            + "\"; the pumps are "
            + settings.pumps().stream().map(PumpSettings::id).collect(Collectors.joining(", ")));
  }
}
