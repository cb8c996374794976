package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.REPEAT;
import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.controller.event.Event.Kind.STOP;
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

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures that have happened at real stations. */
class FieldCasesTest {

  @Test
  void aCrewLeftEveryPumpInOff() {
    scenario(duplex().highFloat().eachPumpHas("auto"))
        .inflow(10)
        .given("P1:off")
        .given("P2:off")
        .expectWithin(seconds(6), alarms("no_pump_available"))
        .command(new Command.Acknowledge(null))
        .expectThroughout(minutes(125), idle("P1"), idle("P2"))
        .expect(
            happened("no_pump_available", REPEAT, 4),
            is("alarms/no_pump_available/state", "unacknowledged"),
            alarm("high_float"));
  }

  @Test
  void aSensorStuckMidScale() {
    scenario(duplex().highFloat(), 1.5)
        .inflow(10)
        .given("LT1:frozen")
        .runUntil(waterAbove(3.6))
        .expectWithin(
            seconds(15), running("P1"), running("P2"), alarm("high_float"), alarm("LT1_frozen"))
        .expectThroughout(hours(6), waterBelow(3.7), waterAbove(0.8));
  }

  @Test
  void pumpsStoodIdleWhilePeopleHuntedForAReset() {
    scenario(
            duplex()
                .eachPumpHas("overload")
                .eachPump("on_fault", "{overload: latch}")
                .set("alarms.site", "{P1_overload: {note: The reset is behind the left door.}}"))
        .given("P1:overload@0s..1min")
        .runFor(minutes(2))
        .expect(
            reason(
                "P1", "locked out by overload: needs a reset. The reset is behind the left door."));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oneFuseTookOutFloatsAndTransducerTogether(boolean monitored) {
    StationBuilder draft = duplex().floatTree().floatSwitch("LSL", "low", 0.4);
    List<FloatSettings> floats = draft.station().settings().level().floats();
    scenario(monitored ? draft.set("level.supply", draft.contact()) : draft, 2.1)
        .inflow(8)
        .runUntil(running("P1"))
        .given("station:supply_lost@0s..1h")
        .expectThroughout(minutes(1), running("P1"))
        .expectThroughout(
            minutes(58),
            alarms("level_supply"),
            levelQuality(Quality.BAD),
            new Expectation(
                "no float is believed",
                now ->
                    floats.stream()
                        .map(each -> now.read("floats/" + each.id() + "/wet").quality())
                        .allMatch(Quality.BAD::equals)),
            is("well/level_source", "no level information"),
            noOverflow())
        .expectWithin(minutes(2), alarms(), levelQuality(Quality.GOOD));
  }

  @Test
  void twoPumpsShowedRunningAndMovedNothing() {
    scenario(duplex())
        .inflow(3)
        .given("P1:no_discharge")
        .given("P2:no_discharge")
        .runUntil(running("P1"))
        .expectWithin(minutes(5), alarm("P1_no_discharge"), idle("P1"), running("P2"))
        .expectWithin(minutes(5), alarm("P2_no_discharge"))
        .expectThroughout(minutes(20), running("P2"));
  }

  @Test
  void aCheckValveLetTheFlowBackThroughTheIdlePump() {
    // Left to the water, each pump would start every 34 min.
    Scenario story =
        scenario(duplex().eachPump("min_cycle_time", "40 min"))
            .inflow(10)
            .given("P2:check_valve")
            .expectWithin(hours(6), alarms("P1_low_capacity"))
            .runUntil(waterAbove(2.01), idle("P1"), idle("P2"), reason("P1", "of its cycle time"))
            .expectThroughout(hours(3), noOverflow());
    for (String pump : List.of("P1", "P2")) {
      List<Long> startsMs = story.timesMs(pump, START);
      assertEquals(
          minutes(40).toMillis(),
          IntStream.range(1, startsMs.size())
              .mapToLong(start -> startsMs.get(start) - startsMs.get(start - 1))
              .min()
              .orElseThrow(),
          pump);
    }
  }

  @Test
  void aGreasedFloatStayedDown() {
    scenario(duplex().floatSwitch("LSM", "high", 1.7), 1.0)
        .inflow(10)
        .given("LSM:stuck_down")
        .runUntil(running("P1"))
        .expect(alarms("LSM_mismatch"))
        .expectThroughout(hours(1), alarms("LSM_mismatch"));
  }

  @Test
  void aModuleCameBackAfterTheWellWasEmpty() {
    scenario(duplex(), 2.7)
        .runUntil(running("P1"), running("P2"))
        .given("rio:offline@0s..140s")
        .runFor(seconds(140))
        .expect(waterBelow(0.8))
        .expectThroughout(minutes(1), idle("P1"), idle("P2"));
  }

  @Test
  void aBoardCameUpTwoWeeksBehindAndThenJumped() {
    Scenario story =
        scenario(
                new StationBuilder()
                    .sensor()
                    .pumps(1)
                    .stages(2.0, 0.8)
                    .eachPump("min_cycle_time", "14 min"))
            .inflow(15)
            .runUntil(happened("P1", STOP, 1))
            .clockSteps(hours(14 * 24))
            .runUntil(happened("P1", START, 2))
            .expect(happened("station", Event.Kind.CLOCK_STEP, 1));
    assertEquals(
        14 * 60_000, story.timesMs("P1", START).get(1) - story.timesMs("P1", START).get(0));
  }
}
