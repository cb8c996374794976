package dev.wetwell.scenarios.story;

import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.noOverflow;
import static dev.wetwell.scenarios.story.Expectation.waterAbove;
import static dev.wetwell.scenarios.story.Expectation.waterBelow;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;

import dev.wetwell.scenarios.trial.StationBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The heartbeat says "I can control", and otherwise leaves the pumps to the panel's own floats. */
class HeartbeatTest {
  private static StationBuilder withHeartbeat(StationBuilder draft) {
    return draft.on("panel").set("outputs.heartbeat", draft.wire("coil"));
  }

  private static Expectation heartbeat(boolean on) {
    return new Expectation(
        "heartbeat " + on,
        now ->
            now.trial().state().outputs().isOn(now.trial().control().settings().panel().heartbeat())
                == on);
  }

  private static Scenario beats(Scenario story) {
    return story
        .expectWithin(seconds(2), heartbeat(true))
        .expectWithin(seconds(1), heartbeat(false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LT1:open_circuit", "station:supply_lost", "pumps:offline"})
  void itStopsWithNoLevelOrNoWayToAnyPump(String fault) {
    StationBuilder draft = new StationBuilder().sensor().stages(2.0, 0.8).on("pumps").pumps(2);
    Scenario story = beats(scenario(withHeartbeat(draft)).inflow(5).runFor(minutes(1)));
    beats(
        story
            .given(fault + "@0s..10min")
            .runFor(seconds(5))
            .expectThroughout(seconds(594), heartbeat(false)));
  }

  @Test
  void itGoesOnWhileOnePumpAndOneFloatAreLeft() {
    StationBuilder draft = duplex().highFloat();
    draft.set("level.supply", draft.contact()).on("far").pumps(1);
    beats(
        scenario(withHeartbeat(draft))
            .given("LT1:open_circuit")
            .given("far:offline")
            .runFor(minutes(1)));
  }

  @Test
  void thePumpsThatTheBackupFloatsRunAreNoFaults() {
    StationBuilder draft =
        withHeartbeat(duplex()).set("outputs.backup_floats", "{start: 3 m, stop: 1 m}");
    scenario(draft)
        .inflow(5)
        .given("LT1:open_circuit@10min..3h")
        .runFor(minutes(11))
        .inflow(40)
        .expectThroughout(minutes(168), alarms("LT1_fault"), waterBelow(3.1), waterAbove(0.9))
        .inflow(10)
        .expectWithin(minutes(10), alarms())
        .expectThroughout(hours(1), alarms(), waterBelow(2.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stuck_down", "stuck_up"})
  void aUselessHighFloatLeavesTheStationToTheBackupFloats(String fault) {
    StationBuilder draft = duplex().highFloat();
    scenario(
            draft
                .set("outputs.heartbeat", draft.wire("coil"))
                .set("outputs.backup_floats", "{start: 3.8 m, stop: 1 m}"))
        .inflow(12)
        .given("LT1:frozen@18min")
        .given("LSH:" + fault + "@5min")
        .runFor(minutes(40))
        .inflow(45)
        .expectThroughout(hours(2), noOverflow());
  }
}
