package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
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
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlternationTest {

  private static StationBuilder triplex() {
    return new StationBuilder().sensor().pumps(3).stages(2.0, 0.8, 2.6, 1.2);
  }

  private static Expectation turning(int pumps) {
    return new Expectation(
        pumps + " motors turning",
        now -> IntStream.range(0, 2).filter(now.trial().plant()::isRunning).count() == pumps);
  }

  private static StationBuilder withSmallPump(
      String role, String start, String stop, String cutoff) {
    return duplex()
        .pumps(1)
        .pump(2, "capacity", "5 L/s")
        .pump(2, "role", role)
        .pump(2, "start", start)
        .pump(2, "stop", stop)
        .pump(2, "high_cutoff", cutoff);
  }

  @Test
  void leastHoursLetsAPumpCatchUp() {
    Scenario story =
        scenario(duplex().set("control.alternation", "least_hours"))
            .inflow(15)
            .command(new Command.SetMode("P2", Mode.OFF))
            .runUntil(happened("P1", STOP, 3))
            .command(new Command.SetMode("P2", Mode.AUTO))
            .runUntil(happened("P2", STOP, 3));
    assertEquals(List.of("P1", "P1", "P1", "P2", "P2", "P2"), story.subjects(START));
    story.runFor(hours(3));
    assertEquals(story.number("pumps/P1/run_hours"), story.number("pumps/P2/run_hours"), 0.11);
  }

  @Test
  void firstOnIsFirstOffAndGoesToTheBack() {
    Scenario story =
        scenario(triplex().set("control.alternation", "first_on_first_off"))
            .inflow(45)
            .runUntil(happened("P1", STOP, 2));
    assertEquals(List.of("P1", "P2", "P3", "P1"), story.subjects(STOP));
  }

  @Test
  void unequalPumpsStartSmallestFirstAndEqualOnesStillAlternate() {
    Scenario story =
        scenario(triplex().pump(0, "capacity", "90 L/s").set("control.smallest_first", "true"))
            .inflow(15)
            .runFor(minutes(45));
    assertEquals(List.of("P2", "P3", "P2", "P3"), story.subjects(START));
  }

  @Test
  void equalLargePumpsTakeTurnsWhileTheSmallOneNeverStops() {
    StationBuilder draft =
        triplex().pump(0, "capacity", "10 L/s").set("control.smallest_first", "true");
    Scenario story = scenario(draft).inflow(20).runUntil(happened("P3", START, 3));
    assertEquals(List.of("P1", "P2", "P3", "P2", "P3", "P2", "P3"), story.subjects(START));
  }

  @Test
  void aLeadThatNeverReachesItsStopHandsOverToTheLag() {
    Scenario story =
        scenario(duplex()).inflow(45).expectThroughout(hours(12), alarms(), waterBelow(2.65));
    assertEquals(story.number("pumps/P1/run_hours"), story.number("pumps/P2/run_hours"), 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "'schedule: {}', true",
    "'schedule: {}, yields_at_high_water: false', false",
    "'yields_at_high_water: true', true",
    "'on_generator: false', false"
  })
  void aLimitThatOnlySavesMoneyYieldsAtHighWater(String keys, boolean yields) {
    scenario(duplex().set("control.profiles", "{tariff: {max_running: 1, " + keys + "}}"))
        .command(new Command.SetProfile("tariff"))
        .inflow(40)
        .runUntil(waterAbove(3.19))
        .expect(turning(1))
        .runFor(seconds(30))
        .expect(turning(yields ? 2 : 1))
        .runFor(minutes(2))
        .restart()
        .expect(turning(yields ? 2 : 1))
        .inflow(20)
        .runUntil(waterBelow(1.1))
        .inflow(40)
        .runUntil(waterAbove(3))
        .expect(turning(1));
  }

  @Test
  void aStandbyPumpStaysOutOfTheRotationUntilItIsNeeded() {
    scenario(triplex().pump(0, "role", "standby"))
        .inflow(15)
        .expectThroughout(hours(1), idle("P1"))
        .given("P2:fault")
        .inflow(45)
        .runUntil(running("P1"), running("P3"));
  }

  @Test
  void aStandbyStageAlarmsAndWithNoRoomChangesThePump() {
    StationBuilder draft =
        duplex()
            .set(
                "control.stages",
                "[{start: 2 m, stop: 0.8 m}, {start: 2.6 m, stop: 1.2 m, standby: true}]")
            .set("control.max_running", "1")
            .eachPump("discharge_time", "off");
    scenario(draft)
        .inflow(10)
        .given("P1:no_discharge")
        .runUntil(waterAbove(2.62))
        .expect(alarms("standby_called"), running("P1"))
        .expectWithin(minutes(1), running("P2"), idle("P1"))
        .runUntil(waterBelow(1.1))
        .expect(alarms());
  }

  @Test
  void aLowFlowPumpTakesDryWeatherAndGivesWayInAStorm() {
    scenario(withSmallPump("low_flow", "1.4 m", "1.0 m", "2.3 m"))
        .inflow(2)
        .expectThroughout(hours(2), idle("P1"), idle("P2"), waterBelow(1.45))
        .inflow(45)
        .runUntil(running("P1"))
        .expect(running("P3"), reason("P3", "as low-flow pump"))
        .runUntil(waterAbove(2.35))
        .expect(idle("P3"))
        .inflow(2)
        .expectThroughout(minutes(1), idle("P3"))
        .runUntil(idle("P1"))
        .runUntil(running("P3"));
  }

  @Test
  void aLowFlowPumpKeepsGoingWhenTheMainPumpsAreOut() {
    scenario(withSmallPump("low_flow", "1.4 m", "1.0 m", "2.3 m"))
        .inflow(10)
        .given("P1:fault")
        .given("P2:fault")
        .runUntil(waterAbove(3.3))
        .expect(running("P3"), alarm("no_pump_available"));
  }

  @Test
  void aSumpPumpDrainsUnderTheCutOffAndStopsAtItsHighCutOff() {
    scenario(
            withSmallPump("sump", "0.35 m", "0.1 m", "1.0 m").set("alarms.low_level", "0.05 m"),
            0.8)
        .runUntil(running("P3"))
        .runUntil(idle("P3"))
        .expect(waterBelow(0.11))
        .inflow(20)
        .runUntil(running("P3"))
        .runUntil(waterAbove(1.05))
        .expect(idle("P3"));
  }

  @Test
  void theLimitOnDischargePassesOverAPumpThatIsTooLarge() {
    scenario(triplex().pump(1, "capacity", "60 L/s").set("control.max_discharge", "70 L/s"), 2.7)
        .inflow(50)
        .expectWithin(seconds(21), running("P1"), running("P3"))
        .expect(idle("P2"));
    scenario(duplex().set("control.max_discharge", "50 L/s"), 2.7)
        .inflow(30)
        .runFor(minutes(1))
        .expect(idle("P2"), reason("P2", "at most 50.0 L/s"));
  }

  @Test
  void theLongestRunSwapsPumpsButNeverStopsTheLastGoodOne() {
    scenario(duplex().set("control.max_run_time", "20 min"), 2.1)
        .inflow(29)
        .runUntil(running("P1"))
        .expectThroughout(seconds(1195), running("P1"))
        .expectWithin(seconds(10), idle("P1"), running("P2"))
        .given("P1:fault")
        .expectThroughout(hours(1), running("P2"));
  }

  @ParameterizedTest
  @CsvSource({"control.max_running, 1", "control.max_discharge, 35 L/s"})
  void underALimitAPumpThatFailedInMidRunIsChanged(String key, String limit) {
    scenario(duplex().set(key, limit))
        .inflow(15)
        .runUntil(running("P1"))
        .runFor(minutes(2))
        .given("P1:no_discharge")
        .expectThroughout(hours(4), noOverflow());
  }

  @Test
  void onTheGeneratorASmallPumpThatCannotCopeGivesWayToTheLargest() {
    StationBuilder draft =
        triplex()
            .pump(0, "capacity", "15 L/s")
            .pump(1, "capacity", "20 L/s")
            .pump(2, "capacity", "60 L/s")
            .set("control.smallest_first", "true")
            .generator("max_pumps: 1");
    scenario(draft)
        .inflow(30)
        .given("station:mains_failure")
        .expectThroughout(hours(3), noOverflow(), idle("P2"));
  }

  @Test
  void aLowFlowPumpStopsOnAFrozenReading() {
    scenario(withSmallPump("low_flow", "1.4 m", "1.0 m", "2.3 m"), 1.5)
        .inflow(2)
        .runUntil(running("P3"))
        .given("LT1:frozen")
        .expectWithin(minutes(31), idle("P3"));
  }

  @Test
  void withoutAHighFloatAStartFloatThatStaysWetCallsTheSpare() {
    scenario(
            new StationBuilder()
                .pumps(2)
                .stages(2.0, 0.8)
                .floatSwitch("STOP", "stop", 0.8)
                .floatSwitch("START", "start", 2.0))
        .inflow(15)
        .expectThroughout(hours(2), waterBelow(2.1))
        .inflow(35)
        .runUntil(waterAbove(2.1))
        .expectWithin(minutes(10), running("P1"), running("P2"))
        .expectThroughout(hours(4), noOverflow());
  }

  @Test
  void highWaterThatLastsCallsTheSpareForAPumpThatFailedInMidRun() {
    scenario(
            new StationBuilder()
                .sensor()
                .pumps(2)
                .stages(2.0, 0.8)
                .eachPump("discharge_time", "off"))
        .inflow(15)
        .runUntil(running("P1"))
        .runFor(minutes(2))
        .given("P1:no_discharge")
        .runUntil(waterAbove(3.2))
        .expectWithin(seconds(185), running("P2"), reason("P2", "with the spares"))
        .expectThroughout(hours(4), noOverflow());
  }
}
