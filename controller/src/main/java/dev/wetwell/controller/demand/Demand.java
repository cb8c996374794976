package dev.wetwell.controller.demand;

import dev.wetwell.controller.signal.Renumbering;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the water, or a routine, calls for.
 *
 * @param grounds what lies under the call, for the reasons
 * @param cutOff whether the water is too low for automatic running
 * @param high whether the water is high enough to override a cycle lockout
 * @param stages those in force
 * @param stagesOn one bit for each stage that has started and not yet stopped
 * @param cycles how often the lead stage has stopped
 */
public record Demand(
    Call call,
    Grounds grounds,
    boolean cutOff,
    boolean high,
    List<Stage> stages,
    int stagesOn,
    long cycles,
    FloatRun floatRun,
    TimedRun timedRun,
    BackupRun backupRun,
    SpareRun spareRun) {

  /** What decides the number of pumps. */
  public enum Cause {
    LEVEL,
    FLOATS,
    BACKUP,
    SPARES,
    PROBE,
    /** The water balance stands in for the level. */
    ESTIMATE,
    RUN_OUT,
    TIMED,
    HELD,
    HIGH_FLOAT_ONLY,
    NO_LEVEL,
    PUMP_DOWN,
    FLUSH,
    EXERCISE,
    SIMULATION,
    /** A float test lets the water rise. */
    HELD_BACK,
    FLOAT_TEST
  }

  /**
   * A call for pumps.
   *
   * @param untilMs when the timer behind a timed cause runs out
   * @param only the one pump that is meant, or -1 for any
   */
  public record Call(int pumps, Cause cause, long untilMs, int only) {
    public Call(int pumps, Cause cause, long untilMs) {
      this(pumps, cause, untilMs, -1);
    }
  }

  /**
   * What lies under the call.
   *
   * @param byStages the stages' own call, which the high float, the spares or a routine may exceed
   * @param routine the call of one that is under way, even if the water calls for more
   * @param ended the cause that has just ended, while pumps that it called are still to stop
   * @param held null unless drives hold one level
   * @param forOwnLevels whether the reading will do for a low-flow or sump pump
   */
  public record Grounds(
      Call byStages,
      @Nullable Call routine,
      @Nullable Cause ended,
      @Nullable HeldLevel held,
      boolean forOwnLevels) {}

  /** What a restart keeps: the stages that are on, and the runs that go by the clock. */
  public record Memory(
      int stagesOn,
      long cycles,
      FloatRun floatRun,
      TimedRun timedRun,
      BackupRun backupRun,
      SpareRun spareRun) {
    public static final Memory NONE =
        new Memory(0, 0, FloatRun.IDLE, TimedRun.SIGHTED, BackupRun.IDLE, SpareRun.IDLE);

    public Demand atBoot(List<Stage> stages) {
      Call none = new Call(0, Cause.NO_LEVEL, Times.NEVER);
      return new Demand(
          none,
          new Grounds(none, null, null, null, false),
          false,
          false,
          stages,
          stagesOn & ((1 << stages.size()) - 1),
          cycles,
          floatRun,
          timedRun,
          backupRun,
          spareRun);
    }
  }

  public Memory memory() {
    return new Memory(stagesOn, cycles, floatRun, timedRun, backupRun, spareRun);
  }

  /** The same call, with the memory of the demand before, since the level may only be late. */
  public Demand remembering(Demand before) {
    return new Demand(
        call,
        grounds,
        cutOff,
        high,
        stages,
        stagesOn | before.stagesOn,
        before.cycles,
        before.floatRun,
        before.timedRun,
        backupRun,
        before.spareRun);
  }

  /** After an edit that gives these stages. */
  public Demand carried(Renumbering places, List<Stage> edited, Renumbering pumps) {
    int called = edited.size() < stages.size() ? Math.min(pumps(), edited.size()) : pumps();
    return new Demand(
        new Call(called, call.cause(), call.untilMs(), pumps.placeOf(call.only())),
        grounds,
        cutOff,
        high,
        edited.size() == stages.size() ? stages : edited,
        places.bitsOf(stagesOn),
        cycles,
        floatRun,
        timedRun,
        backupRun,
        spareRun);
  }

  public int pumps() {
    return call.pumps();
  }

  public Cause cause() {
    return call.cause();
  }

  public boolean takes(int pump) {
    return call.only() < 0 || call.only() == pump;
  }

  /** No pump, until this time at the latest. The stages follow the water all the same. */
  public Demand heldBack(long untilMs) {
    return new Demand(
        new Call(0, Cause.HELD_BACK, untilMs),
        grounds,
        cutOff,
        high,
        stages,
        stagesOn,
        cycles,
        floatRun,
        timedRun,
        backupRun,
        SpareRun.IDLE);
  }

  public boolean isHeldBack() {
    return cause() == Cause.HELD_BACK;
  }

  /**
   * A routine never lowers the call, nor replaces the high float or a test of the level. A
   * simulation leaves it to the water wherever that calls as many.
   */
  public Demand raisedTo(@Nullable Call routine) {
    boolean raises =
        routine != null
            && routine.pumps() >= pumps()
            && !(routine.cause() == Cause.SIMULATION && routine.pumps() == pumps())
            && cause() != Cause.BACKUP
            && cause() != Cause.SPARES
            && cause() != Cause.PROBE;
    if (routine == null && grounds.routine() == null) {
      return this;
    }
    return with(
        routine != null && raises ? routine : call,
        new Grounds(
            grounds.byStages(), routine, grounds.ended(), grounds.held(), grounds.forOwnLevels()));
  }

  /** Notes the cause that has ended since {@code before}, of the pumps that are serving. */
  public Demand after(Demand before, IntSupplier serving) {
    Cause ended = grounds.ended();
    if (pumps() < before.pumps()) {
      ended = before.cause() == cause() ? null : before.cause();
    } else if (ended != null && serving.getAsInt() <= pumps()) {
      ended = null;
    }
    return ended == grounds.ended()
        ? this
        : with(
            call,
            new Grounds(
                grounds.byStages(),
                grounds.routine(),
                ended,
                grounds.held(),
                grounds.forOwnLevels()));
  }

  public Demand withLevelUse(@Nullable HeldLevel held, boolean forOwnLevels) {
    return Objects.equals(held, grounds.held()) && forOwnLevels == grounds.forOwnLevels()
        ? this
        : with(
            call,
            new Grounds(
                grounds.byStages(), grounds.routine(), grounds.ended(), held, forOwnLevels));
  }

  private Demand with(Call nextCall, Grounds next) {
    return new Demand(
        nextCall, next, cutOff, high, stages, stagesOn, cycles, floatRun, timedRun, backupRun,
        spareRun);
  }

  /** The level at which the stages come to call this many pumps, which is more than they do. */
  public double startM(int pumps) {
    int place = pumps - 1 - Integer.bitCount(stagesOn);
    return place < 0 ? stages.get(pumps - 1).startM() : levels(false, Stage::startM)[place];
  }

  /** The level at which the stages that are on no longer call this many pumps. */
  public double stopM(int pumps) {
    double[] stops = levels(true, Stage::stopM);
    // An edit of the stages may have left fewer on than are called, until the next scan.
    return pumps <= stops.length ? stops[pumps - 1] : Stage.lowestStopM(stages);
  }

  /** Of the stages that are on, or of those that are off; lowest first. */
  private double[] levels(boolean on, ToDoubleFunction<Stage> level) {
    return IntStream.range(0, stages.size())
        .filter(stage -> ((stagesOn & 1 << stage) != 0) == on)
        .mapToDouble(stage -> level.applyAsDouble(stages.get(stage)))
        .sorted()
        .toArray();
  }

  public boolean callsStandby() {
    return Stage.anyStandby(stages, stagesOn);
  }

  /** When the high float's call ends, or ended. */
  public long backupUntilMs() {
    return backupRun.untilMs();
  }

  /** When the high float was last up. */
  public long highFloatAtMs() {
    return backupRun.wetAtMs();
  }

  public boolean highFloatHangs() {
    return backupRun.hangs();
  }

  public boolean stopFloatHangs() {
    return floatRun.stopFloatHangs();
  }
}
