package dev.wetwell.controller.floattest;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.floattest.FloatTestRun.Phase;
import dev.wetwell.controller.instrument.FloatSettings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The float test under way, the results of earlier ones, and the schedule.
 *
 * @param outcome of the last test, in words that name nobody; empty before the first
 */
public record FloatTesting(
    FloatTestRun run,
    List<FloatResult> results,
    FloatTestTurn turn,
    String outcome,
    long endedAtWallMs) {

  public static final FloatTesting NONE =
      new FloatTesting(FloatTestRun.NONE, List.of(), FloatTestTurn.NONE, "", 0);

  public boolean isUnderWay() {
    return phase() != Phase.IDLE && phase() != Phase.ARMED;
  }

  public Phase phase() {
    return run.phase();
  }

  public boolean isOn() {
    return phase() != Phase.IDLE;
  }

  /** What is left of the water's call. */
  public Demand holding(Demand water) {
    return phase() == Phase.RISING ? water.heldBack(run.untilMs()) : water;
  }

  public Demand.@Nullable Call call() {
    return run.lowering() ? new Demand.Call(1, Demand.Cause.FLOAT_TEST, run.untilMs()) : null;
  }

  /** Whether high water is the test's own doing, and under its control. */
  public boolean explainsHighWater() {
    return (phase() == Phase.RISING || phase() == Phase.FALLING) && !run.doubtsTheLevel();
  }

  public boolean explainsLowWater() {
    return phase() == Phase.FALLING || phase() == Phase.REFILLING;
  }

  public boolean isOverdue(FloatTestSettings settings, long nowMs) {
    return nowMs - turn.owedSinceMs() >= settings.overdueMs();
  }

  public Optional<FloatResult> result(String id) {
    return results.stream().filter(each -> each.proof().id().equals(id)).findFirst();
  }

  /** Whether a float that the station still has stands as failed. */
  public boolean isAlarmed(List<FloatSettings> floats) {
    return !results.isEmpty() && !alarmed(floats).isEmpty();
  }

  public List<String> alarmed(List<FloatSettings> floats) {
    return floats.stream()
        .map(FloatSettings::id)
        .filter(id -> result(id).filter(FloatResult::alarmed).isPresent())
        .toList();
  }

  /** Ends the alarm, and keeps the verdicts. */
  public FloatTesting afterReset() {
    return withResults(
        results.stream()
            .map(each -> new FloatResult(each.proof(), each.atWallMs(), false))
            .toList());
  }

  /** No test outlives the logic that began it. */
  public FloatTesting brokenOff(String cause) {
    return isOn() ? with(run.brokenOff(cause)) : this;
  }

  FloatTesting with(FloatTestRun next) {
    return new FloatTesting(next, results, turn, outcome, endedAtWallMs);
  }

  FloatTesting with(FloatTestTurn next) {
    return next.equals(turn) ? this : new FloatTesting(run, results, next, outcome, endedAtWallMs);
  }

  FloatTesting withResults(List<FloatResult> next) {
    return new FloatTesting(run, next, turn, outcome, endedAtWallMs);
  }
}
