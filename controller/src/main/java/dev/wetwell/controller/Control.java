package dev.wetwell.controller;

import dev.wetwell.controller.CommandHandler.Applied;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmDefinitions;
import dev.wetwell.controller.alarm.AlarmEvaluator;
import dev.wetwell.controller.alarm.AlarmInputs;
import dev.wetwell.controller.alarm.SimulatedAlarms;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.demand.DemandRules;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.Dispatcher;
import dev.wetwell.controller.dispatch.LikelyOutage;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.dispatch.ReasonSettings;
import dev.wetwell.controller.dispatch.RunLimits;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.floattest.FloatTestGuide;
import dev.wetwell.controller.forecast.OverflowForecast;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelRules;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.power.PowerAtBoot;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.routine.Routines;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.speed.SpeedRules;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The control logic of one station. It keeps no state and reads no clock: the same state and inputs
 * always give the same step, live, in a simulation or in a test.
 */
public final class Control {
  private final StationSettings settings;
  private final LevelRules levelRules;
  private final InputQualifier qualifier;
  private final DemandRules demandRules;
  private final Dispatcher dispatcher;
  private final @Nullable SpeedRules speedRules;
  private final OverflowForecast forecast;
  private final List<Alarm> alarms;
  private final AlarmEvaluator evaluator;
  private final ServiceTracker serviceTracker;
  private final FloatTestCommands floatTest;
  private final CommandHandler commands;
  private final SimulationRules simulation;

  public Control(StationSettings settings) {
    this.settings = settings;
    double highLevelM = settings.alarms().highLevelM();
    double[] capacitiesM3s =
        settings.pumps().stream()
            .filter(PumpSettings::servesStages)
            .mapToDouble(PumpSettings::capacityM3s)
            .toArray();
    double lowestStopM =
        settings.profiles().stream()
            .flatMap(profile -> profile.stages().stream())
            .mapToDouble(Stage::stopM)
            .min()
            .orElse(Double.NaN);
    levelRules =
        new LevelRules(
            settings.level(),
            settings.storage(),
            new LevelRules.Elevations(
                lowestStopM,
                Math.min(lowestStopM, settings.routines().pumpDown().toM()),
                highLevelM,
                settings.meter().overflowM()));
    qualifier = new InputQualifier(settings, levelRules);
    demandRules =
        new DemandRules(
            settings.demand(), settings.level(), settings.storage(), capacitiesM3s, levelRules);
    dispatcher =
        new Dispatcher(
            settings.dispatch(),
            settings.pumps(),
            ReasonSettings.of(
                settings.units(),
                settings.demand(),
                settings.level(),
                settings.routines().pumpDown().toM()));
    speedRules = settings.speed() == null ? null : new SpeedRules(settings.speed(), highLevelM);
    forecast =
        new OverflowForecast(
            settings.storage(),
            settings.meter(),
            settings.level(),
            settings.demand(),
            settings.pumps(),
            settings.dispatch(),
            settings.profiles(),
            settings.speed(),
            settings.power(),
            highLevelM);
    alarms =
        AlarmDefinitions.of(
            new AlarmDefinitions.Equipment(
                settings.alarms(),
                settings.level(),
                settings.demand().stages(),
                settings.profiles(),
                settings.pumps(),
                settings.power(),
                settings.site(),
                settings.routines().floatTest(),
                settings.meter(),
                settings.storage(),
                settings.devices(),
                settings.inputs(),
                settings.outputs()),
            forecast);
    evaluator = new AlarmEvaluator(alarms);
    simulation = new SimulationRules(settings);
    serviceTracker = new ServiceTracker(settings, alarmIds());
    floatTest = new FloatTestCommands(settings, forecast);
    commands =
        new CommandHandler(
            settings,
            alarms,
            serviceTracker,
            new PumpReport(settings, dispatcher, this::reason),
            floatTest);
  }

  public Step step(State before, ScanInputs inputs) {
    NextState state = new NextState(before, inputs.image());

    qualifier.qualify(state, inputs);
    simulation.endInterrupted(state);
    List<Applied> pressed = commands.applyAll(state, state.panel.pressedSince(before.panel()));
    List<Applied> requested = commands.applyAll(state, inputs.requests());
    demand(state, before);
    supply(state);
    limit(state);
    dispatch(state);
    List<TaskStatus> tasks = serviceTracker.apply(state, before);
    simulation.notePumps(state);
    evaluateAlarms(state, tasks, inputs);

    State after = state.done(OutputMapper.of(settings, state, before.outputs()));
    List<CommandResult> results = CommandHandler.answerAll(requested, after, state.log);
    CommandHandler.answerAll(pressed, after, state.log);
    return new Step(after, state.log.events(), results);
  }

  /** The state before the first scan, whose clock goes on from {@code retained.clockMs()}. */
  public State boot(Retained retained) {
    return retained.restore(settings, alarms);
  }

  /** The state from which this logic goes on, where that of another station file ran until now. */
  public State carryOver(Control before, State state) {
    return new CarryOver(before.settings, state, settings, boot(before.retained(state))).state();
  }

  /** A clear for each active alarm of another station file that this one lacks. */
  public List<Note> endedAlarms(Control before, State state) {
    List<String> kept = alarmIds();
    return IntStream.range(0, before.alarms.size())
        .filter(index -> state.alarms().states().get(index).isActive())
        .mapToObj(before.alarms::get)
        .filter(alarm -> !kept.contains(alarm.id()))
        .map(
            alarm ->
                new Note(
                    alarm.id(),
                    Event.Kind.CLEAR,
                    "removed from the station file (was: " + alarm.message() + ")",
                    null))
        .toList();
  }

  public Retained retained(State state) {
    return Retained.of(settings, alarms, state);
  }

  /** Why this pump is or is not running, for how long, and what would change that. */
  public String reason(State state, int pump) {
    String reason = dispatcher.reason(state.lineup(), pump, state.demand(), state.nowMs());
    if (state.level().simulation().isTooLow() && !state.lineup().pump(pump).motor().called()) {
      reason += "; the real water is too low for the simulated level to start it";
    }
    Trip lockout = state.lineup().pump(pump).protection().lockout();
    // Whoever reads why a pump is locked out needs the site's own note on that fault.
    String note =
        lockout == null
            ? ""
            : settings.alarms().note(lockout.fault().alarmId(settings.pumps().get(pump).id()));
    return note.isEmpty() ? reason : reason + ". " + note;
  }

  /** At the present inflow, with the pumps that can still start; NaN where it is not known. */
  public double secondsToOverflow(State state) {
    return forecast.seconds(
        new OverflowForecast.Scene(
            state.image(),
            state.level().level().elevationM(),
            state.meter(),
            state.profile(),
            state.demand(),
            state.power(),
            state.lineup()));
  }

  public FloatTestGuide floatTest(State state) {
    return floatTest.guide(state);
  }

  public String levelSource(State state) {
    return levelRules.describe(state.level().level());
  }

  public StationSettings settings() {
    return settings;
  }

  public List<String> alarmIds() {
    return alarms.stream().map(Alarm::id).toList();
  }

  /** Every alarm, in the order of their states in {@link State#alarms}. */
  public List<Alarm> alarms() {
    return alarms;
  }

  private void demand(NextState state, State before) {
    state.profile =
        state.profile.next(
            settings.profiles(),
            state.image,
            state.power.isOnGeneratorSide(),
            state.lineup.maintenance() == null ? state.wallClock : null,
            state.log);
    List<Stage> stages = settings.profiles().get(state.profile.active()).stages();
    int stagesOn = state.levelLoop.staged(stages, state.demand.stagesOn());
    Demand water =
        demandRules.next(
            state.demand,
            stages,
            state.lineup.withFoundRunning(stagesOn, stages.size()),
            new DemandRules.Scene(
                before.level().level(), state.level, state.isWaitingForIo(), state.nowMs));
    if (isLevelAwaited(state)) {
      state.demand = water.remembering(state.demand);
      return;
    }
    Demand allowed = floatTest.step(state, water);
    Routines.Scene scene =
        new Routines.Scene(
            settings.level(),
            state.level,
            allowed,
            state.lineup,
            () -> dispatcher.together(state.lineup, state.nowMs),
            state.power.source() == Power.Source.MAINS,
            state.wallClock,
            state.nowMs);
    state.routines = state.routines.next(settings.routines(), scene, state.log);
    state.demand =
        allowed
            .raisedTo(
                simulation.next(
                    state, water, state.routines.call(settings.routines(), state.nowMs)))
            .after(state.demand, () -> state.lineup.count(Lineup::isServing));
  }

  /** True while start-up still waits for the level's device, and a pump is undecided. */
  private boolean isLevelAwaited(NextState state) {
    Level.Source best =
        settings.level().sensors().isEmpty() ? Level.Source.FLOATS : Level.Source.SENSOR;
    return state.isWaitingForIo()
        && state.level.level().source() != best
        && state.lineup.hasUndecided();
  }

  private void supply(NextState state) {
    boolean wanted = state.demand.pumps() > 0;
    boolean live = false;
    for (int index = 0; index < settings.pumps().size(); index++) {
      Pump pump = state.lineup.pump(index);
      wanted |= pump.mode() == Mode.HAND || pump.ownLevelCall() == OwnLevelCall.WANTED;
      live |= pump.motor().isLive() && settings.pumps().get(index).isElectric();
    }
    if (!state.power.isKnown()) {
      state.power =
          PowerAtBoot.found(
              settings.power(), state.power, state.image, state.isWaitingForIo(), live);
    }
    state.power =
        state.power.next(
            settings.power(),
            state.image,
            new Power.Load(
                wanted,
                state.demand.pumps(),
                state.level.level().elevationM(),
                live,
                state.lineup.maintenance() != null),
            state.wallClock,
            state.log);
  }

  /** Sets what the profile and the supply allow. */
  private void limit(NextState state) {
    Power power = state.power;
    RunLimits was = state.lineup.limits();
    if (!isLevelAwaited(state)) {
      state.profile =
          state.profile.atHighWater(
              settings.profiles(),
              state.image,
              power.isOnGeneratorSide(),
              state.demand,
              state.lineup.count(pump -> pump.motor().isLive() && !Lineup.isServing(pump)),
              state.log);
    }
    boolean outage = power.isLive() && LikelyOutage.isShown(settings.pumps(), state.lineup);
    boolean motorRuns = LikelyOutage.aMotorRuns(settings.pumps(), state.lineup);
    boolean returned = was.likelyOutage() && motorRuns;
    if (returned) {
      state.lineup = LikelyOutage.ended(state.lineup);
    }
    int carried = power.maxPumps(settings.power(), settings.pumps().size());
    long poweredAtMs = returned ? state.nowMs : Math.min(was.poweredAtMs(), state.nowMs);
    state.lineup =
        state.lineup.with(
            new RunLimits(
                state.profile.maxRunning(settings.profiles()),
                // Pumps that all stayed called would start together when the power came back.
                outage ? Math.min(LikelyOutage.maxCalled(state.lineup), carried) : carried,
                was.bootedAtMs(),
                power.isLive() ? poweredAtMs : Times.NEVER,
                power.outage(settings.power()),
                state.ioWait.untilMs(),
                power.isKnown(),
                outage,
                motorRuns ? LikelyOutage.failed(state.lineup) : was.failedWithPower()));
  }

  private void dispatch(NextState state) {
    Level level = state.level.level();
    double levelM =
        state.demand.isHeldBack()
            ? Double.NaN
            : state.level.forOwnLevelsM(settings.level(), state.nowMs);
    noteLevelUse(state, levelM);
    state.lineup =
        dispatcher.next(
            state.lineup, state.demand, levelM, state.meter.isFalling(), state.nowMs, state.log);
    if (speedRules != null) {
      SpeedRules.Outcome speeds =
          speedRules.next(
              state.levelLoop, state.lineup, state.demand, level, state.elapsedMs, state.nowMs);
      state.levelLoop = speeds.loop();
      state.lineup = speeds.lineup();
      noteLevelUse(state, levelM);
    }
  }

  private void evaluateAlarms(NextState state, List<TaskStatus> tasks, ScanInputs inputs) {
    AlarmInputs alarmInputs = alarmInputs(state, state.level, tasks, inputs);
    long repeatMs = settings.alarms().repeatMs();
    if (state.level.simulation().isIdle()) {
      state.alarms = state.alarms.next(evaluator, alarmInputs, repeatMs, state.log);
      return;
    }
    SimulatedAlarms told =
        new SimulatedAlarms(state.alarms, state.level.simulation())
            .next(
                alarms,
                alarmInputs(state, state.level.with(LevelSimulation.NONE), tasks, inputs),
                (before, log) -> before.next(evaluator, alarmInputs, repeatMs, log),
                state.log);
    state.alarms = told.alarms();
    state.level = state.level.with(told.simulation());
  }

  private static AlarmInputs alarmInputs(
      NextState state, LevelState level, List<TaskStatus> tasks, ScanInputs inputs) {
    return new AlarmInputs(
        state.image,
        level,
        state.profile,
        state.demand,
        state.lineup,
        state.power,
        state.site,
        state.meter,
        state.routines.floatTest(),
        state.servicing,
        tasks,
        state.panel.handedOver(),
        state.nowMs < state.panel.testUntilMs(),
        state.unconfirmedModes,
        inputs.systemFaults());
  }

  private void noteLevelUse(NextState state, double ownLevelM) {
    state.demand =
        state.demand.withLevelUse(
            speedRules == null
                ? null
                : speedRules.held(state.levelLoop, state.lineup, state.level.level(), state.nowMs),
            !Double.isNaN(ownLevelM));
  }
}
