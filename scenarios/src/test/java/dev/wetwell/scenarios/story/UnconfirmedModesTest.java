package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.lockedOut;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.says;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;

import dev.wetwell.controller.Retained;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class UnconfirmedModesTest {
  private static final String ID = "modes_unconfirmed";
  private static final String TEXT = "alarms/modes_unconfirmed/text";

  private static Scenario lost() {
    return scenario(duplex())
        .restartFrom(Retained.NOTHING.unconfirmed(UnconfirmedModes.LOST))
        .runFor(seconds(1));
  }

  @Test
  void itStandsThroughAcknowledgementResetAndRestartUntilTheModesAreConfirmed() {
    lost()
        .expect(alarms(ID), says(TEXT, "back in Auto"), is("station/horn", true))
        .command(new Command.Acknowledge(null))
        .command(new Command.Reset(null))
        .restart()
        .inflow(20)
        .runUntil(running("P1"))
        .expect(alarm(ID), says(TEXT, "back in Auto"), happened(ID, ALARM, 1))
        .command(new Command.ConfirmModes())
        .expect(alarms(), is("station/beacon", false))
        .restart()
        .expect(alarms());
  }

  @Test
  void aSecondLossIsAnnouncedThoughTheFirstWasShelved() {
    Scenario story = lost().command(new Command.Shelve(ID, 600_000));
    story
        .restartFrom(story.retained().unconfirmed(UnconfirmedModes.RECOVERED))
        .runFor(seconds(1))
        .expect(says(TEXT, "recovered"), is("station/horn", true), happened(ID, ALARM, 2));
  }

  @Test
  void aStateThatAppearsLateStopsThePumpThatWasOffInIt() {
    Retained late = scenario(duplex()).command(new Command.SetMode("P1", Mode.OFF)).retained();
    lost()
        .command(new Command.Acknowledge(null))
        .inflow(20)
        .runUntil(running("P1"))
        .command(new Command.RecoverHolds(late.holds(), null))
        .expect(is("pumps/P1/mode", "off"), says(TEXT, "mounts late"), happened(ID, ALARM, 2))
        .expectWithin(seconds(5), idle("P1"))
        .runUntil(running("P2"));
  }

  @Test
  void whatIsLeftOfItsHoldOutsAppliesToo() {
    Retained late =
        scenario(duplex())
            .command(new Command.SetMode("P2", Mode.HELD_OUT, OptionalLong.of(180_000)))
            .runFor(minutes(1))
            .retained();
    scenario(duplex())
        .command(new Command.RecoverHolds(late.holds(), null))
        .expectThroughout(seconds(115), is("pumps/P2/mode", "held_out"))
        .expectWithin(seconds(10), is("pumps/P2/mode", "auto"));
  }

  @Test
  void itsLatchesStandUntilAReset() {
    Scenario story =
        scenario(duplex().eachPump("on_fault", "{fail_to_start: latch}"))
            .given("P1:fail_to_start")
            .inflow(20)
            .runUntil(lockedOut("P1", Fault.FAIL_TO_START))
            .inflow(0)
            .runUntil(running("P2"))
            .runUntil(idle("P2"));
    Retained late = story.retained();
    story
        .restartFrom(Retained.NOTHING)
        .runFor(seconds(1))
        .expect(alarms())
        .command(new Command.RecoverHolds(late.holds(), null))
        .expectThroughout(minutes(30), lockedOut("P1", Fault.FAIL_TO_START))
        .command(new Command.Reset("P1"))
        .expectWithin(minutes(1), alarms(ID));
  }
}
