package dev.wetwell.controller.demand;

import dev.wetwell.controller.level.FloatTree;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelSettings;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.signal.Times;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out how many pumps the water calls for, from the best that is known of it. */
public final class DemandRules {
  private final DemandSettings settings;
  private final @Nullable RandomStart randomStart;
  private final LevelSettings instruments;
  private final StageStorage storage;
  private final double largestPumpM3s;
  private final int pumps;
  private final double highLevelM;

  /** Takes the capacities of the pumps that serve the stages. */
  public DemandRules(
      DemandSettings settings,
      LevelSettings instruments,
      StageStorage storage,
      double[] capacitiesM3s,
      double highLevelM) {
    this.settings = settings;
    this.instruments = instruments;
    this.storage = storage;
    this.highLevelM = highLevelM;
    randomStart = settings.randomStart();
    largestPumpM3s = Arrays.stream(capacitiesM3s).max().orElse(Double.NaN);
    pumps = capacitiesM3s.length;
  }

  /** The stages' call, before the high float, the spares and the cut-off have their say. */
  private record Staged(Demand.Call call, int stagesOn, FloatRun floatRun, BlindRun blindRun) {
    Staged(int pumps, Demand.Cause cause, int stagesOn, FloatRun floatRun, BlindRun blindRun) {
      this(new Demand.Call(pumps, cause, blindRun.untilMs()), stagesOn, floatRun, blindRun);
    }
  }

  /** Takes the stages of the profile in force, and those of them that were on. */
  public Demand next(
      Demand before,
      List<Stage> profile,
      int stagesOn,
      Level levelBefore,
      LevelState state,
      long nowMs) {
    List<Stage> stages = randomStart == null ? profile : randomStart.vary(profile, before.cycles());
    Level level = state.level();
    Staged staged =
        switch (level.source()) {
          case SENSOR -> bySensor(stages, stagesOn, level.elevationM());
          case FLOATS -> byFloats(before, stagesOn, state.floats(), nowMs);
          case HIGH_FLOAT, NONE ->
              blind(before, levelBefore, level.source() == Level.Source.HIGH_FLOAT, nowMs);
        };
    Demand.Call call = Probe.of(staged.call(), before.call(), state, nowMs);

    BackupRun backup = before.backupRun().next(settings, instruments, state, nowMs);
    if (backup.isCalling(nowMs)) {
      call =
          new Demand.Call(
              Math.max(call.pumps(), settings.backup().pumps()),
              Demand.Cause.BACKUP,
              backup.untilMs());
    }
    boolean high =
        backup.saysHigh()
            || level.elevationM() >= highLevelM
            || (!backup.setAside() && state.reaches(instruments, highLevelM).isOn());
    // The time of a backup run is reckoned for its own pumps, so the spares stop with the float.
    boolean everyStageOn = (backup.saysHigh() ? call : staged.call()).pumps() >= stages.size();
    SpareRun spares = before.spareRun().next(settings.spareDelayMs(), everyStageOn, high, nowMs);
    if (spares.on() && pumps > call.pumps() && call.cause() != Demand.Cause.PROBE) {
      call = new Demand.Call(pumps, Demand.Cause.SPARES, Times.NEVER);
    }

    boolean tooLow =
        level.elevationM() <= settings.lowCutoffM().orElse(Double.NaN)
            || state.belowLowFloat(instruments).isOn();
    long cycles = before.cycles() + (before.stagesOn() & ~staged.stagesOn() & 1);
    return new Demand(
        call,
        tooLow && !backup.isCalling(nowMs),
        high,
        stages,
        staged.stagesOn(),
        cycles,
        staged.floatRun(),
        staged.blindRun(),
        backup,
        spares);
  }

  private static Staged bySensor(List<Stage> stages, int stagesOn, double levelM) {
    int on = stagesOn;
    for (int index = 0; index < stages.size(); index++) {
      if (levelM >= stages.get(index).startM()) {
        on |= 1 << index;
      } else if (levelM <= stages.get(index).stopM()) {
        on &= ~(1 << index);
      }
    }
    return new Staged(
        Integer.bitCount(on), Demand.Cause.LEVEL, on, FloatRun.IDLE, BlindRun.SIGHTED);
  }

  private Staged byFloats(Demand before, int stagesOn, FloatTree floats, long nowMs) {
    long limitMs = settings.floatRunLimitMs();
    int on =
        before
            .floatRun()
            .stages(instruments, floats, settings.stages().size(), stagesOn, limitMs, nowMs);
    FloatRun run = before.floatRun().next(instruments, floats, on, limitMs, nowMs);
    on = run.timedOut() ? 0 : on;
    return new Staged(Integer.bitCount(on), Demand.Cause.FLOATS, on, run, BlindRun.SIGHTED);
  }

  private Staged blind(Demand before, Level levelBefore, boolean guarded, long nowMs) {
    DemandSettings.Action action = settings.whenLost().action();
    int were = Integer.bitCount(before.stagesOn());
    BlindRun run =
        before.blindRun().phase() == BlindRun.Phase.SIGHTED
            ? BlindRun.begin(runOutMs(levelBefore, were), nowMs)
            : before.blindRun();
    run = run.next(settings.whenLost(), !guarded && action == DemandSettings.Action.TIMED, nowMs);
    Demand.Cause cause;
    if (!guarded && action != DemandSettings.Action.TIMED) {
      cause = action == DemandSettings.Action.HOLD ? Demand.Cause.HELD : Demand.Cause.NO_LEVEL;
    } else if (run.phase() == BlindRun.Phase.RUN_OUT) {
      cause = Demand.Cause.RUN_OUT;
    } else {
      cause = guarded ? Demand.Cause.HIGH_FLOAT_ONLY : Demand.Cause.TIMED;
    }
    int timed = cause == Demand.Cause.TIMED && run.phase() == BlindRun.Phase.RUN ? 1 : 0;
    return new Staged(
        cause == Demand.Cause.HELD || cause == Demand.Cause.RUN_OUT ? were : timed,
        cause,
        before.stagesOn(),
        FloatRun.IDLE,
        run);
  }

  /**
   * The least time in which these pumps could reach the stop level, so that they cannot run dry.
   */
  private long runOutMs(Level last, int running) {
    if (running == 0 || Double.isNaN(last.elevationM())) {
      return 0;
    }
    double leftM3 = storage.volumeM3(last.elevationM()) - storage.volumeM3(settings.lowestStopM());
    return Math.round(1000 * Math.max(0, leftM3) / (running * largestPumpM3s));
  }
}
