package dev.wetwell.controller.demand;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.EmptyWellReading;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelRules;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.ResponseTest;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.signal.Times;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out how many pumps the water calls for, from the best that is known of it. */
public final class DemandRules {
  /**
   * Pumps that have not brought the water under the top start float in this time are not keeping
   * up.
   */
  private static final long UNSEEN_RISE_MS = 600_000;

  private final DemandSettings settings;
  private final @Nullable RandomStart randomStart;
  private final LevelSettings instruments;
  private final LostLevelRules lostLevelRules;
  private final int pumps;
  private final double headroomM;
  private final LevelRules.Elevations elevations;

  /** Takes the capacities of the pumps that serve the stages. */
  public DemandRules(
      DemandSettings settings,
      LevelSettings instruments,
      StageStorage storage,
      double[] capacitiesM3s,
      LevelRules levelRules) {
    this.settings = settings;
    this.instruments = instruments;
    elevations = levelRules.elevations();
    headroomM = elevations.overflowM() - instruments.lowestM(FloatSettings.Role.HIGH);
    randomStart = settings.randomStart();
    lostLevelRules =
        new LostLevelRules(
            settings,
            instruments,
            storage,
            Arrays.stream(capacitiesM3s).max().orElse(Double.NaN),
            levelRules);
    pumps = capacitiesM3s.length;
  }

  /**
   * What is known of the water.
   *
   * @param startingUp whether a level may yet come from a device that has not answered
   */
  public record Scene(Level levelBefore, LevelState level, boolean startingUp, long nowMs) {}

  /** Takes the stages of the profile in force, and those of them that were on. */
  public Demand next(Demand before, List<Stage> profile, int stagesOn, Scene scene) {
    LevelState state = scene.level();
    long nowMs = scene.nowMs();
    Level level = state.level();
    StageCall staged = staged(before, varied(profile, before.cycles()), stagesOn, scene);
    long cycles = before.cycles() + (before.stagesOn() & ~staged.stagesOn() & 1);
    ResponseTest test = state.test();
    boolean heldBack = test != null && test.holdsBack();
    Demand.Call call = staged.call();
    if (test != null) {
      call =
          new Demand.Call(
              Math.max(test.pumps(), heldBack ? 0 : call.pumps()), Demand.Cause.PROBE, Times.NEVER);
    }
    BackupRun backup =
        before
            .backupRun()
            .next(
                settings.backup(),
                staged.stages(),
                headroomM,
                staged.call().cause() == Demand.Cause.ESTIMATE,
                instruments,
                state,
                nowMs);
    if (backup.isCalling(nowMs)) {
      call =
          new Demand.Call(
              Math.max(call.pumps(), settings.backup().pumps()),
              Demand.Cause.BACKUP,
              backup.untilMs());
    }
    boolean high =
        backup.saysHigh()
            || staged.high()
            || state.readsLowAt(elevations.highM())
            || (!backup.setAside()
                && level.source() != Level.Source.SENSOR
                && state.reaches(instruments, elevations.highM()).isOn());
    // The time of a backup run is reckoned for its own pumps, so the spares stop with the float.
    boolean everyStageOn = (backup.saysHigh() ? call : staged.call()).pumps() >= profile.size();
    boolean mayBeHigh = !high && state.isAboveEveryInstrument(instruments);
    long spareDelayMs = Math.max(settings.spareDelayMs(), mayBeHigh ? UNSEEN_RISE_MS : 0);
    SpareRun spares = before.spareRun().next(spareDelayMs, everyStageOn, high || mayBeHigh, nowMs);
    if (spares.on() && pumps > call.pumps() && !heldBack) {
      call = new Demand.Call(pumps, Demand.Cause.SPARES, Times.NEVER);
    }
    boolean tooLow =
        level.elevationM() <= settings.lowCutoffM().orElse(Double.NaN)
            || state.belowLowFloat(instruments).isOn();
    Demand.Grounds grounds = before.grounds();
    return new Demand(
        call,
        staged.call().equals(grounds.byStages())
            ? grounds
            : new Demand.Grounds(
                staged.call(),
                grounds.routine(),
                grounds.ended(),
                grounds.held(),
                grounds.forOwnLevels()),
        tooLow && !backup.isCalling(nowMs),
        high,
        // The lead's next start is known from the scan in which it stops.
        randomStart == null || cycles == before.cycles()
            ? staged.stages()
            : staged(before, varied(profile, cycles), stagesOn, scene).stages(),
        staged.stagesOn(),
        cycles,
        staged.floatRun(),
        staged.timedRun(),
        backup,
        spares);
  }

  private List<Stage> varied(List<Stage> profile, long cycles) {
    return randomStart == null ? profile : randomStart.vary(profile, cycles);
  }

  private StageCall staged(Demand before, List<Stage> stages, int stagesOn, Scene scene) {
    return switch (scene.level().level().source()) {
      case SENSOR -> bySensor(stages, stagesOn, scene.level());
      case FLOATS -> byFloats(before, stages, stagesOn, scene.level(), scene.nowMs());
      case HIGH_FLOAT, NONE -> lostLevelRules.next(before, stages, scene);
    };
  }

  private StageCall bySensor(List<Stage> designed, int stagesOn, LevelState state) {
    EmptyWellReading dry = state.emptyWellReading();
    List<Stage> stages = designed;
    double highM = elevations.highM();
    if (dry != null) {
      double stopM = elevations.lowestStopM();
      stages =
          designed.stream()
              .map(
                  each ->
                      new Stage(
                          dry.raised(each.startM(), stopM),
                          dry.raised(each.stopM(), stopM),
                          each.standby()))
              .toList();
      highM = dry.raised(highM, stopM);
    }
    double levelM = state.level().elevationM();
    int on = Stage.onAt(stages, stagesOn, levelM);
    // The raised stop may be under the low float, which would then start and stop the pumps itself.
    if (dry != null && state.belowLowFloat(instruments).isOn()) {
      on = 0;
    }
    return StageCall.of(Demand.Cause.LEVEL, stages, on, levelM >= highM);
  }

  private StageCall byFloats(
      Demand before, List<Stage> stages, int stagesOn, LevelState state, long nowMs) {
    long limitMs = settings.floatRunLimitMs();
    int on =
        before
            .floatRun()
            .stages(instruments, state.floats(), stages.size(), stagesOn, limitMs, nowMs);
    FloatRun run = before.floatRun().next(instruments, state.floats(), on, limitMs, nowMs);
    int called = run.timedOut() ? 0 : on;
    long untilMs =
        called == 0 ? Times.NEVER : run.endsAtMs(instruments, state.floats(), limitMs, nowMs);
    return new StageCall(
        new Demand.Call(Integer.bitCount(called), Demand.Cause.FLOATS, untilMs),
        stages,
        called,
        false,
        run,
        TimedRun.SIGHTED);
  }
}
