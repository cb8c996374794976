package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.scenarios.trial.RuleViolation.Rule;
import java.util.stream.Stream;

/** The standing rules that somebody is told, written from the manual and not the logic. */
final class AlarmRules {
  private final PlantTruth truth;
  private final Observed seen;
  private final InstrumentView sight;
  private final StationSettings station;
  private final ElapsedTimer highBySensor = new ElapsedTimer();
  private final ElapsedTimer highByFloat = new ElapsedTimer();
  private final ElapsedTimer highAndBlind = new ElapsedTimer();
  private final ElapsedTimer wasHigh = new ElapsedTimer();
  private final ElapsedTimer low = new ElapsedTimer();
  private final ElapsedTimer allOff = new ElapsedTimer();

  AlarmRules(PlantTruth truth, Observed seen, InstrumentView sight) {
    this.truth = truth;
    this.seen = seen;
    this.sight = sight;
    station = truth.station;
  }

  void down() {
    Stream.of(highBySensor, highByFloat, highAndBlind, low, allOff).forEach(ElapsedTimer::end);
  }

  void check() {
    long nowMs = truth.nowMs();
    long delayMs = station.alarms().onDelayMs() + sight.lagMs;
    double levelM = truth.plant.levelM();
    FloatTestRun.Phase test = seen.floatTest();
    if (test != FloatTestRun.Phase.IDLE
        && test != FloatTestRun.Phase.ARMED
        && (!sight.unfooled || levelM < station.routines().floatTest().peakM() + sight.marginM())) {
      // The water is the float test's own doing, and its alarms' delays begin when that ends.
      Stream.of(highBySensor, highByFloat, low).forEach(ElapsedTimer::end);
    }
    boolean isHigh = levelM >= station.alarms().highLevelM() + sight.marginM();
    require(
        highBySensor.outlasts(sight.oneSees && isHigh, nowMs, delayMs),
        "high_level",
        Rule.HIGH_WATER_ALARMS);
    require(
        highByFloat.outlasts(sight.honestHighUp, nowMs, delayMs),
        "high_level",
        Rule.HIGH_WATER_ALARMS);
    if (highAndBlind.outlasts(sight.blind && isHigh, nowMs, delayMs + 10_000)
        && !seen.isAnyActive()) {
      throw new RuleViolation(
          Rule.HIGH_WATER_ALARMS, "the water is high, no transducer works, and no alarm is active");
    }
    boolean knowablyHigh =
        wasHigh.outlasts(
            isHigh && (!station.level().sensors().isEmpty() || sight.honestHighUp),
            nowMs,
            sight.lagMs);
    if (knowablyHigh && sight.unfooled && seen.told("high_level", Event.Kind.CLEAR)) {
      throw new RuleViolation(
          Rule.BAD_DATA_CLEARS_NOTHING, "high_level cleared while the water is high");
    }
    boolean isLow =
        sight.trusted()
            && sight.steady
            && !truth.isStationMaintained()
            && levelM < station.alarms().lowLevelM().orElse(Double.NaN) - InstrumentView.MARGIN_M;
    AlarmSettings.Site lowSite = station.alarms().site().get("low_level");
    require(
        low.outlasts(isLow, nowMs, delayMs + (lowSite == null ? 0 : lowSite.onDelayMs().orElse(0))),
        "low_level",
        Rule.LOW_WATER_ALARMS);
    require(
        allOff.outlasts(isEveryPumpOff(), nowMs, delayMs),
        "no_pump_available",
        Rule.NO_PUMP_ALARMS);
    if (station.panel().horn() != null
        && !seen.isOn(station.panel().horn())
        && seen.toldOfAny(Event.Kind.ALARM)) {
      throw new RuleViolation(Rule.HORN, "a new alarm does not sound the horn");
    }
  }

  private boolean isEveryPumpOff() {
    for (int pump = 0; pump < station.pumps().size(); pump++) {
      PumpSettings its = station.pumps().get(pump);
      if (!truth.isUp(its.run().device()) || (its.ownLevels() == null && !truth.isOff(pump))) {
        return false;
      }
    }
    return true;
  }

  private void require(boolean due, String alarm, Rule rule) {
    if (due && !seen.isActive(alarm)) {
      throw new RuleViolation(rule, alarm + " is due, and is not active");
    }
  }
}
