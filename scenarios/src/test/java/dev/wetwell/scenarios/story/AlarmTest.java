package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.controller.event.Event.Kind.CLEAR;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.noAlarm;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.says;
import static dev.wetwell.scenarios.story.Expectation.waterAbove;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;

import dev.wetwell.controller.command.Command;
import org.junit.jupiter.api.Test;

class AlarmTest {

  private static Expectation state(String alarm, String state) {
    return is("alarms/" + alarm + "/state", state);
  }

  private static Expectation horn(boolean on) {
    return is("station/horn", on);
  }

  private static Expectation beacon(boolean on) {
    return is("station/beacon", on);
  }

  private static Scenario lowWater() {
    return scenario(duplex(), 0.5).runUntil(alarm("low_level"));
  }

  @Test
  void acknowledgedFirstItEndsWhenItClears() {
    lowWater()
        .expect(state("low_level", "unacknowledged"), horn(true), beacon(true))
        .command(new Command.Acknowledge("low_level"))
        .expect(state("low_level", "acknowledged"), horn(false), beacon(true))
        .inflow(10)
        .runUntil(noAlarm("low_level"))
        .expect(state("low_level", "normal"), beacon(false));
  }

  @Test
  void clearedFirstItWaitsToBeSeen() {
    lowWater()
        .inflow(10)
        .runUntil(noAlarm("low_level"))
        .expect(state("low_level", "returned_unacknowledged"), horn(false), beacon(true))
        .restart()
        .expect(state("low_level", "returned_unacknowledged"))
        .command(new Command.Acknowledge(null))
        .expect(state("low_level", "normal"), beacon(false));
  }

  @Test
  void theDeadbandHoldsAnAlarmJustOverItsLevel() {
    lowWater()
        .inflow(1)
        .runUntil(waterAbove(0.61))
        .inflow(0)
        .expectThroughout(minutes(5), alarm("low_level"));
  }

  @Test
  void silenceLastsUntilANewAlarm() {
    lowWater()
        .command(new Command.Silence())
        .expectThroughout(hours(1), horn(false), state("low_level", "unacknowledged"))
        .given("P1:fault")
        .expectWithin(seconds(1), horn(true));
  }

  @Test
  void aShelvedAlarmIsQuietAndComesBackByItself() {
    lowWater()
        .command(new Command.Shelve("low_level", 600_000))
        .expectThroughout(seconds(599), state("low_level", "shelved"), horn(false), beacon(false))
        .expectWithin(
            seconds(1),
            state("low_level", "unacknowledged"),
            horn(true),
            happened("low_level", ALARM, 2))
        .command(new Command.Shelve("low_level", 600_000))
        .command(new Command.Unshelve("low_level"))
        .expect(horn(true));
  }

  @Test
  void outOfServiceLastsUntilItIsPutBack() {
    lowWater()
        .command(new Command.SetOutOfService("low_level", true))
        .restart()
        .expectThroughout(hours(9), state("low_level", "out_of_service"), horn(false))
        .command(new Command.SetOutOfService("low_level", false))
        .expect(state("low_level", "unacknowledged"), horn(true));
  }

  @Test
  void shelvingNeverAltersControl() {
    scenario(duplex().highFloat())
        .command(new Command.Shelve("high_float", 3_600_000))
        .command(new Command.SetOutOfService("P1_fault", true))
        .given("P1:fault")
        .given("LSH:stuck_up")
        .expectWithin(seconds(12), running("P2"), idle("P1"));
  }

  @Test
  void aDeadModuleIsOneAlarm() {
    scenario(duplex().sensor().floatTree().eachPumpHas("hand", "auto", "overload"), 2.1)
        .inflow(30)
        .runUntil(running("P1"))
        .given("rio:offline")
        .runFor(minutes(20))
        .expect(
            alarms("rio_offline"),
            state("LT1_fault", "suppressed"),
            state("level_lost", "suppressed"),
            happened("rio_offline", ALARM, 1));
  }

  @Test
  void aConsequenceThatOutlastsItsCauseIsRaised() {
    scenario(duplex())
        .runFor(seconds(1))
        .given("rio:offline@0s..1min")
        .given("LT1:open_circuit")
        .runFor(seconds(80))
        .expect(alarms("LT1_fault"));
  }

  @Test
  void theSiteCanAddToTheTextAndChangePriorityAndDelay() {
    scenario(
            duplex()
                .set(
                    "alarms.site",
                    "{low_level: {note: The key is in the kiosk., priority: critical, on_delay: 1 min}}"),
            0.5)
        .expectThroughout(seconds(59), alarms())
        .expectWithin(seconds(2), alarms("low_level"))
        .expect(
            says("alarms/low_level/text", "a siphon. The key is in the kiosk."),
            is("alarms/low_level/priority", "critical"));
  }

  @Test
  void theSelfTestTakesThePathOfAnyAlarmAndEnds() {
    scenario(duplex())
        .command(new Command.SelfTest())
        .expect(alarms("self_test"), horn(true), beacon(true))
        .expectWithin(seconds(11), alarms(), horn(false), happened("self_test", CLEAR, 1));
  }
}
