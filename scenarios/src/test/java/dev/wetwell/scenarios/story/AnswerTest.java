package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.command.CommandResult.Outcome.DONE;
import static dev.wetwell.controller.command.CommandResult.Outcome.PARTLY_DONE;
import static dev.wetwell.controller.command.CommandResult.Outcome.PENDING;
import static dev.wetwell.controller.command.CommandResult.Outcome.REFUSED;
import static dev.wetwell.controller.event.Event.Kind.CHORE;
import static dev.wetwell.controller.event.Event.Kind.CYCLE_OVERRIDE;
import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.waterAbove;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A command's answer says what happened, and what it foretells comes true. */
class AnswerTest {
  private static Command hand(String pump, Duration time) {
    return new Command.SetMode(pump, Mode.HAND, OptionalLong.of(time.toMillis()));
  }

  private static Command off(String pump) {
    return new Command.SetMode(pump, Mode.OFF);
  }

  private static Command auto(String pump) {
    return new Command.SetMode(pump, Mode.AUTO);
  }

  private static Expectation turns(int pump, boolean turns) {
    return new Expectation(
        "motor " + pump + " turns: " + turns, now -> now.trial().plant().isRunning(pump) == turns);
  }

  /** P1 started a minute ago, and has 5 min of its cycle time left. */
  private static Scenario withinItsCycleTime(StationBuilder draft) {
    return scenario(
            draft.eachPump("min_cycle_time", "6 min").eachPump("min_rest_time", "10 s"), 1.5)
        .runFor(seconds(15))
        .answers(hand("P1", seconds(10)), DONE, "P1 set to hand for 10 s; it starts now")
        .runFor(Duration.ofMillis(59_500));
  }

  @Test
  void aHandThatWouldExpireUnrunIsRefusedAndALongerOneStartsWhenItSays() {
    withinItsCycleTime(duplex())
        .answers(
            hand("P1", minutes(2)),
            REFUSED,
            "P1 cannot start for 5 min .*cycle time.* a Hand of 2 min would end before it ran")
        .expect(is("pumps/P1/mode", "auto"))
        .runFor(Duration.ofMillis(59_500))
        .answers(hand("P1", minutes(5)), DONE, "P1 set to hand for 5 min; it starts in 4 min .*")
        .expectThroughout(Duration.ofMillis(239_500), idle("P1"))
        .expectWithin(Duration.ofMillis(500), called("P1"));
  }

  @Test
  void atHighWaterHandOverridesTheCycleTimeThoughTheStagesHaveTheirPumps() {
    withinItsCycleTime(duplex().stages(2.0, 0.8))
        .inflow(150)
        .runUntil(running("P2"), waterAbove(3.3))
        .inflow(30)
        .runFor(seconds(2))
        .expect(idle("P1"))
        .answers(hand("P1", minutes(1)), DONE, "P1 set to hand for 60 s; it starts now")
        .expect(happened("P1", CYCLE_OVERRIDE, 1));
  }

  @Test
  void aHandThatWaitsForRoomSaysSo() {
    scenario(duplex().set("control.max_running", "1"), 2.1)
        .runUntil(running("P1"))
        .runFor(seconds(15))
        .answers(hand("P2", minutes(10)), PENDING, "P2 set .* does not start yet .*at most 1 may.*")
        .answers(hand("P1", minutes(1)), DONE, "P1 set to hand for 60 s; it is running in Hand.*");
  }

  @Test
  void aHandCountsThePumpsThatStartBeforeIt() {
    scenario(
            duplex().set("control.power_on_delay", "30 s").set("control.start_stagger", "20 s"),
            2.3)
        .inflow(60)
        .runFor(seconds(10))
        .answers(hand("P2", seconds(30)), REFUSED, "P2 cannot start for 40 s .*starts first.*")
        .answers(hand("P2", seconds(50)), PENDING, "P2 .*another pump starts first.*")
        .expectThroughout(seconds(38), idle("P2"))
        .expectWithin(seconds(2), called("P2"));
  }

  @Test
  void inAnOutageAHandNeedsAGeneratorAndTheTimeToStartIt() {
    StationBuilder bare = duplex();
    scenario(bare.set("power.mains", bare.contact()), 1.5)
        .given("station:mains_failure")
        .runFor(seconds(30))
        .answers(hand("P1", minutes(5)), REFUSED, "P1 cannot start in Hand: .*power.*")
        .answers(new Command.PumpDown(), REFUSED, "no pump can run .*power.*");
    scenario(duplex().generator("max_pumps: 1, warm_up: 30 s"), 1.5)
        .given("station:mains_failure")
        .runFor(seconds(30))
        .answers(hand("P1", seconds(20)), REFUSED, ".*would end before it ran")
        .answers(hand("P1", minutes(5)), PENDING, "P1 set .* does not start yet .*")
        .expectWithin(minutes(2), running("P1"));
  }

  @Test
  void anOffWithTheLinkDownIsKeptAndIsNoStopUntilItGetsThrough() {
    StationBuilder draft = duplex();
    scenario(draft.set("outputs.horn", draft.wire("coil")), 2.5)
        .inflow(28)
        .runUntil(running("P1"))
        .given("rio:offline@0s..1min")
        .runFor(seconds(20))
        .answers(
            off("P1"), PENDING, "P1 set to off, but .* rio does not answer, so it may still .*")
        .answers(new Command.Silence(), PENDING, "the horn may still sound, .*")
        .answers(hand("P2", minutes(5)), REFUSED, "P2 cannot start in Hand: .*rio.*")
        .expectThroughout(seconds(35), turns(0, true), happened("P1", STOP, 0))
        .expectWithin(seconds(10), turns(0, false), happened("P1", STOP, 1))
        .expectThroughout(seconds(30), is("pumps/P1/mode", "off"), happened("P1", STOP, 1))
        .answers(new Command.Silence(), DONE, "horn silenced");
  }

  @Test
  void anOffDoesNotStopAWeldedContactorAndSaysSo() {
    scenario(duplex(), 2.5)
        .given("P1:fail_to_stop")
        .runUntil(running("P1"))
        .answers(off("P1"), DONE, "P1 set to off; it is told to stop now")
        .runFor(seconds(30))
        .answers(off("P1"), PARTLY_DONE, "P1 set to off, but it runs without a call.*");
  }

  @Test
  void aRoutineIsRefusedWhenNoPumpCanRun() {
    scenario(duplex(), 1.5)
        .given("P2:fault")
        .runFor(seconds(15))
        .answers(off("P1"), DONE, "P1 set to off; it is at rest")
        .answers(new Command.PumpDown(), REFUSED, "no pump can .*P1 is Off.*P2 is locked out.*")
        .answers(new Command.Flush(), REFUSED, "no pump can .*P1 is Off.*P2 is locked out.*")
        .answers(auto("P1"), DONE, "P1 set to auto; it is standing by .*")
        .expectThroughout(
            seconds(20),
            idle("P1"),
            is("station/pump_down_state", "idle"),
            is("station/flush_state", "idle"));
  }

  @Test
  void aPumpDownShowsWhileItIsArmedOrRunsAndCanBeCancelled() {
    withinItsCycleTime(duplex())
        .command(off("P2"))
        .answers(new Command.PumpDown(), DONE, "pump-down armed, .*; P1 starts in 5 min .*")
        .expect(is("station/pump_down_state", "armed"))
        .answers(new Command.CancelPumpDown(), DONE, "pump-down cancelled")
        .command(auto("P2"))
        .expectThroughout(seconds(20), idle("P2"), is("station/pump_down_state", "idle"))
        .answers(new Command.PumpDown(), DONE, "pump-down begun, .*; P2 starts now")
        .expectThroughout(seconds(5), is("station/pump_down_state", "running"))
        .answers(new Command.CancelPumpDown(), DONE, "pump-down cancelled; P2 is told to stop now")
        .answers(new Command.CancelPumpDown(), DONE, "no pump-down was armed or running");
  }

  @Test
  void aFlushStaysArmedUntilAPumpCanRunOrItIsCancelled() {
    scenario(duplex(), 1.9)
        .runFor(seconds(15))
        .command(off("P2"))
        .answers(new Command.Flush(), DONE, ".*will be flushed .* only 1 .*P2 is Off.*")
        .command(off("P1"))
        .inflow(30)
        .runUntil(waterAbove(2.1))
        .restart()
        .expect(is("station/flush_state", "armed"), happened("station", CHORE, 0))
        .answers(new Command.CancelFlush(), DONE, "flush cancelled")
        .command(auto("P1"))
        .runUntil(running("P1"))
        .expect(is("station/flush_state", "idle"), happened("station", CHORE, 0))
        .answers(new Command.Flush(), DONE, "flush begun, .*; P1 is running to flush.*")
        .expect(is("station/flush_state", "running"));
  }

  @Test
  void aResetSaysWhatStillStands() {
    scenario(duplex(), 1.5)
        .given("P1:fault")
        .runUntil(alarm("P1_fault"))
        .answers(
            new Command.Reset(null), REFUSED, "nothing can be reset: P1 still shows starter fault")
        .given("P2:fault@0s..5s")
        .runFor(seconds(10))
        .answers(
            new Command.Reset(null), PARTLY_DONE, ".*, but P1 still shows starter fault; P2 is .*")
        .expect(is("pumps/P1/tripped", true), is("pumps/P2/tripped", false))
        .answers(new Command.Reset("P2"), DONE, "P2 reset; it is standing by .*");
  }

  @Test
  void commandsAreJournalledInOrderAheadOfWhatTheyCause() {
    List<CommandRequest> requests =
        Stream.of(hand("P1", minutes(1)), off("P1"), hand("P2", minutes(1)))
            .map(command -> new CommandRequest("ana", command))
            .toList();
    assertEquals(
        List.of(
            "ana: P1 set to hand for 60 s; a later command has replaced that",
            "ana: P1 set to off; it is at rest",
            "ana: P2 set to hand for 60 s; it starts now",
            "in Hand by ana, 60 s left"),
        scenario(duplex()).runFor(seconds(15)).trial().step(500, 0, requests).events().stream()
            .map(event -> event.text())
            .toList());
  }

  @Test
  void anAnswerPromisesNoRetryOfAPumpThatIsOff() {
    String why =
        "P2 is Off by ana, until somebody sets it to Auto; also locked out by starter fault";
    scenario(duplex(), 1.5)
        .given("P2:fault")
        .runFor(seconds(15))
        .command(off("P2"))
        .answers(new Command.Flush(), DONE, ".*with only 1 of its pumps \\(" + why + "\\)")
        .command(off("P1"))
        .answers(new Command.PumpDown(), REFUSED, "no pump can run .*; " + why);
  }

  @Test
  void aFlushNamesNoMorePumpsThanTheLimitsAllow() {
    for (Scenario story :
        List.of(
            scenario(duplex().set("control.max_running", "1"), 2.1),
            scenario(duplex().generator("max_pumps: 1"), 2.1).given("station:mains_failure"))) {
      story
          .inflow(5)
          .runUntil(running("P1"))
          .answers(new Command.Flush(), DONE, "flush begun, with only 1 .*no room for more.*");
      assertEquals(List.of("flushing the force main with 1 pump"), story.texts("station", CHORE));
    }
  }

  @Test
  void aFlushWaitsForTheGenerator() {
    scenario(duplex().generator("max_pumps: 2, warm_up: 30 s"), 2.1)
        .given("station:mains_failure")
        .runFor(seconds(10))
        .answers(new Command.Flush(), DONE, "the force main will be flushed when .* can run")
        .expect(happened("station", CHORE, 0))
        .expectWithin(minutes(2), running("P1"), running("P2"), happened("station", CHORE, 1));
  }

  @Test
  void aResetGivesAPumpItsRetriesBackThoughAnothersFaultStands() {
    scenario(duplex().eachPump("min_cycle_time", "1 min"), 2.1)
        .inflow(25)
        .given("P2:fault")
        .given("P1:fail_to_start@0s..30s")
        .runUntil(running("P1"))
        .runFor(minutes(3))
        .answers(new Command.Reset(null), PARTLY_DONE, ".*, but P2 still shows starter fault")
        .answers(new Command.Reset(null), REFUSED, "nothing can be reset: P2 still shows .*");
  }
}
