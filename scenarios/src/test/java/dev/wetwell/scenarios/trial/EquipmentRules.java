package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.scenarios.trial.RuleViolation.Rule;
import java.util.Arrays;
import java.util.stream.Stream;

/** The standing rules for the generator, valves, drives and permissives. */
final class EquipmentRules {
  /** Time for a generator to be asked, to start, to warm up and to be transferred to. */
  private static final long GENERATOR_WITHIN_MS = 300_000;

  private final PlantTruth truth;
  private final Observed seen;
  private final StationSettings station;
  private final boolean[] called;
  private final boolean[] toldOpen;
  private final ElapsedTimer[] forbidden;
  private final ElapsedTimer unfed = new ElapsedTimer();
  private final ElapsedTimer mainsOut = new ElapsedTimer();
  private boolean transferred;
  private boolean generatorEverFailed;

  EquipmentRules(PlantTruth truth, Observed seen) {
    this.truth = truth;
    this.seen = seen;
    station = truth.station;
    called = new boolean[station.pumps().size()];
    toldOpen = new boolean[called.length];
    forbidden = ElapsedTimer.many(called.length);
  }

  void down() {
    Stream.concat(Stream.of(unfed, mainsOut), Stream.of(forbidden)).forEach(ElapsedTimer::end);
    Arrays.fill(called, false);
    transferred &= truth.plant.hasPower();
  }

  void check(long stepMs, int wanted) {
    int electric = 0;
    boolean electricStarts = false;
    double dischargeM3s = 0;
    for (int pump = 0; pump < called.length; pump++) {
      PumpSettings its = station.pumps().get(pump);
      boolean calls = seen.isCalled(pump);
      called[pump] |= truth.isTakenOver(pump, seen);
      electric += calls && its.isElectric() ? 1 : 0;
      electricStarts |= calls && !called[pump] && its.isElectric();
      dischargeM3s += calls ? its.capacityM3s() : 0;
      checkPump(pump, its, calls, stepMs);
      called[pump] = calls;
    }
    require(
        dischargeM3s <= station.dispatch().maxDischargeM3s().orElse(dischargeM3s) + 1e-6,
        Rule.DISCHARGE_LIMIT,
        "the pumps called exceed the limit on discharge");
    GeneratorSettings generator = station.power().generator();
    if (generator != null && seen.isLeftAlone(generator.start())) {
      require(electric == 0, Rule.NO_CALL_WITHOUT_POWER, "a motor is called on an unknown supply");
      return;
    }
    if (truth.canSee(station.power().mains())) {
      checkPower(electric, electricStarts, wanted, stepMs);
    } else {
      unfed.end();
      mainsOut.end();
    }
    transferred =
        generator != null && generator.transfer() != null && seen.isOn(generator.transfer());
  }

  private void checkPump(int pump, PumpSettings its, boolean calls, long stepMs) {
    boolean lacks =
        !its.permissives().isEmpty()
            && truth.lacksPermissive(pump)
            && truth.canSeePermissives(pump);
    require(
        !forbidden[pump].outlasts(lacks, truth.nowMs(), 5000 + 2 * stepMs) || !calls,
        Rule.PERMISSIVE,
        "a pump is called without its permissive");
    if (calls && its.drive() != null && station.speed() != null) {
      require(
          seen.value(its.drive().reference()) >= station.speed().minimum() - 1e-9,
          Rule.MINIMUM_SPEED,
          "a pump is told less than its minimum speed");
    }
    DischargeValveSettings valve = its.valve();
    if (valve == null) {
      return;
    }
    boolean open = seen.isOn(valve.open());
    require(
        !open || (calls && called[pump]),
        Rule.VALVE_ORDER,
        "a valve or clutch is told open before its motor runs");
    if (valve.isValve()
        && truth.canSee(valve.closed())
        && !truth.isTroubled(InjectedFault.Part.PUMP, pump)) {
      require(
          !calls || called[pump] || truth.plant.opening(pump) == 0,
          Rule.VALVE_ORDER,
          "a pump starts against an open valve");
    }
    require(
        calls || !toldOpen[pump] || !seen.stoppedInTurn(pump),
        Rule.VALVE_ORDER,
        "a pump stops in its turn with its valve open");
    toldOpen[pump] = open;
  }

  private void checkPower(int electric, boolean electricStarts, int wanted, long stepMs) {
    long nowMs = truth.nowMs();
    boolean fed = truth.plant.feedsMotors();
    require(
        !mainsOut.outlasts(!fed, nowMs, stepMs) || electric == 0,
        Rule.NO_CALL_WITHOUT_POWER,
        "a motor is called without power");
    GeneratorSettings generator = station.power().generator();
    if (generator == null || generator.transfer() == null) {
      return;
    }
    boolean onGenerator = seen.isOn(generator.transfer());
    require(
        onGenerator == transferred || electric == 0,
        Rule.TRANSFER_OFF_LOAD,
        "the transfer switch moves while a motor is called");
    require(
        !onGenerator || !electricStarts || electric <= generator.maxPumps(),
        Rule.GENERATOR_LIMIT,
        "more pumps are called than the generator carries");
    generatorEverFailed |= truth.has(InjectedFault.Kind.GENERATOR_FAILS, 0);
    require(
        !unfed.outlasts(
            !fed && wanted > 0 && !(generatorEverFailed && seen.isActive("generator_failed")),
            nowMs,
            GENERATOR_WITHIN_MS),
        Rule.GENERATOR_STARTS,
        "the water calls for pumps, and neither power nor an alarm comes");
  }

  private static void require(boolean holds, Rule rule, String what) {
    if (!holds) {
      throw new RuleViolation(rule, what);
    }
  }
}
