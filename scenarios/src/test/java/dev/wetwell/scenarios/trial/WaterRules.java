package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.scenarios.trial.RuleViolation.Rule;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The standing rules against flooding and dry running, written from the manual and not the logic.
 */
final class WaterRules {
  /** Time for a frozen reading to be doubted and then tested. */
  private static final long LONGEST_DRY_RUN_MS = 5_400_000;

  /** Time for pumps to be stopped to test a reading, and for it to rise. */
  private static final long LONGEST_TEST_MS = 900_000;

  private final PlantTruth truth;
  private final Observed seen;
  private final InstrumentView sight;
  private final MotorRules motors;
  private final StationSettings station;
  private final double cutoffM;
  private final double lowFloatM;
  private final double[] startsM;
  private final int leastLimit;
  private final ElapsedTimer[] aboveStart;
  private final ElapsedTimer[] idle;
  private final ElapsedTimer high = new ElapsedTimer();
  private final ElapsedTimer longHigh = new ElapsedTimer();
  private final ElapsedTimer notHigh = new ElapsedTimer();
  private final ElapsedTimer low = new ElapsedTimer();
  private final ElapsedTimer notLow = new ElapsedTimer();
  private final ElapsedTimer floatUp = new ElapsedTimer();
  private final ElapsedTimer floatDown = new ElapsedTimer();
  private final ElapsedTimer dry = new ElapsedTimer();
  private final ElapsedTimer testing = new ElapsedTimer();
  private boolean floatRoseAfresh;
  private boolean backupOver;
  private int wanted;

  WaterRules(PlantTruth truth, Observed seen, InstrumentView sight, MotorRules motors) {
    this.truth = truth;
    this.seen = seen;
    this.sight = sight;
    this.motors = motors;
    station = truth.station;
    lowFloatM =
        station.level().floats().stream()
            .filter(each -> each.role() == FloatSettings.Role.LOW)
            .mapToDouble(FloatSettings::atM)
            .min()
            .orElse(Double.NEGATIVE_INFINITY);
    cutoffM = Math.max(station.demand().lowCutoffM().orElse(Double.NEGATIVE_INFINITY), lowFloatM);
    // Whichever profile is in force, the water is then over its start and within its limit.
    startsM =
        IntStream.range(0, station.demand().stages().size())
            .mapToDouble(
                stage ->
                    station.profiles().stream()
                        .mapToDouble(profile -> profile.stages().get(stage).startM())
                        .max()
                        .orElseThrow())
            .toArray();
    leastLimit =
        station.profiles().stream().mapToInt(SetpointProfile::maxRunning).min().orElseThrow();
    aboveStart = ElapsedTimer.many(startsM.length);
    idle = ElapsedTimer.many(station.pumps().size());
  }

  /** The controller is not running; its delays begin again when it does. */
  void down() {
    Stream.concat(Stream.of(high, longHigh, low, floatUp, dry), Stream.of(aboveStart))
        .forEach(ElapsedTimer::end);
    // What is left of a backup run is kept for when it is back.
    if (!backupOver) {
      floatDown.end();
    }
  }

  /** How many pumps the water plainly called for at the last check. */
  int wanted() {
    return wanted;
  }

  void check(long stepMs) {
    long nowMs = truth.nowMs();
    long lagMs = sight.lagMs;
    double levelM = truth.plant.levelM();
    double highM = station.alarms().highLevelM();
    boolean plainlyNotHigh =
        notHigh.outlasts(
            levelM < highM - InstrumentView.MARGIN_M && !sight.highMayBeUp, nowMs, lagMs);
    boolean plainlyNotLow =
        notLow.outlasts(levelM > cutoffM + InstrumentView.MARGIN_M, nowMs, lagMs);
    motors.check(
        stepMs,
        !(plainlyNotHigh && sight.unfooled && sight.steady),
        !(plainlyNotLow && sight.unfooled));

    backupOver =
        floatDown.outlasts(!sight.highMayBeUp, nowMs, station.demand().backup().runMs() + lagMs);
    boolean seenLow =
        (sight.trusted() && sight.steady && levelM < cutoffM - InstrumentView.MARGIN_M)
            || (sight.byFloatsAlone() && levelM < lowFloatM);
    if (low.outlasts(seenLow && backupOver, nowMs, lagMs) && runsInAuto()) {
      throw new RuleViolation(Rule.LOW_CUTOFF, "a pump runs in Auto under the cut-off");
    }
    if (dry.outlasts(
        levelM < 0.01 && runsInAuto() && isDryRunningAvoidable(), nowMs, LONGEST_DRY_RUN_MS)) {
      throw new RuleViolation(Rule.DRY_RUNNING, "one faulty instrument keeps a pump running dry");
    }

    boolean floatCalls = floatCalls(nowMs);
    boolean isHigh =
        high.outlasts(sight.oneSees && levelM >= highM + sight.marginM(), nowMs, lagMs)
            || floatCalls;
    if (seen.floatTest() == FloatTestRun.Phase.RISING && !floatCalls) {
      heldBack(levelM);
      return;
    }
    wanted = Math.max(stagesWanted(), floatCalls ? station.demand().backup().pumps() : 0);
    boolean lasting =
        longHigh.outlasts(
            isHigh && wanted >= startsM.length, nowMs, station.demand().spareDelayMs() + lagMs);
    checkIdle(lasting ? idle.length : wanted, isHigh, stepMs);
  }

  /** A float test may keep every pump idle, but not at design high water. */
  private void heldBack(double levelM) {
    wanted = 0;
    Stream.concat(Stream.of(longHigh), Stream.of(idle)).forEach(ElapsedTimer::end);
    if (sight.unfooled && levelM > station.routines().floatTest().peakM()) {
      throw new RuleViolation(Rule.NO_IDLE_PUMP, "a float test holds the pumps back too long");
    }
  }

  /** An honest high float gets its run whatever else lies, and pumps on if nothing does. */
  private boolean floatCalls(long nowMs) {
    floatRoseAfresh = !sight.highMayBeUp || (floatRoseAfresh && sight.honestHighUp);
    boolean up = floatUp.outlasts(sight.honestHighUp, nowMs, sight.lagMs);
    boolean withinItsRun =
        floatRoseAfresh
            && !floatUp.outlasts(sight.honestHighUp, nowMs, station.demand().backup().runMs());
    return up && (sight.unfooled || withinItsRun);
  }

  private int stagesWanted() {
    int stages = 0;
    for (int stage = 0; stage < startsM.length; stage++) {
      boolean above =
          (sight.oneSees || sight.byFloatsAlone())
              && truth.plant.levelM() >= startsM[stage] + sight.marginM();
      stages += aboveStart[stage].outlasts(above, truth.nowMs(), sight.lagMs) ? 1 : 0;
    }
    return stages;
  }

  private boolean runsInAuto() {
    for (int pump = 0; pump < idle.length; pump++) {
      if (seen.isCalled(pump)
          && !truth.mayBeInHand(pump)
          && station.pumps().get(pump).role() != PumpSettings.Role.SUMP) {
        return true;
      }
    }
    return false;
  }

  /** The manual owns that it cannot be avoided with one pump, at a seeming flood, or on drives. */
  private boolean isDryRunningAvoidable() {
    boolean twoPumps =
        leastLimit > 1
            && station.dispatch().maxDischargeM3s().isEmpty()
            && IntStream.range(0, idle.length)
                    .filter(
                        pump ->
                            station.pumps().get(pump).ownLevels() == null
                                && motors.isUntroubled(pump)
                                && !motors.isAccused(pump))
                    .count()
                > 1;
    return truth.injectedFaultCount() == 1
        && twoPumps
        && station.speed() == null
        && !seen.isActive("high_level")
        && station.demand().whenLost().action() != DemandSettings.Action.HOLD;
  }

  private void checkIdle(int pumps, boolean isHigh, long stepMs) {
    int serving = 0;
    int live = 0;
    double liveM3s = 0;
    for (int pump = 0; pump < idle.length; pump++) {
      PumpSettings its = station.pumps().get(pump);
      boolean isLive = seen.isCalled(pump) || truth.plant.isRunning(pump);
      serving +=
          seen.isCalled(pump) && its.ownLevels() == null && truth.isUp(its.run().device()) ? 1 : 0;
      live += isLive ? 1 : 0;
      liveM3s += isLive ? its.capacityM3s() : 0;
    }
    boolean briefTest =
        !testing.outlasts(seen.isTestingTheLevel(), truth.nowMs(), LONGEST_TEST_MS)
            && seen.isTestingTheLevel()
            && truth.plant.levelM() < station.meter().overflowM() - InstrumentView.MARGIN_M;
    boolean lacking = serving < pumps && live < leastLimit && !briefTest;
    boolean overriding = isHigh && station.dispatch().highLevelOverridesCycle();
    for (int pump = 0; pump < idle.length; pump++) {
      PumpSettings its = station.pumps().get(pump);
      boolean could =
          lacking
              && !seen.isCalled(pump)
              && its.ownLevels() == null
              && (!its.isElectric() || live < truth.supplyCarries(seen))
              && liveM3s + its.capacityM3s()
                  <= station.dispatch().maxDischargeM3s().orElse(Double.POSITIVE_INFINITY)
              && motors.isUntroubled(pump)
              && !motors.isAccused(pump)
              && motors.isPastItsDelays(pump, overriding);
      if (idle[pump].outlasts(could, truth.nowMs(), 2 * stepMs)) {
        throw new RuleViolation(
            Rule.NO_IDLE_PUMP,
            its.id() + " stands idle while " + serving + " of " + pumps + " wanted pumps run");
      }
    }
  }
}
