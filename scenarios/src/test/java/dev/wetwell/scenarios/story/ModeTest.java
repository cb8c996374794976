package dev.wetwell.scenarios.story;

import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.waterBelow;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Mode;
import java.time.Duration;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ModeTest {

  private static Command hand(String pump, Duration time) {
    return new Command.SetMode(pump, Mode.HAND, OptionalLong.of(time.toMillis()));
  }

  @Test
  void handBypassesTheCutOffButNotTheLowAlarmOrATrip() {
    scenario(duplex())
        .runFor(seconds(10))
        .command(new Command.SetMode("P2", Mode.HAND))
        .expectWithin(
            seconds(1), running("P2"), is("pumps/P2/mode", "hand"), reason("P2", "in Hand by ana"))
        .runUntil(waterBelow(0.2))
        .expect(running("P2"), alarms("low_level"))
        .given("P2:fault")
        .expectWithin(seconds(1), idle("P2"))
        .refuses(new Command.SetMode("P2", Mode.HAND), "locked out");
  }

  @Test
  void aRemoteHandExpiresEvenAcrossARestart() {
    scenario(duplex())
        .inflow(30)
        .runFor(seconds(10))
        .command(hand("P1", minutes(2)))
        .runFor(minutes(1))
        .restart()
        .expectThroughout(seconds(58), is("pumps/P1/mode", "hand"))
        .expectWithin(seconds(2), is("pumps/P1/mode", "auto"));
  }

  @Test
  void aHoldOutHasAnOwnerAndExpires() {
    scenario(duplex(), 2.1)
        .runUntil(running("P1"))
        .command(new Command.SetMode("P1", Mode.HELD_OUT, OptionalLong.of(600_000)))
        .expect(idle("P1"), reason("P1", "held out by ana, 10 min left"))
        .expectWithin(seconds(10), running("P2"))
        .expectWithin(minutes(10), is("pumps/P1/mode", "auto"));
  }

  @Test
  void offIsThereAgainWhenAHandOverItExpires() {
    scenario(duplex())
        .runFor(seconds(10))
        .command(new Command.SetMode("P1", Mode.OFF))
        .command(hand("P1", seconds(20)))
        .expectWithin(seconds(1), running("P1"))
        .expectWithin(seconds(20), idle("P1"), is("pumps/P1/mode", "off"));
  }

  @Test
  void thePanelWins() {
    Scenario story =
        scenario(duplex().eachPumpHas("hand", "auto"))
            .inflow(30)
            .given("P1:off@0s..1min")
            .given("P2:hand@0s..1min")
            .runFor(seconds(11))
            .expect(
                is("pumps/P1/mode", "off"),
                running("P2"),
                reason("P1", "Off at the panel"),
                reason("P2", "in Hand at the panel"));
    story
        .refuses(new Command.SetMode("P1", Mode.HAND), "panel wins")
        .refuses(new Command.SetMode("P1", Mode.AUTO), "panel wins")
        .refuses(new Command.SetMode("P2", Mode.OFF), "panel wins")
        .expectWithin(minutes(1), is("pumps/P1/mode", "auto"), is("pumps/P2/mode", "auto"));
  }

  @Test
  void movingThePanelSwitchEndsARemoteHand() {
    scenario(duplex().eachPumpHas("hand", "auto"))
        .runFor(seconds(10))
        .command(hand("P1", minutes(30)))
        .given("P1:off@1s..5s")
        .runFor(seconds(6))
        .expect(is("pumps/P1/mode", "auto"), idle("P1"));
  }

  @Test
  void aHardWiredHandIsNoticedAndCounted() {
    scenario(duplex(), 1.9)
        .runFor(seconds(10))
        .given("P2:hand@0s..1min")
        .expectWithin(seconds(12), alarms("P2_uncalled"), is("pumps/P2/starts", 1L))
        .runFor(minutes(1))
        .expect(alarms(), reason("P2", "of its cycle time left"));
  }

  @Test
  void aCommandThatMakesNoSenseIsRefusedWithItsReason() {
    scenario(duplex())
        .runFor(seconds(1))
        .refuses(new Command.SetMode("P9", Mode.OFF), "the pumps are P1, P2")
        .refuses(hand("P1", hours(2)), "at most 1 h")
        .refuses(new Command.SetMode("P1", Mode.OFF, OptionalLong.of(1000)), "takes no duration")
        .refuses(new Command.Shelve("high_level", Long.MAX_VALUE), "at most 8 h")
        .refuses(new Command.Acknowledge("flood"), "no alarm")
        .expect(is("pumps/P1/mode", "auto"));
  }
}
