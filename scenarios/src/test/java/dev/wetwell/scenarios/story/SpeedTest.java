package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpeedTest {
  private static final String CONSTANT = "{mode: constant_level, level: 1.6 m, minimum: 40 %}";

  private static StationBuilder drives(String speed) {
    return duplex().drive(0).drive(1).set("control.speed", speed);
  }

  private static Expectation speed(String pump, double percent) {
    return Expectation.near("pumps/" + pump + "/speed", percent, 1.5);
  }

  @Test
  void byLevelBandTheSpeedFindsTheInflowAndTheLeadSlowsForTheLag() {
    scenario(drives("{mode: level_band, minimum: 50 %}"))
        .inflow(24)
        .runFor(hours(2))
        .expect(speed("P1", 80), Expectation.near("well/level", 0.8 + 0.6 * 1.8, 0.02), alarms())
        .inflow(42)
        .runUntil(called("P2"))
        .expect(speed("P1", 100))
        .runFor(hours(2))
        .expect(speed("P1", 70), speed("P2", 70), happened("P2", START, 1), alarms());
  }

  @Test
  void aPumpStartsAtItsMinimumAndRamps() {
    scenario(drives("{mode: level_band, minimum: 50 %, ramp: 20 s}"), 3.3)
        .inflow(30)
        .runUntil(running("P1"))
        .runFor(seconds(4))
        .expect(speed("P1", 70))
        .runFor(seconds(7))
        .expect(speed("P1", 100));
  }

  @ParameterizedTest
  @ValueSource(doubles = {15, 26.5, 28, 29.8, 30.2, 31, 45})
  void constantLevelHoldsItsLevelAndStagesWithoutHunting(double inflow) {
    Scenario story =
        scenario(drives(CONSTANT)).inflow(inflow).given("LT1:noise=5mm").runFor(hours(2));
    int starts = story.subjects(START).size();
    story.expectThroughout(hours(3), waterAbove(1.55), waterBelow(1.65), alarms());
    assertEquals(starts, story.subjects(START).size());
  }

  @Test
  void theLoopStagesUpAndDownBeforeTheStageLevelsDo() {
    scenario(drives(CONSTANT))
        .inflow(25)
        .runFor(hours(1))
        .inflow(36)
        .runUntil(running("P2"))
        .expect(waterBelow(2.0))
        .runFor(hours(1))
        .inflow(25)
        .expectWithin(minutes(10), idle("P2"))
        .expect(waterAbove(1.3));
  }

  @Test
  void anHourAtFullSpeedWindsNothingUp() {
    scenario(drives(CONSTANT))
        .inflow(70)
        .runFor(hours(1))
        .inflow(40)
        .runUntil(waterBelow(1.6))
        .expectThroughout(hours(1), waterAbove(1.4))
        .expect(Expectation.near("well/level", 1.6, 0.01));
  }

  @Test
  void underTheMinimumFlowItCyclesLikeAFixedPump() {
    scenario(drives(CONSTANT))
        .inflow(5)
        .runUntil(running("P1"))
        .runUntil(waterBelow(1.0))
        .expect(speed("P1", 40))
        .runUntil(idle("P1"))
        .expect(waterBelow(0.81));
  }

  @Test
  void withoutALevelOrInHandItIsFullSpeed() {
    scenario(drives(CONSTANT))
        .inflow(15)
        .runFor(hours(1))
        .given("LT1:open_circuit")
        .expectWithin(seconds(20), speed("P1", 100));
    scenario(drives(CONSTANT), 1.9)
        .command(new Command.SetMode("P2", Mode.HAND))
        .expectWithin(seconds(30), speed("P2", 100));
  }

  @Test
  void aLevelHeldStillIsNotFrozenButAFrozenOneIsFound() {
    scenario(drives(CONSTANT).set("station.service", "wastewater"))
        .inflow(20)
        .expectThroughout(hours(6), alarms(), idle("P2"))
        .inflow(15)
        .runFor(minutes(1))
        .given("LT1:frozen")
        .expectWithin(hours(2), alarm("LT1_frozen"));
  }

  @Test
  void aLeadThatBringsTheLevelDownGetsNoHelp() {
    scenario(drives(CONSTANT)).inflow(24).expectThroughout(hours(1), idle("P2"));
  }

  @Test
  void aDriveThatStopsFollowingAlarmsAndRunsOn() {
    scenario(drives(CONSTANT))
        .inflow(15)
        .runFor(hours(1))
        .given("P1:speed_stuck")
        .inflow(25)
        .expectWithin(minutes(3), alarms("P1_speed_control"), running("P1"));
  }
}
