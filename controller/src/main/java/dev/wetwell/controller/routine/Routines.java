package dev.wetwell.controller.routine;

import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.floattest.FloatTesting;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.signal.Renumbering;
import dev.wetwell.controller.signal.Reuse;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The routines together. Each only adds to what the water calls for, but for the float test. */
public record Routines(PumpDown pumpDown, Flush flush, Exercise exercise, FloatTesting floatTest) {
  public static final Routines NONE =
      new Routines(PumpDown.IDLE, Flush.IDLE, Exercise.IDLE, FloatTesting.NONE);

  /** Where a pump-down or a flush stands. */
  public enum Status {
    IDLE,
    /** It waits for a pump, or for the water, and then starts with no further command. */
    ARMED,
    RUNNING
  }

  /**
   * The routines' inputs. The demand is the water's own, unless a float test holds it back.
   *
   * @param pumpsTogether how many main pumps could serve a routine at once, their timers aside
   */
  public record Scene(
      LevelSettings instruments,
      LevelState level,
      Demand demand,
      Lineup lineup,
      IntSupplier pumpsTogether,
      boolean onMains,
      WallClock clock,
      long nowMs) {
    /** While the station is under maintenance, a routine begins only on command. */
    boolean runsUnasked() {
      return lineup.maintenance() == null;
    }

    boolean isLevelKnown() {
      return demand.cause() == Demand.Cause.LEVEL || demand.cause() == Demand.Cause.FLOATS;
    }
  }

  public Routines next(RoutineSettings settings, Scene scene, EventLog log) {
    PumpDown nextDown = pumpDown.next(settings.pumpDown(), scene, log);
    RoutineSettings.ExerciseSettings idle = settings.exercise();
    return new Routines(
        nextDown,
        flush.next(settings.flush(), scene, log),
        idle == null
            ? exercise
            : exercise.next(idle, scene, nextDown.isOn(scene.nowMs()) || floatTest.call() != null),
        floatTest);
  }

  public Demand.@Nullable Call call(RoutineSettings settings, long nowMs) {
    if (flush.isOn(nowMs)) {
      return new Demand.Call(settings.flush().pumps(), Demand.Cause.FLUSH, flush.untilMs());
    }
    if (pumpDown.isOn(nowMs)) {
      return new Demand.Call(1, Demand.Cause.PUMP_DOWN, pumpDown.untilMs());
    }
    return exercise.pump() < 0
        ? floatTest.call()
        : new Demand.Call(1, Demand.Cause.EXERCISE, exercise.untilMs(), exercise.pump());
  }

  /** Empty if the water is down already, or its level is not known. */
  public Optional<Routines> withPumpDown(
      RoutineSettings settings, LevelSettings instruments, LevelState level, long nowMs) {
    return PumpDown.isWorthIt(settings.pumpDown(), instruments, level)
        ? Optional.of(
            new Routines(pumpDown.begun(settings.pumpDown(), nowMs), flush, exercise, floatTest))
        : Optional.empty();
  }

  public Routines withFlush() {
    return new Routines(pumpDown, flush.asked(), exercise, floatTest);
  }

  public Routines withoutPumpDown() {
    return new Routines(pumpDown.cancelled(), flush, exercise, floatTest);
  }

  public Routines withoutFlush() {
    return new Routines(pumpDown, flush.cancelled(), exercise, floatTest);
  }

  public Routines with(FloatTesting next) {
    return Reuse.isSame(next, floatTest) ? this : new Routines(pumpDown, flush, exercise, next);
  }

  /** Whether a pump-down or a flush is under way. */
  public boolean isEmptying(long nowMs) {
    return pumpDown.isOn(nowMs) || flush.isOn(nowMs);
  }

  public Status pumpDownStatus(Lineup lineup, long nowMs) {
    return pumpDown.isOn(nowMs) ? underWay(lineup) : Status.IDLE;
  }

  public Status flushStatus(Lineup lineup, long nowMs) {
    return flush.isOn(nowMs) ? underWay(lineup) : flush.waiting() ? Status.ARMED : Status.IDLE;
  }

  private static Status underWay(Lineup lineup) {
    return lineup.count(pump -> Lineup.isServing(pump) && !pump.isUnanswered()) > 0
        ? Status.RUNNING
        : Status.ARMED;
  }

  /** A restart ends a float test, and an exercise, whose pump may have another place by then. */
  public Routines retained() {
    return new Routines(
        pumpDown, flush, Exercise.IDLE, floatTest.brokenOff("the controller restarted"));
  }

  /**
   * After an edit, which ends a float test, and an exercise if it removes the routine or its pump.
   */
  public Routines carried(RoutineSettings settings, Renumbering pumps) {
    int pump = settings.exercise() == null ? -1 : pumps.placeOf(exercise.pump());
    return new Routines(
        pumpDown,
        flush,
        pump < 0 ? Exercise.IDLE : new Exercise(pump, exercise.untilMs()),
        floatTest.brokenOff("the station file was reloaded"));
  }
}
