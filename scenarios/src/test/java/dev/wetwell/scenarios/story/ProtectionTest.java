package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.controller.event.Event.Kind.CYCLE_OVERRIDE;
import static dev.wetwell.controller.event.Event.Kind.RETRY;
import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.lockedOut;
import static dev.wetwell.scenarios.story.Expectation.noAlarm;
import static dev.wetwell.scenarios.story.Expectation.noOverflow;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.waterAbove;
import static dev.wetwell.scenarios.story.Expectation.waterBelow;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.scenarios.trial.StationBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectionTest {

  private static StationBuilder fullyWired() {
    StationBuilder draft =
        duplex()
            .eachPumpHas("overload", "over_temperature", "seal_leak")
            .eachPump("min_cycle_time", "0 s");
    return draft.pump(0, "current", draft.currentInput());
  }

  @Test
  void standbyTakesOverWhenLeadFailsToStartAndALatchHolds() {
    scenario(duplex().eachPump("on_fault", "{fail_to_start: latch}"))
        .inflow(20)
        .given("P1:fail_to_start")
        .runUntil(called("P1"))
        .expectWithin(
            seconds(12),
            lockedOut("P1", Fault.FAIL_TO_START),
            running("P2"),
            reason("P1", "needs a reset"))
        .restart()
        .expect(lockedOut("P1", Fault.FAIL_TO_START))
        .expectThroughout(hours(6), noOverflow(), idle("P1"));
  }

  @ParameterizedTest
  @CsvSource({
    "FAULT, 1",
    "OVERLOAD, 1",
    "OVER_TEMPERATURE, 1",
    "OVER_CURRENT, 11",
    "UNDER_CURRENT, 11"
  })
  void eachFaultStopsItsPumpIsNamedAndAnotherTakesOver(Fault fault, int withinS) {
    scenario(fullyWired(), 2.1)
        .inflow(15)
        .runUntil(running("P1"))
        .runFor(seconds(30))
        .given("P1:" + fault.key())
        .expectWithin(
            seconds(withinS),
            lockedOut("P1", fault),
            idle("P1"),
            called("P2"),
            reason("P1", fault.words()))
        .runFor(seconds(6))
        .expect(alarms("P1_" + fault.key(), "too_few_pumps"));
  }

  @Test
  void anInrushIsNoOverCurrent() {
    scenario(fullyWired(), 2.1)
        .runUntil(called("P1"))
        .given("P1:over_current@0s..8s")
        .expectThroughout(minutes(1), alarms(), called("P1"));
  }

  @Test
  void aWeldedContactorAlarmsAndCountsAgainstTheLimit() {
    scenario(duplex().set("control.max_running", "1"), 2.1)
        .runUntil(running("P1"))
        .given("P1:fail_to_stop")
        .runUntil(idle("P1"))
        .expectWithin(
            seconds(11),
            alarm("P1_fail_to_stop"),
            noAlarm("P1_uncalled"),
            reason("P1", "running without a call"))
        .inflow(40)
        .runUntil(waterAbove(3.3))
        .expect(idle("P2"), reason("P2", "at most 1 may run"));
  }

  @Test
  void retriesAreBoundedAndThenLatchUntilAReset() {
    StationBuilder draft =
        new StationBuilder()
            .sensor()
            .pumps(1)
            .stages(2.0, 0.8)
            .eachPump("min_cycle_time", "0 s")
            .eachPump("on_fault", "{fail_to_start: {retries: 2, after: 1 min}}");
    scenario(draft, 2.1)
        .given("P1:fail_to_start@0s..30min")
        .runUntil(alarm("P1_fail_to_start"))
        .runFor(seconds(1))
        .expect(reason("P1", "will be retried in 60 s"))
        .runFor(hours(1))
        .expect(happened("P1", START, 3), happened("P1", RETRY, 2), reason("P1", "needs a reset"))
        .command(new Command.Reset("P1"))
        .expectWithin(seconds(1), running("P1"));
  }

  @Test
  void aResetIsRefusedWhileTheCauseIsThere() {
    scenario(fullyWired().eachPump("on_fault", "{overload: latch}"))
        .given("P1:overload@0s..1min")
        .runFor(seconds(5))
        .refuses(new Command.Reset("P1"), "still shows overload")
        .runFor(hours(1))
        .expect(lockedOut("P1", Fault.OVERLOAD))
        .command(new Command.Reset("P1"))
        .expect(is("pumps/P1/available", true), noAlarm("P1_overload"));
  }

  @Test
  void aFaultSetToWarnLeavesThePumpRunning() {
    scenario(fullyWired().eachPump("on_fault", "{seal_leak: warn}"), 2.1)
        .runUntil(running("P1"))
        .given("P1:seal_leak")
        .expectThroughout(minutes(1), running("P1"), alarms("P1_seal_leak"));
  }

  @Test
  void aCheckValveSwitchShowsFailureToDischarge() {
    scenario(duplex().eachPumpHas("discharging"), 2.1)
        .given("P1:no_discharge")
        .runUntil(running("P1"))
        .expectThroughout(seconds(175), running("P1"))
        .expectWithin(seconds(10), alarm("P1_no_discharge"), running("P2"), idle("P1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0mm", "5mm"})
  void theLevelAloneShowsFailureToDischarge(String noise) {
    scenario(duplex())
        .inflow(6)
        .given("LT1:noise=" + noise)
        .given("P1:no_discharge")
        .runUntil(running("P1"))
        .expectThroughout(minutes(3), alarms())
        .expectWithin(
            minutes(2),
            alarms("P1_no_discharge"),
            running("P2"),
            idle("P1"),
            reason("P1", "last resort"));
  }

  @Test
  void failureToDischargeNeverStopsTheLastPump() {
    scenario(duplex())
        .inflow(6)
        .given("P1:no_discharge")
        .given("P2:fault")
        .runUntil(alarm("P1_no_discharge"))
        .expectThroughout(hours(1), running("P1"), reason("P1", "no other pump can take over"));
  }

  @Test
  void neitherAStormNorAnUnchangingLevelCondemnsAGoodPump() {
    Scenario story = scenario(duplex()).inflow(10).runUntil(waterAbove(1.9));
    for (int litres = 10; litres <= 90; litres++) {
      story.inflow(litres).runFor(seconds(3));
    }
    story
        .runFor(minutes(30))
        .inflow(0)
        .runUntil(waterBelow(2.5))
        .inflow(60)
        .expectThroughout(hours(2), running("P1"), waterBelow(3))
        .expect(happened("P1_no_discharge", ALARM, 0), happened("P2_no_discharge", ALARM, 0));
  }

  @Test
  void aStartIntoASpillCondemnsNothing() {
    scenario(duplex().set("control.power_on_delay", "0 s"), 4.0)
        .given("P2:fault@0s..10min")
        .inflow(33.5)
        .runUntil(running("P2"))
        .inflow(70)
        .runFor(minutes(15))
        .expect(happened("P2_no_discharge", ALARM, 0));
  }

  @Test
  void feedbackThatComesBackIsNoStart() {
    StationBuilder draft = new StationBuilder().sensor().stages(2.0, 0.8).on("far").pumps(1);
    scenario(draft, 2.1)
        .inflow(32)
        .runUntil(running("P1"))
        .given("far:offline@1min..5min")
        .runFor(minutes(15))
        .expect(happened("P1_no_discharge", ALARM, 0));
  }

  @Test
  void highLevelOverridesTheCycleTimeAndSaysSoButKeepsTheRestTime() {
    StationBuilder draft =
        new StationBuilder().sensor().pumps(1).stages(2.0, 0.8).eachPump("min_cycle_time", "2 h");
    scenario(draft, 2.1)
        .runUntil(happened("P1", STOP, 1))
        .inflow(20)
        .runUntil(waterAbove(3.19))
        .expect(idle("P1"))
        .expectWithin(seconds(5), running("P1"), happened("P1", CYCLE_OVERRIDE, 1));
    scenario(draft.eachPump("min_rest_time", "20 min"), 2.1)
        .runUntil(happened("P1", STOP, 1))
        .inflow(20)
        .expectThroughout(minutes(20), idle("P1"))
        .expect(reason("P1", "of its rest time left"))
        .expectWithin(seconds(1), called("P1"));
    draft.eachPump("min_rest_time", "10 s").eachPump("min_cycle_time", "30 min");
    scenario(draft.set("control.high_level_overrides_cycle", "false"), 2.1)
        .runUntil(happened("P1", STOP, 1))
        .inflow(20)
        .expectThroughout(minutes(25), idle("P1"))
        .expect(alarm("high_level"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pumpsDroppedByAModulesResetStartAgainOneStaggerApart(boolean feedback) {
    StationBuilder draft = duplex().eachPump("min_cycle_time", "0 s");
    Scenario story =
        scenario(feedback ? draft : draft.eachPump("running", null), 2.7)
            .inflow(50)
            .runUntil(running("P1"), running("P2"))
            .given("rio:reset@1s..4s")
            .runFor(minutes(1))
            .expect(running("P1"), running("P2"));
    assertEquals(10_000, story.timesMs("P2", START).get(1) - story.timesMs("P1", START).get(1));
    story
        .given("rio:offline@1s..4s")
        .runFor(minutes(1))
        .expect(happened("P1", START, 2), happened("P2", START, 2));
  }

  @Test
  void resettingAgainAndAgainDoesNotPutOffATrip() {
    Scenario story = scenario(duplex(), 2.1).given("P1:fail_to_start").runUntil(called("P1"));
    story
        .runFor(seconds(6))
        .command(new Command.Reset(null))
        .expectWithin(seconds(5), lockedOut("P1", Fault.FAIL_TO_START));
  }

  @Test
  void aPumpOnAnotherDeviceStandsInForOneOutOfReach() {
    StationBuilder draft =
        new StationBuilder().sensor().stages(2.0, 0.8).on("far").pumps(1).on("rio").pumps(1);
    scenario(draft, 1.9)
        .inflow(15)
        .runFor(seconds(5))
        .given("far:offline")
        .expectThroughout(hours(1), waterBelow(2.05), idle("P1"))
        .expect(alarms("far_offline"), reason("P1", "until its I/O device far answers"));
  }
}
