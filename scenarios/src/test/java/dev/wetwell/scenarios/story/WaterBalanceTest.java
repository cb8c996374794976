package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.levelQuality;
import static dev.wetwell.scenarios.story.Expectation.noAlarm;
import static dev.wetwell.scenarios.story.Expectation.noOverflow;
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
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reading is held against the water balance, and without one the pumps run by that. */
class WaterBalanceTest {
  private static Expectation empty() {
    return waterBelow(0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "1m, 12, 0mm",
    "1m, 2, 5mm",
    "0.85m, 12, 5mm",
    "1.5m, 22, 0mm",
    "1m, 12, 15mm",
    "2.2m, 12, 0mm",
    "3.3m, 12, 0mm"
  })
  void aTransducerThatReadsHighRunsThePumpsDryOnceAndIsToldUntilAReset(
      String offset, int inflow, String noise) {
    scenario(duplex().highFloat())
        .inflow(inflow)
        .given("LT1:noise=" + noise)
        .given("LT1:offset=" + offset + "@10min")
        .runUntil(empty())
        .expectWithin(minutes(5), idle("P1"), idle("P2"))
        .expectWithin(minutes(4), alarm("LT1_frozen"))
        .restart()
        .expectThroughout(hours(3), waterAbove(0.02), noOverflow(), alarm("LT1_frozen"))
        .command(new Command.Reset(null))
        .expectWithin(seconds(11), noAlarm("LT1_frozen"));
  }

  @Test
  void oneThatReadsHighIsCaughtBesideALowFloatAndByALonePump() {
    for (StationBuilder draft :
        List.of(
            duplex().floatSwitch("LSL", "low", 0.4),
            new StationBuilder().sensor().pumps(1).stages(2.0, 0.8))) {
      scenario(draft)
          .inflow(12)
          .given("LT1:offset=1m@1min")
          .runUntil(empty())
          .runFor(minutes(4))
          .expectThroughout(hours(2), waterAbove(0.02), alarm("LT1_frozen"));
    }
  }

  @Test
  void theDesignedLevelsReturnWhenItReadsTrueAgainButTheAlarmStands() {
    scenario(duplex())
        .inflow(12)
        .given("LT1:offset=1.5m@1min..1h")
        .runFor(minutes(70))
        .expectThroughout(
            hours(1), waterBelow(2.05), levelQuality(Quality.GOOD), alarms("LT1_frozen"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anInflowThatMatchesThePumpIsTestedOnceAndIsNoFault(int pumps) {
    scenario(new StationBuilder().sensor().pumps(pumps).stages(2.0, 0.8), 2.1)
        .inflow(15)
        .runUntil(waterBelow(1.5))
        .inflow(30)
        .expectThroughout(minutes(25), alarms(), waterBelow(1.7))
        .expect(running("P1"), happened("P1", START, 3 - pumps));
  }

  @Test
  void anInflowThatStopsAtOnceIsTestedOnceAndOneThatDiesAwayNotAtAll() {
    Scenario story =
        scenario(duplex())
            .inflow(12)
            .runUntil(waterAbove(1.5))
            .inflow(0)
            .expectThroughout(hours(5), alarms(), waterAbove(1.4));
    assertEquals(List.of("P1"), story.subjects(START));
    Scenario tail = scenario(duplex());
    for (int tenths = 120; tenths >= 0; tenths--) {
      tail.inflow(tenths / 10.0).runFor(seconds(5));
    }
    assertEquals(List.of(), tail.runFor(hours(12)).subjects(START));
  }

  @ParameterizedTest
  @CsvSource({
    "frozen@18min, 12",
    "frozen@9min, 12",
    "frozen@40min, 25",
    "frozen@50min, 4",
    "open_circuit@18min, 12"
  })
  void withNeitherTransducerNorFloatThePumpsRunByTheLearntInflow(String fault, int inflow) {
    scenario(duplex().highFloat())
        .inflow(inflow)
        .given("LT1:" + fault)
        .given("LSH:stuck_down")
        .expectThroughout(hours(3), noOverflow())
        .restart()
        .expectThroughout(hours(2), noOverflow(), waterAbove(0.3), levelQuality(Quality.BAD));
  }

  @Test
  void aHighFloatThatHasRisenIsWaitedForHoweverTheInflowFalls() {
    scenario(duplex().highFloat())
        .inflow(12)
        .given("LT1:open_circuit@18min")
        .runUntil(alarm("high_float"))
        .inflow(1)
        .expectThroughout(hours(5), waterAbove(0.8), noOverflow());
  }

  @Test
  void aStormIsNotPumpedForEverAfterItsTransducerDied() {
    StationBuilder draft = duplex().highFloat();
    scenario(draft.set("level.supply", draft.contact()))
        .inflow(12)
        .given("LT1:open_circuit@18min")
        .runFor(minutes(20))
        .inflow(0)
        .runFor(minutes(6 * 60))
        .expectThroughout(hours(3), idle("P1"), idle("P2"));
  }

  @Test
  void aHighFloatThatWasRegularAndThenSticksIsNotWaitedFor() {
    scenario(duplex().highFloat())
        .inflow(12)
        .given("LT1:open_circuit@18min")
        .given("LSH:stuck_down@2h")
        .expectThroughout(hours(5), noOverflow());
  }

  @Test
  void aLowFloatAloneDoesNotUpsetTheBalance() {
    scenario(duplex().floatSwitch("LSL", "low", 0.4))
        .inflow(12)
        .given("LT1:open_circuit@18min")
        .expectThroughout(hours(3), waterBelow(2.6));
  }

  @Test
  void testingAFrozenReadingInAHeavyInflowSpillsNothing() {
    scenario(duplex(), 2.7)
        .inflow(57)
        .runUntil(waterBelow(1.8))
        .given("LT1:frozen")
        .expectThroughout(hours(1), noOverflow());
  }

  @Test
  void aTransducerThatReadsHighIsCaughtWhileDrivesRegulate() {
    scenario(duplex().drive(0).drive(1).set("control.speed", "{mode: level_band, minimum: 40 %}"))
        .inflow(14)
        .given("LT1:offset=1.7m@30min")
        .runUntil(empty())
        .runFor(minutes(5))
        .expectThroughout(hours(1), waterAbove(0.02), alarm("LT1_frozen"));
  }

  @Test
  void aTransducerThatFreezesInASpillGivesWayToTheOther() {
    scenario(duplex().sensor())
        .inflow(80)
        .runUntil(alarm("overflow"))
        .runFor(minutes(2))
        .given("LT1:frozen")
        .inflow(10)
        .expectThroughout(hours(1), waterAbove(0.5))
        .expect(alarm("LT1_frozen"));
  }

  @Test
  void aHighFloatStuckDownDoesNotDenyASpill() {
    scenario(duplex().highFloat())
        .inflow(70)
        .given("LSH:stuck_down")
        .runUntil(alarm("overflow"))
        .expectThroughout(hours(2), running("P1"), running("P2"), noAlarm("LT1_frozen"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theHigherOfTwoTransducersRunsThePumpsDryOnlyOnce(boolean withFloats) {
    StationBuilder draft = duplex().sensor();
    scenario(withFloats ? draft.floatTree() : draft)
        .inflow(5)
        .given("LT1:offset=2.1m@20min")
        .runUntil(empty())
        .runFor(minutes(5))
        .expectThroughout(hours(2), waterAbove(0.02), alarm("LT1_frozen"));
  }

  @Test
  void aTransducerThatFreezesJustAsThePumpStopsIsFound() {
    scenario(duplex(), 2.1)
        .inflow(12)
        .runUntil(running("P1"))
        .runUntil(idle("P1"))
        .given("LT1:frozen")
        .expectThroughout(hours(2), noOverflow())
        .expect(alarm("LT1_frozen"));
  }

  @Test
  void noiseOnAFrozenReadingIsNoSignOfLife() {
    scenario(duplex().highFloat())
        .inflow(12)
        .given("LT1:noise=15mm")
        .given("LT1:frozen@18min")
        .given("LSH:stuck_down")
        .expectThroughout(hours(3), noOverflow(), waterAbove(0.02))
        .expect(alarm("LT1_frozen"));
  }

  @Test
  void anEmptyWellIsFoundThoughTheInflowNearlyMatchesThePump() {
    scenario(new StationBuilder().sensor().pumps(1).stages(2.0, 0.8))
        .inflow(25)
        .given("LT1:offset=1m@1min")
        .runUntil(empty())
        .runFor(minutes(8))
        .expectThroughout(hours(2), waterAbove(0.02), alarm("LT1_frozen"));
  }

  @Test
  void waterThatSinksSlowlyPastATestedLevelIsNoEmptyWell() {
    scenario(new StationBuilder().sensor().pumps(1).stages(2.0, 0.8), 2.1)
        .inflow(15)
        .runUntil(waterBelow(1.5))
        .inflow(30)
        .runUntil(idle("P1"))
        .inflow(29)
        .expectThroughout(hours(1), alarms());
  }

  @Test
  void aPumpDownFindsThatTheTransducerReadsHigh() {
    scenario(duplex().set("control.pump_down", "{to: 0.5 m, max_retention: 10 min}"), 1.2)
        .inflow(2)
        .given("LT1:offset=0.65m@1min")
        .runUntil(empty())
        .runFor(minutes(5))
        .expectThroughout(hours(3), waterAbove(0.02), alarm("LT1_frozen"));
  }

  @Test
  void aHighFloatThatIsKnownToHangDoesNotTakeOverFromALostTransducer() {
    scenario(duplex().highFloat())
        .inflow(12)
        .given("LSH:stuck_up@30min")
        .given("LT1:frozen@90min")
        .expectThroughout(hours(4), noOverflow(), waterAbove(0.02));
  }
}
