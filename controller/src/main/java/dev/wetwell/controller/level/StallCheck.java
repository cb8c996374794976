package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.signal.Times;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the reading in use is tested, for standing still against the water balance.
 *
 * @param test the one under way
 * @param inconclusiveAtMs when a test last ended with nothing found
 * @param inflowCeasedAtMs when a test last found that the inflow had simply stopped
 * @param provedAtMs when a test last came to a finding, or a shifted reading reached the stop level
 * @param refilledFromM where the reading stood, if the last test let it rise and found it true
 */
record StallCheck(
    @Nullable ResponseTest test,
    long inconclusiveAtMs,
    long inflowCeasedAtMs,
    long provedAtMs,
    double refilledFromM) {
  static final StallCheck IDLE =
      new StallCheck(null, Times.LONG_AGO, Times.LONG_AGO, Times.LONG_AGO, Double.NaN);

  private static final long MIN_STILL_MS = 90_000;

  /** Longer, where the water has never been seen to move. */
  private static final long MIN_STILL_UNLEARNT_MS = 240_000;

  /** No pump is stopped for a test with less room than this. */
  private static final double MIN_FREEBOARD_M = 0.5;

  private static final long RETEST_MS = 600_000;

  /** A well that is fed in bursts is not tested after each. */
  private static final long RETEST_IDLE_MS = 86_400_000;

  StallCheck after(ResponseTest.Outcome outcome, long nowMs) {
    boolean ended = outcome.test() == null;
    boolean ceased =
        outcome.finding() == ResponseTest.Finding.TRUE_READING
            && test != null
            && !test.stall().mayBeDry();
    return new StallCheck(
        outcome.test(),
        ended && outcome.finding() == ResponseTest.Finding.NOTHING ? nowMs : inconclusiveAtMs,
        ceased ? nowMs : inflowCeasedAtMs,
        outcome.finding() == ResponseTest.Finding.NOTHING ? provedAtMs : nowMs,
        outcome.finding() == ResponseTest.Finding.TRUE_READING
                && test != null
                && test.step() == ResponseTest.Step.RISING
            ? test.stall().atM()
            : Double.NaN);
  }

  /** After a calibration, which voids the levels that a test of that transducer went by. */
  StallCheck forgetting(int sensor) {
    return new StallCheck(
        test != null && test.sensor() == sensor ? null : test,
        inconclusiveAtMs,
        inflowCeasedAtMs,
        provedAtMs,
        Double.NaN);
  }

  /** Begins a test of the transducer that was in use, if one is due. */
  StallCheck begun(
      LevelSettings settings,
      StageStorage storage,
      LevelRules.Elevations elevations,
      LevelState state,
      int index,
      PumpOutflow pumping,
      long nowMs) {
    Sensor sensor = state.sensors().get(index);
    // A shifted reading that stands still is suspect even without the balance.
    boolean shifted = sensor.transducer().hasShiftedSince(provedAtMs);
    if (shifted && sensor.transducer().sampleM() <= elevations.lowestPumpedM()) {
      return new StallCheck(null, inconclusiveAtMs, inflowCeasedAtMs, nowMs, Double.NaN);
    }
    WaterBalance balance = state.balance();
    long stillMs = nowMs - balance.fixedAtMs();
    boolean contradicted = sensor.frozenCheck().verdict() == FrozenSignalCheck.Verdict.CONTRADICTED;
    // Water that is merely sinking past that level is gone again in a fraction of the time it took.
    boolean returned =
        balance.wasFalling()
            && 2 * stillMs >= balance.fixedAtMs() - provedAtMs
            && !pumping.regulated()
            && Math.abs(sensor.transducer().levelM() - refilledFromM)
                <= sensor.transducer().bandM(settings);
    if ((stillMs < (returned ? MIN_STILL_MS / 2 : MIN_STILL_MS) && !contradicted)
        || settings.frozen().whilePumpingMs().isEmpty()
        || !pumping.known()
        || !sensor.transducer().isLive()
        || (state.highFloat(settings).isOn() && pumping.pumps() > 0)) {
      return this;
    }
    double levelM = sensor.transducer().levelM();
    double bandM = settings.frozen().bandM();
    ResponseTest.Approach approach =
        returned
            ? ResponseTest.Approach.RETURNED
            : balance.wasRising() ? ResponseTest.Approach.ROSE : ResponseTest.Approach.FELL;
    if (contradicted) {
      return pumping.pumps() > 0 && !balance.wasRising()
          ? with(
              ResponseTest.begin(index, levelM, true, approach, pumping, nowMs)
                  .watching(pumping, nowMs))
          : this;
    }
    if (sensor.isRejected() || nowMs - inconclusiveAtMs < RETEST_MS) {
      return this;
    }
    boolean overdue = sensor.frozenCheck().verdict() == FrozenSignalCheck.Verdict.SUSPECT;
    boolean maySpill =
        levelM > elevations.overflowM() - MIN_FREEBOARD_M
            || (levelM >= elevations.highM()
                && !state.highFloat(settings).isOff()
                && !balance.wasFalling());
    double mismatchM = WaterBalance.MISMATCH_BANDS * bandM;
    boolean otherIsDry =
        state.disagree().on()
            && nowMs - provedAtMs >= RETEST_MS
            && state.sensors().stream()
                .anyMatch(each -> storage.volumeM3(each.transducer().sampleM() - bandM) == 0);
    boolean shouldHaveFallen =
        levelM > elevations.lowestPumpedM()
            && (shifted || returned || otherIsDry || !balance.isAbove(levelM - mismatchM, storage))
            && (balance.inflow().isKnown() || stillMs >= MIN_STILL_UNLEARNT_MS)
            && (pumping.regulated()
                || nowMs - sensor.frozenCheck().pumpsSinceMs()
                    >= Math.min(MIN_STILL_MS / 3, stillMs));
    if (pumping.pumps() > 0 && (shouldHaveFallen || overdue)) {
      return maySpill
          ? this
          : with(ResponseTest.begin(index, levelM, true, approach, pumping, nowMs));
    }
    double dueM = Math.min(elevations.highM(), (levelM + 2 * elevations.overflowM()) / 3);
    boolean shouldHaveRisen = balance.isAbove(Math.max(dueM, levelM + mismatchM), storage);
    // With nothing learnt and a high float to wait for, setting the reading aside would change
    // nothing.
    boolean worthTesting =
        balance.inflow().isKnown() || !settings.hasFloat(FloatSettings.Role.HIGH);
    return (shouldHaveRisen || (overdue && worthTesting))
            && !maySpill
            && nowMs - inflowCeasedAtMs >= RETEST_IDLE_MS
        ? with(ResponseTest.begin(index, levelM, false, approach, pumping, nowMs))
        : this;
  }

  private StallCheck with(ResponseTest begun) {
    return new StallCheck(begun, inconclusiveAtMs, inflowCeasedAtMs, provedAtMs, refilledFromM);
  }
}
