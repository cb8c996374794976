package dev.wetwell.controller.level;

import dev.wetwell.controller.signal.Lists;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A level that an engineer has put in for a test. It only adds to the pumps and alarms that the
 * real water calls for: the instruments, their checks and the metering never see it.
 *
 * @param run null unless one is under way
 * @param testAlarms the ids of the alarms that only a simulation raised, until they are over
 */
public record LevelSimulation(@Nullable Run run, List<String> testAlarms) {

  public static final LevelSimulation NONE = new LevelSimulation(null, List.of());

  public static final long DEFAULT_MS = 300_000;
  public static final long MAX_MS = 1_800_000;

  /** What the words of an alarm that is only a test begin with, in the journal too. */
  private static final String MARK = "TEST: ";

  /** What stands in for the advice of an alarm that is only a test. */
  public static final String ADVICE =
      "An engineer is testing the station with a simulated level; acknowledge it.";

  /**
   * One simulation.
   *
   * @param levelsM those that it has been set to, oldest first
   * @param stagesOn one bit for each stage that the simulated level has started and not stopped
   * @param tooLow whether the real water has been too low to pump since the level was last set
   * @param interrupted whether the controller has restarted since, which ends it
   */
  public record Run(
      String who,
      List<Double> levelsM,
      long sinceMs,
      long untilMs,
      int stagesOn,
      boolean tooLow,
      boolean interrupted,
      Results results) {

    private static final int MAX_LEVELS = 12;

    public static Run begin(String who, double levelM, int stagesOn, long nowMs, long forMs) {
      return new Run(
          who, List.of(levelM), nowMs, nowMs + forMs, stagesOn, false, false, Results.NONE);
    }

    public double levelM() {
      return levelsM.get(levelsM.size() - 1);
    }

    public Run movedTo(String by, double levelM, long endsAtMs) {
      List<Double> levels =
          levelM == levelM() ? levelsM : Lists.withLatest(levelsM, levelM, MAX_LEVELS);
      return new Run(by, levels, sinceMs, endsAtMs, stagesOn, false, interrupted, results);
    }

    public Run with(int stages) {
      return new Run(who, levelsM, sinceMs, untilMs, stages, tooLow, interrupted, results);
    }

    public Run with(Results seen) {
      return new Run(who, levelsM, sinceMs, untilMs, stagesOn, tooLow, interrupted, seen);
    }

    public Run foundTooLow() {
      return new Run(
          who, levelsM, sinceMs, untilMs, stagesOn, true, interrupted, results.withTooLow());
    }
  }

  /**
   * By id: the pumps that it called, those of them that ran, and the alarms that it raised.
   *
   * @param tooLow whether the real water ever stopped its pumps, or kept them off
   */
  public record Results(
      List<String> called, List<String> ran, List<String> alarms, boolean tooLow) {

    static final Results NONE = new Results(List.of(), List.of(), List.of(), false);

    public Results withCall(String pump) {
      return new Results(plus(called, pump), ran, alarms, tooLow);
    }

    public Results withRun(String pump) {
      return new Results(called, plus(ran, pump), alarms, tooLow);
    }

    public Results withAlarm(String alarm) {
      return new Results(called, ran, plus(alarms, alarm), tooLow);
    }

    Results withTooLow() {
      return new Results(called, ran, alarms, true);
    }
  }

  /** Whether there is neither a simulation, nor an alarm left of one. */
  public boolean isIdle() {
    return run == null && testAlarms.isEmpty();
  }

  public boolean isOn() {
    return run != null && !run.interrupted();
  }

  /** NaN, which compares false with everything, unless it is on. */
  public double levelM() {
    return run != null && isOn() ? run.levelM() : Double.NaN;
  }

  public int stagesOn() {
    return run != null && isOn() ? run.stagesOn() : 0;
  }

  /** Whether the real water keeps off pumps that the simulated level calls for. */
  public boolean isTooLow() {
    return run != null && run.tooLow() && stagesOn() != 0;
  }

  public long leftMs(long nowMs) {
    return run != null && isOn() ? Math.max(0, run.untilMs() - nowMs) : 0;
  }

  public boolean isTest(String alarm) {
    return testAlarms.contains(alarm);
  }

  /** Words about an alarm, marked if it is only a test. */
  public String marked(String alarm, String words) {
    return isTest(alarm) ? MARK + words : words;
  }

  public String advice(String alarm, String ifReal) {
    return isTest(alarm) ? ADVICE : ifReal;
  }

  public LevelSimulation with(@Nullable Run next) {
    return new LevelSimulation(next, testAlarms);
  }

  public LevelSimulation withTest(String alarm, boolean test) {
    return new LevelSimulation(
        run,
        test
            ? plus(testAlarms, alarm)
            : testAlarms.stream().filter(each -> !each.equals(alarm)).toList());
  }

  /** What a restart leaves: enough to say how far it came. */
  LevelSimulation afterRestart() {
    return run == null
        ? this
        : with(
            new Run(run.who, run.levelsM, run.sinceMs, run.untilMs, 0, false, true, run.results));
  }

  LevelSimulation by(String somebody) {
    return run == null
        ? this
        : with(
            new Run(
                somebody,
                run.levelsM,
                run.sinceMs,
                run.untilMs,
                run.stagesOn,
                run.tooLow,
                run.interrupted,
                run.results));
  }

  private static List<String> plus(List<String> ids, String id) {
    return ids.contains(id) ? ids : Stream.concat(ids.stream(), Stream.of(id)).toList();
  }
}
