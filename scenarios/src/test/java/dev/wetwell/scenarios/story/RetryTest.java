package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.lockedOut;
import static dev.wetwell.scenarios.story.Expectation.noAlarm;
import static dev.wetwell.scenarios.story.Expectation.noOverflow;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.waterBelow;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.Retained;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pump that is needed is not kept out for good, and nobody resets anything. */
class RetryTest {
  private static StationBuilder withCurrents() {
    StationBuilder draft = duplex();
    return draft.pump(0, "current", draft.currentInput()).pump(1, "current", draft.currentInput());
  }

  private static long shortestCycleMs(Scenario story, String pump) {
    List<Long> startsMs = story.timesMs(pump, START);
    return IntStream.range(1, startsMs.size())
        .mapToLong(start -> startsMs.get(start) - startsMs.get(start - 1))
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 14})
  void anOutageThatNoContactShowsIsToldAsOneAndSpillsNothing(int minutes) {
    scenario(duplex(), 1.99)
        .inflow(12)
        .given("station:mains_failure@0s.." + minutes + "min")
        .expectWithin(seconds(45), alarm("likely_power_loss"), alarm("no_pump_available"))
        .expectThroughout(hours(1), noOverflow())
        .expect(alarms());
  }

  @Test
  void inALongOutageOnePumpIsKeptCalledAndTheOtherFollowsItInTurn() {
    Scenario story =
        scenario(duplex(), 2.1)
            .inflow(12)
            .given("station:mains_failure@0s..3h")
            .runFor(minutes(2))
            .expectThroughout(
                minutes(177),
                alarm("likely_power_loss"),
                alarm("no_pump_available"),
                new Expectation(
                    "one called",
                    now ->
                        !now.read("pumps/P1/called")
                            .value()
                            .equals(now.read("pumps/P2/called").value())));
    assertTrue(
        story.timesMs("P1", START).size() <= 3 * 10 + 2, story.timesMs("P1", START).toString());
    story.runUntil(noAlarm("likely_power_loss"));
    assertEquals(1, story.trial().state().lineup().count(pump -> pump.motor().called()));
    story.expectWithin(seconds(21), running("P1"), running("P2"));
  }

  @Test
  void aPumpThatFailedLongBeforeAnOutageKeepsItsAlarmAfterIt() {
    scenario(duplex())
        .inflow(12)
        .given("P2:off")
        .runUntil(alarm("P2_fail_to_start"))
        .runFor(hours(3))
        .runUntil(idle("P1"))
        .given("station:mains_failure@0s..12min")
        .runUntil(alarm("likely_power_loss"))
        .runUntil(noAlarm("likely_power_loss"))
        .expectThroughout(minutes(10), alarm("P2_fail_to_start"), noAlarm("P1_fail_to_start"));
  }

  @Test
  void aPumpLeftOffIsBackWhenItsSwitchIsAndItsAlarmStandsUntilItHasRun() {
    scenario(duplex())
        .inflow(12)
        .given("P2:off@0min..30min")
        .runUntil(alarm("P2_fail_to_start"))
        .expectThroughout(minutes(10), alarm("P2_fail_to_start"))
        .runUntil(running("P2"))
        .expectWithin(seconds(15), alarms())
        .given("P1:fault")
        .expectThroughout(hours(2), waterBelow(2.1));
  }

  @Test
  void aDeadPumpGoesToTheBackAndIsStillTriedEveryHourOrSo() {
    Scenario story =
        scenario(duplex())
            .inflow(12)
            .given("P1:fail_to_start")
            .runUntil(alarm("P1_fail_to_start"))
            .expectThroughout(hours(8), alarm("P1_fail_to_start"), waterBelow(2.1))
            .runUntil(reason("P1", "last in the order because of failure to start"));
    int tries = story.timesMs("P1", START).size();
    assertTrue(tries >= 8 && tries <= 12, tries + " tries");
  }

  @Test
  void motorsThatDrawTooMuchAreTriedOnceACycleTimeEvenInAFlood() {
    Scenario story =
        scenario(withCurrents(), 2.1)
            .inflow(12)
            .given("P1:over_current@0s..2h")
            .given("P2:over_current@0s..2h")
            .runFor(minutes(1))
            .expectThroughout(minutes(119), alarm("P1_over_current"), alarm("no_pump_available"))
            .expectWithin(
                minutes(15), waterBelow(3), noAlarm("P1_over_current"), noAlarm("P2_over_current"));
    assertTrue(shortestCycleMs(story, "P1") >= minutes(6).toMillis());
  }

  @Test
  void highWaterCutsTheWaitShortButNeverOverridesAContact() {
    scenario(duplex().eachPumpHas("over_temperature"), 2.1)
        .inflow(8)
        .given("P1:over_temperature@0s..15min")
        .given("P2:over_temperature")
        .expectThroughout(minutes(15), idle("P1"))
        .expectWithin(seconds(2), called("P1"))
        .expectThroughout(hours(2), idle("P2"), noOverflow());
  }

  @Test
  void aWetSealWarnsAndGoesLastButStillPumps() {
    scenario(duplex().eachPumpHas("seal_leak"))
        .inflow(12)
        .given("P1:seal_leak")
        .expectThroughout(hours(1), idle("P1"), alarms("P1_seal_leak"))
        .expect(reason("P1", "last in the order because of seal leak"))
        .inflow(50)
        .expectWithin(minutes(15), running("P1"), running("P2"))
        .given("P2:seal_leak")
        .expectThroughout(hours(1), waterBelow(2.7));
  }

  @Test
  void aLatchFromBeforeIsRetriedOnceTheFileNoLongerAsksForIt() {
    Retained latched =
        scenario(duplex().eachPump("on_fault", "{fail_to_start: latch}"), 2.1)
            .given("station:mains_failure")
            .runUntil(lockedOut("P2", Fault.FAIL_TO_START))
            .expectThroughout(minutes(5), idle("P1"), idle("P2"), alarm("likely_power_loss"))
            .retained();
    scenario(duplex(), 2.1)
        .given("P1:fault@0s..1s")
        .given("P2:fault@0s..1s")
        .restartFrom(latched)
        .expectWithin(minutes(7), running("P1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"station:power_cut", "station:mains_failure", "rio:reset"})
  void aRunThatWasCutShortResumesOnceInACycleTime(String fault) {
    StationBuilder draft =
        new StationBuilder()
            .sensor()
            .pumps(1)
            .stages(2.0, 0.8)
            .eachPump("min_cycle_time", "20 min");
    scenario(draft.set("power.mains", draft.contact()), 2.1)
        .inflow(3)
        .runUntil(running("P1"))
        .given(fault + "@10s..15s")
        .runFor(seconds(20))
        .expectWithin(seconds(10), running("P1"), happened("P1", START, 2))
        .given(fault + "@10s..15s")
        .runFor(minutes(19))
        .expect(happened("P1", START, 2), reason("P1", "of its cycle time left"))
        .expectWithin(seconds(70), running("P1"));
  }

  @ParameterizedTest
  @CsvSource({"0, 0mm", "3, 5mm", "12, 0mm", "12, 5mm", "24, 0mm"})
  void aPumpThatLocksWithAirInMidRunIsNamedAndRested(int inflow, String noise) {
    scenario(duplex(), 2.1)
        .inflow(inflow)
        .given("LT1:noise=" + noise)
        .runUntil(running("P1"))
        .runFor(minutes(2))
        .given("P1:no_discharge")
        .expectWithin(minutes(45), alarm("P1_no_discharge"), idle("P1"))
        .expectThroughout(
            hours(3), alarm("P1_no_discharge"), noAlarm("P2_no_discharge"), noOverflow());
  }

  @Test
  void anInflowThatStepsUpByOnePumpChangesThePumpAndAccusesNone() {
    scenario(duplex(), 2.1)
        .inflow(5)
        .runUntil(running("P1"))
        .runFor(minutes(2))
        .inflow(35)
        .expectWithin(minutes(6), running("P2"), idle("P1"))
        .expectThroughout(hours(3), alarms());
  }

  @Test
  void aPumpInHandThatDoesNotStartLeavesItsRoomToAnother() {
    scenario(duplex().eachPumpHas("hand", "auto").set("control.max_running", "1"))
        .given("P1:hand")
        .given("P1:fail_to_start")
        .inflow(12)
        .expectThroughout(hours(2), noOverflow());
  }

  @Test
  void aLeadThatMovesNoWaterIsNamedThoughTheLagFollowsWithinAMinute() {
    scenario(new StationBuilder().sensor().pumps(2).stages(2.0, 0.8, 2.2, 1.0))
        .given("P1:no_discharge")
        .inflow(12)
        .runUntil(running("P1"))
        .expectWithin(minutes(5), alarm("P1_no_discharge"));
  }
}
