package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.levelQuality;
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

import dev.wetwell.controller.signal.Quality;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloatTest {

  private static StationBuilder floatsOnly() {
    return new StationBuilder().floatTree().pumps(2);
  }

  @Test
  void floatsAloneRunAndAlternateTheStation() {
    Scenario story =
        scenario(floatsOnly())
            .inflow(10)
            .expectThroughout(hours(1), alarms(), waterBelow(2.25), waterAbove(0.85));
    assertEquals(List.of("P1", "P2", "P1", "P2"), story.subjects(START));
    story
        .inflow(45)
        .runUntil(running("P1"), running("P2"))
        .expectThroughout(hours(1), alarms(), waterBelow(2.9));
  }

  @ParameterizedTest
  @CsvSource({"STOP:stuck_down, 1.4", "LEAD:stuck_up, 4.1"})
  void aStationWithOnlyTwoFloatsRidesThroughOneThatSticks(String fault, double mostHours) {
    Scenario story =
        scenario(
                new StationBuilder()
                    .floatSwitch("STOP", "stop", 0.9)
                    .floatSwitch("LEAD", "start", 2.2)
                    .pumps(2),
                0.5)
            .inflow(5)
            .runFor(seconds(5))
            .given(fault)
            .expectThroughout(hours(8), waterBelow(2.6))
            .expect(alarm("float_order"));
    assertTrue(story.number("pumps/P1/run_hours") + story.number("pumps/P2/run_hours") < mostHours);
  }

  @Test
  void floatsThatNeverMoveInASewerAreTold() {
    scenario(floatsOnly().set("station.service", "wastewater"))
        .expectThroughout(minutes(119), alarms())
        .expectWithin(minutes(2), alarms("floats_still"));
  }

  @Test
  void tippingTheHighFloatOnStillWaterCondemnsNothing() {
    scenario(
            duplex().highFloat().set("level.backup", "{run: 10 s}").eachPump("capacity", "1 L/s"),
            1.5)
        .runFor(minutes(2))
        .given("LSH:stuck_up@0s..4s")
        .runFor(seconds(40))
        .expect(alarms(), levelQuality(Quality.GOOD));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.9, 1.5})
  void testingTheHighFloatEndsAtTheStopLevelEachTime(double levelM) {
    scenario(duplex().highFloat(), levelM)
        .given("LSH:stuck_up@30s..34s")
        .given("LSH:stuck_up@200s..204s")
        .expectThroughout(minutes(10), waterAbove(0.55))
        .expect(happened("high_float", ALARM, 2));
  }

  @Test
  void onFloatsAloneATestOfTheHighFloatEndsAtTheStopFloat() {
    scenario(floatsOnly(), 1.2)
        .given("LSH:stuck_up@30s..34s")
        .expectThroughout(minutes(10), waterAbove(0.75));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-2.6m", "-3m", "-3.5m", "-4m"})
  void aSaggingTransducerCutsAtMostOneBackupRunShort(String offset) {
    Scenario story =
        scenario(duplex().highFloat())
            .inflow(12)
            .given("LT1:offset=" + offset + "@1min")
            .expectThroughout(hours(3), waterBelow(3.7));
    assertTrue(
        story.subjects(START).size() <= 2 * (1 + 3 * 60 / 14), story.subjects(START).toString());
  }

  @ParameterizedTest
  @CsvSource({"1.5, level_lost", "2.22, level_supply"})
  void floatsThatDropAsWaterCannotAreNoEmptyWell(double levelM, String alarm) {
    scenario(floatsOnly().set("station.service", "wastewater"))
        .inflow(10)
        .runFor(hours(1))
        .runUntil(waterBelow(1))
        .given("P1:fault@0s..11min")
        .given("P2:fault@0s..11min")
        .runUntil(waterAbove(levelM))
        .given("station:supply_lost")
        .expectWithin(seconds(10), alarm(alarm))
        .restart()
        .expectThroughout(hours(3), noOverflow(), alarm(alarm));
  }

  @Test
  void floatsThatDieInAPumpDownAreToldWithinOneUsualFill() {
    scenario(floatsOnly().set("station.service", "wastewater"))
        .inflow(10)
        .runFor(hours(1))
        .runUntil(running("P1"), waterBelow(1.5))
        .given("station:supply_lost")
        .expectWithin(minutes(11), alarms("floats_still"))
        .expect(noOverflow());
  }

  @Test
  void aSplashStartsNothing() {
    scenario(floatsOnly())
        .runFor(minutes(1))
        .given("LEAD:stuck_up@0s..900ms")
        .given("LSH:stuck_up@5s..5900ms")
        .expectThroughout(minutes(1), idle("P1"), idle("P2"), alarms());
  }

  @ParameterizedTest
  @CsvSource({
    "STOP:stuck_down, float_order",
    "LEAD:stuck_down, float_order",
    "LEAD:stuck_up, float_order",
    "LAG:stuck_up, float_order",
    "STOP:stuck_up, stop_float",
    "LSH:stuck_up, high_float"
  })
  void oneStuckFloatNeitherFloodsNorRunsThePumpsOnAndIsTold(String fault, String alarm) {
    Scenario story =
        scenario(floatsOnly())
            .inflow(5)
            .runFor(minutes(1))
            .given(fault)
            .expectThroughout(hours(8), waterBelow(2.9))
            .expect(alarm(alarm));
    double runHours = story.number("pumps/P1/run_hours") + story.number("pumps/P2/run_hours");
    double neededHours = 8 * 5 / 30.0;
    assertTrue(runHours < 1.5 * neededHours, runHours + " h");
  }

  @Test
  void theHighFloatPumpsThroughTheTransducersCutOffForItsSetTime() {
    Scenario story =
        scenario(duplex().highFloat().set("level.backup", "{run: 2 min}"), 3.0)
            .inflow(10)
            .given("LT1:offset=-2.8m")
            .given("LT1:frozen@1s")
            .runUntil(waterAbove(3.6))
            .expect(idle("P1"), reason("P1", "low cut-off"))
            .expectWithin(
                seconds(2), running("P1"), alarm("high_float"), reason("P1", "for the high float"))
            .runUntil(is("floats/LSH/wet", false));
    story
        .expectThroughout(seconds(119), running("P1"))
        .expect(running("P2"), happened("high_level", ALARM, 1))
        .expectWithin(seconds(8), idle("P1"), idle("P2"));
  }

  @Test
  void aHighFloatThatHangsGetsItsRunAndIsThenSetAside() {
    scenario(duplex().highFloat().set("level.backup", "{run: 1 min}"), 1.9)
        .inflow(5)
        .runFor(seconds(20))
        .given("LSH:stuck_up")
        .expectWithin(seconds(12), running("P1"), running("P2"))
        .expectWithin(minutes(2), idle("P1"), idle("P2"))
        .expectThroughout(
            hours(2),
            waterAbove(0.6),
            waterBelow(2.05),
            alarm("high_float"),
            alarm("LSH_mismatch"));
  }

  @Test
  void aHighFloatThatHangsIsSetAsideThoughItsRunEmptiedTheWell() {
    Scenario story =
        scenario(duplex().highFloat()).inflow(1).given("LSH:stuck_up@10min").runFor(hours(4));
    assertTrue(story.number("pumps/P1/run_hours") + story.number("pumps/P2/run_hours") < 0.3);
  }

  @Test
  void aHighFloatThatStaysWetKeepsPumpingWhileNothingShowsTheWaterDown() {
    scenario(duplex().highFloat(), 0.5)
        .given("LT1:frozen@1s")
        .inflow(62)
        .runUntil(running("P1"), running("P2"))
        .expectThroughout(minutes(20), running("P1"), running("P2"));
  }

  @Test
  void theLowFloatCutsOffAStuckTransducerButAStuckLowFloatStopsNothing() {
    scenario(duplex().floatSwitch("LSL", "low", 0.4), 2.1)
        .runUntil(running("P1"))
        .given("LT1:frozen")
        .expectThroughout(minutes(10), waterAbove(0.25))
        .expect(idle("P1"), alarm("LT1_frozen"));
    scenario(duplex().floatSwitch("LSL", "low", 0.4))
        .inflow(15)
        .given("LSL:stuck_down")
        .expectThroughout(hours(1), waterBelow(2.05))
        .expect(alarms("LSL_mismatch"));
  }

  @Test
  void aLoneStartFloatThatHasBeenSeenToMoveRunsThePumpForAsLongAsItIsUp() {
    scenario(
            new StationBuilder()
                .floatSwitch("STOP", "stop", 0.9)
                .floatSwitch("LEAD", "start", 2.2)
                .pumps(1))
        .given("STOP:stuck_down")
        .inflow(5)
        .runFor(hours(1))
        .inflow(29)
        .expectThroughout(hours(3), noOverflow());
  }
}
