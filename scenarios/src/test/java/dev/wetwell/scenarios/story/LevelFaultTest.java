package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.REPEAT;
import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.levelQuality;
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
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.signal.Quality;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelFaultTest {

  @ParameterizedTest
  @ValueSource(strings = {"open_circuit", "short_circuit"})
  void aDeadTransducerIsOneAlarmAndNeitherAnEmptyNorAFullWell(String fault) {
    scenario(duplex().highFloat(), 1.5)
        .inflow(5)
        .runFor(minutes(1))
        .given("LT1:" + fault)
        .expectThroughout(seconds(4), levelQuality(Quality.UNCERTAIN), alarms())
        .expectWithin(seconds(1), levelQuality(Quality.BAD), alarms("LT1_fault"))
        .expectThroughout(minutes(9), idle("P1"), idle("P2"), alarms("LT1_fault"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0-10 V", "0-5 V", "1-5 V", "0.5-4.5 V", "register"})
  void everySignalRunsTheStationAndShowsACutWire(String signal) {
    scenario(duplex().sensor("signal", signal))
        .inflow(15)
        .expectThroughout(minutes(20), alarms(), waterBelow(2.05), waterAbove(0.75))
        .given("LT1:open_circuit")
        .expectWithin(seconds(5), alarms("LT1_fault"));
  }

  @Test
  void aRadarMeasuresDownFromItsMount() {
    scenario(duplex().sensor("mounted_at", "4.8 m"), 1.5)
        .runFor(seconds(1))
        .expect(is("well/level", 1.5))
        .inflow(15)
        .expectThroughout(minutes(20), alarms(), waterBelow(2.05), waterAbove(0.75));
  }

  @Test
  void aPumpDownIsFinishedByTheClockAndStopsShortOfDry() {
    scenario(duplex().highFloat(), 2.1)
        .runUntil(running("P1"))
        .given("LT1:open_circuit")
        .runFor(minutes(1))
        .expect(running("P1"), reason("P1", "to finish its pump-down"))
        .expectWithin(minutes(3), idle("P1"))
        .expect(waterAbove(0.7), waterBelow(0.9));
  }

  @Test
  void theSecondTransducerTakesOverAtOnceAndThenTheFloats() {
    scenario(duplex().sensor().floatTree())
        .inflow(15)
        .runFor(minutes(1))
        .given("LT1:open_circuit")
        .expectThroughout(
            minutes(30),
            levelQuality(Quality.GOOD),
            is("well/level_source", "level from LT2"),
            waterBelow(2.05))
        .given("LT2:short_circuit")
        .expectWithin(seconds(5), is("well/level_source", "level from the floats"))
        .expectThroughout(
            hours(1),
            levelQuality(Quality.BAD),
            waterBelow(2.25),
            waterAbove(0.75),
            alarms("LT1_fault", "LT2_fault"));
  }

  @Test
  void aJumpIsRefusedOnlyWhereTheFileSetsARate() {
    scenario(duplex().sensor("max_rate", "20 mm/s"))
        .runFor(minutes(1))
        .given("LT1:offset=2m@0s..20s")
        .expectThroughout(seconds(19), idle("P1"))
        .expect(alarms("LT1_too_fast"))
        .expectWithin(seconds(15), alarms(), levelQuality(Quality.GOOD));
    scenario(duplex())
        .runFor(minutes(1))
        .given("LT1:offset=2m@0s..20s")
        .expectWithin(seconds(3), called("P1"));
  }

  @Test
  void ofTwoThatDisagreeTheHigherIsFollowed() {
    scenario(duplex().sensor())
        .inflow(15)
        .given("LT1:offset=-0.6m@1min")
        .expectThroughout(hours(1), waterBelow(2.05), waterAbove(0.75))
        .expect(alarms("sensors_disagree"), levelQuality(Quality.UNCERTAIN));
  }

  @Test
  void aTransducerStuckHighIsCaughtByTheOtherBeforeThePumpRunsDry() {
    scenario(duplex().sensor())
        .inflow(10)
        .runUntil(running("P1"))
        .given("LT1:frozen")
        .expectThroughout(hours(1), waterAbove(0.75), waterBelow(2.05))
        .expect(
            alarm("LT1_frozen"), noAlarm("LT2_frozen"), is("well/level_source", "level from LT2"));
  }

  @Test
  void aStillStormwaterWellIsNoAlarmButAStillSewerIs() {
    scenario(duplex()).expectThroughout(hours(3), alarms());
    scenario(duplex().set("station.service", "wastewater"))
        .expectThroughout(minutes(119), alarms())
        .expectWithin(minutes(2), alarms("LT1_frozen"), levelQuality(Quality.UNCERTAIN))
        .inflow(5)
        .expectWithin(minutes(1), alarms(), levelQuality(Quality.GOOD));
  }

  @Test
  void twoWetFloatsOutvoteATransducerThatReadsLow() {
    scenario(duplex().floatTree(), 1.7)
        .inflow(10)
        .given("LT1:offset=-1m")
        .expectThroughout(hours(2), waterBelow(2.9))
        .expect(alarm("LT1_reads_low"), is("well/level_source", "level from the floats"));
  }

  @Test
  void aLooseWireAddsUpToAFault() {
    Scenario story = scenario(duplex()).runFor(seconds(1));
    for (int second = 0; second < 12; second += 3) {
      story.given("LT1:open_circuit@" + second + "s.." + (second + 2) + "s");
    }
    story.expectWithin(seconds(12), alarms("LT1_fault"));
  }

  @Test
  void aTransducerFrozenWhilePumpingIsTestedAndThenSetAside() {
    scenario(duplex().highFloat(), 2.1)
        .inflow(5)
        .runUntil(running("P1"))
        .given("LT1:frozen")
        .expectWithin(minutes(5), running("P2"), running("P1"))
        .expectWithin(
            minutes(5), alarm("LT1_frozen"), levelQuality(Quality.BAD), idle("P1"), idle("P2"))
        .expectThroughout(hours(4), noOverflow(), waterAbove(0.5));
  }

  @Test
  void aFrozenTransducerIsTestedEvenWhenMorePumpsAreCalledThanCanRun() {
    scenario(duplex().pumps(1).stages(2.0, 0.8, 2.3, 1.0, 2.6, 1.2), 2.7)
        .inflow(5)
        .given("LT1:frozen")
        .command(new Command.SetMode("P3", Mode.OFF))
        .expectWithin(minutes(1), running("P1"), running("P2"))
        .expectWithin(minutes(10), alarm("LT1_frozen"), levelQuality(Quality.BAD));
  }

  @Test
  void aTransducerFrozenAtHighLevelIsCaughtWhileTheHighFloatIsDry() {
    scenario(duplex().highFloat(), 3.3)
        .inflow(5)
        .given("LT1:frozen")
        .expectWithin(minutes(40), alarm("LT1_frozen"), idle("P1"), idle("P2"));
  }

  @Test
  void aTransducerThatReadsHighDoesNotKeepThePumpsRunningDry() {
    scenario(duplex().sensor().floatSwitch("LSL", "low", 0.4))
        .inflow(5)
        .given("LT2:offset=1.5m@1min")
        .expectThroughout(hours(2), waterAbove(0.3));
    Scenario story =
        scenario(duplex().floatTree()).inflow(5).given("LT1:offset=1.5m@1min").runFor(hours(4));
    assertTrue(
        story.number("pumps/P1/run_hours") + story.number("pumps/P2/run_hours") < 2 * 4 * 5 / 30.0);
  }

  @Test
  void aJumpInTheOtherTransducerIsNoEvidenceAgainstAStillOne() {
    scenario(duplex().sensor(), 1.5)
        .runFor(minutes(10))
        .given("LT2:offset=-1m")
        .expectThroughout(
            minutes(10), noAlarm("LT1_frozen"), Expectation.near("well/level", 1.5, 0.001));
  }

  @Test
  void aFuseThatBlowsUnderADryHighFloatLeadsToTimedCycles() {
    scenario(duplex().highFloat())
        .inflow(5)
        .given("station:supply_lost@1min")
        .expectThroughout(hours(4), noOverflow())
        .expect(alarms("LT1_fault"), happened("LT1_fault", REPEAT, 7));
  }

  @Test
  void aRestartDuringABlownFuseDoesNotReadAnEmptyWell() {
    scenario(duplex().floatTree().floatSwitch("LSL", "low", 0.4), 1.5)
        .inflow(6)
        .given("station:supply_lost@1min")
        .runFor(minutes(5))
        .restart()
        .expectThroughout(hours(4), noOverflow(), alarm("level_supply"), noAlarm("low_level"));
  }

  @Test
  void badDataNeverClearsHighLevel() {
    scenario(duplex(), 3.4)
        .inflow(30)
        .runUntil(alarm("high_level"))
        .given("LT1:open_circuit@0s..20min")
        .inflow(0)
        .expectThroughout(minutes(19), alarm("high_level"), noAlarm("low_level"))
        .expectWithin(minutes(2), noAlarm("high_level"));
  }

  @Test
  void withNoLevelInformationHoldKeepsThePumpsAsTheyWere() {
    blind("hold").expectThroughout(hours(1), running("P1"), idle("P2"));
  }

  @Test
  void withNoLevelInformationStopStopsThem() {
    blind("stop")
        .expectWithin(seconds(5), idle("P1"))
        .expectThroughout(hours(1), idle("P1"), idle("P2"));
  }

  @Test
  void withNoLevelInformationTimedCyclesAlternate() {
    Scenario story =
        blind("{action: timed, run: 2 min, rest: 4 min}").runFor(minutes(30)).expect(noOverflow());
    assertEquals(List.of("P1", "P2", "P1", "P2", "P1"), story.subjects(START));
    assertEquals(120_000, story.timesMs("P2", STOP).get(0) - story.timesMs("P2", START).get(0));
    assertEquals(240_000, story.timesMs("P1", START).get(1) - story.timesMs("P2", STOP).get(0));
  }

  private static Scenario blind(String policy) {
    return scenario(duplex().set("level.when_lost", policy), 2.1)
        .inflow(10)
        .runUntil(running("P1"))
        .given("LT1:open_circuit");
  }
}
