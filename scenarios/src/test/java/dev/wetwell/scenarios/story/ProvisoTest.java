package dev.wetwell.scenarios.story;

import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.waterBelow;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.scenarios.trial.StationBuilder;
import org.junit.jupiter.api.Test;

/** A level or a time that is not enough by itself to start a pump comes with what else it takes. */
class ProvisoTest {

  private static StationBuilder withEngine(StationBuilder draft, int pump) {
    return draft.pump(
        pump, "engine", "{load: " + draft.wire("coil") + ", warm_up: 5 s, cool_down: 2 min}");
  }

  @Test
  void aStartThatOnlyHighWaterAllowsSaysSo() {
    scenario(duplex().eachPump("min_cycle_time", "1 h").set("control.start_stagger", "60 s"), 2.7)
        .runUntil(running("P1"), running("P2"))
        .runUntil(idle("P1"), idle("P2"))
        .inflow(20)
        .runUntil(reason("P1", "of the start stagger left, if the water stays high"))
        .inflow(0)
        .runUntil(waterBelow(3.1))
        .expectThroughout(minutes(2), idle("P1"), reason("P1", "of its cycle time left"));
  }

  @Test
  void aPumpThatNeedsTheRoomOfACoolingEngineSaysSo() {
    scenario(withEngine(duplex().set("control.max_running", "1"), 0), 2.1)
        .runUntil(reason("P1", "cooling its engine"))
        .expect(reason("P2", "rises to 2.00 m, once another pump has come to rest"))
        .inflow(60)
        .expectThroughout(seconds(115), idle("P2"))
        .expectWithin(seconds(15), called("P2"));
  }

  @Test
  void anEngineSaysThatItGoesFirstWhileTheMotorsWaitOutThePowerOnDelay() {
    StationBuilder draft = withEngine(duplex().set("control.power_on_delay", "2 min"), 1);
    scenario(draft.set("power.mains", draft.contact()), 1.9)
        .runFor(minutes(3))
        .given("station:mains_failure@0s..20s")
        .runFor(seconds(40))
        .expect(reason("P2", "2.60 m; sooner while the motors wait out the power-on delay"))
        .inflow(20)
        .expectWithin(seconds(40), called("P2"), idle("P1"), waterBelow(2.1));
  }

  @Test
  void aMotorThatRunsUncalledIsNotReadyWhileItFillsTheLimit() {
    scenario(
            new StationBuilder()
                .sensor()
                .pumps(3)
                .stages(2.0, 0.8, 2.6, 1.2)
                .eachPump("min_cycle_time", "0 s")
                .set("control.max_running", "2"),
            2.1)
        .runUntil(running("P1"))
        .given("P3:hand")
        .inflow(80)
        .runUntil(reason("P2", "waiting: at most 2 may run at once"))
        .expect(reason("P3", "running without a call; waiting: at most 2 may run at once"));
  }

  @Test
  void aPumpDownOutlastsTheHighFloatsRun() {
    scenario(duplex().highFloat(), 1.9)
        .runFor(seconds(11))
        .command(new Command.PumpDown())
        .given("LSH:stuck_up@0s..10s")
        .runUntil(reason("P1", "for the high float"))
        .expect(reason("P1", "and for a pump-down, until neither calls for it"));
  }

  @Test
  void aPumpDownOutlastsBothTheHighFloatsRunAndTheStage() {
    scenario(duplex().highFloat(), 2.1)
        .runUntil(running("P1"))
        .command(new Command.PumpDown())
        .given("LSH:stuck_up@0s..10s")
        .runUntil(reason("P1", "for the high float"))
        .expect(reason("P1", "as lead, and for a pump-down, until none of them calls for it"));
  }

  @Test
  void aReasonThatNamesNoStartHasNoProviso() {
    StationBuilder draft = withEngine(duplex().set("control.power_on_delay", "2 min"), 1);
    scenario(draft.set("power.mains", draft.contact()), 1.0)
        .runFor(minutes(3))
        .given("LT1:open_circuit")
        .given("station:mains_failure@0s..20s")
        .runFor(seconds(40))
        .expect(is("pumps/P2/reason", "standing by as lag: waits for level information"));
  }

  @Test
  void aHandThatWasCutShortGoesOnWhateverTheWaterDoes() {
    StationBuilder draft = duplex();
    scenario(draft.set("power.mains", draft.contact()), 1.5)
        .runFor(seconds(15))
        .command(new Command.SetMode("P1", Mode.HAND))
        .runUntil(running("P1"))
        .runFor(seconds(5))
        .given("station:mains_failure@0s..20s")
        .runUntil(reason("P1", "of the power-on delay left"))
        .expect(
            is(
                "pumps/P1/reason",
                "in Hand by ana, 59 min 34 s left, but waiting, 10 s of the power-on delay left"));
  }

  @Test
  void anEngineBehindAnotherEngineGainsNothingByThePowerOnDelay() {
    StationBuilder draft = duplex().set("control.power_on_delay", "2 min");
    draft = withEngine(withEngine(draft, 0), 1);
    scenario(draft.set("power.mains", draft.contact()), 1.9)
        .runFor(minutes(3))
        .given("station:mains_failure@0s..20s")
        .runFor(seconds(40))
        .expect(is("pumps/P2/reason", "standing by as lag: starts when the level rises to 2.60 m"));
  }
}
