package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.noAlarm;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SequencingTest {

  private static StationBuilder triplex() {
    return new StationBuilder().sensor().pumps(3).stages(2.0, 0.8, 2.3, 1.1, 2.6, 1.4);
  }

  @Test
  void leadRunsFromItsStartToItsStop() {
    scenario(duplex())
        .inflow(10)
        .runUntil(waterAbove(1.99))
        .expect(
            idle("P1"),
            reason("P1", "standing by as lead: starts when the level rises to 2.00 m"),
            reason("P2", "as lag: starts when the level rises to 2.60 m"))
        .expectWithin(
            seconds(8),
            running("P1"),
            idle("P2"),
            reason("P1", "running as lead until the level falls to 0.80 m"))
        .runUntil(waterBelow(0.81))
        .expect(running("P1"))
        .expectWithin(
            seconds(5), idle("P1"), is("pumps/P1/starts", 1L), is("station/lead", "P2"), alarms());
  }

  @Test
  void rotationFollowsHec24AndFirstOnIsLastOff() {
    Scenario story = scenario(triplex());
    for (int storm = 0; storm < 4; storm++) {
      story
          .inflow(80)
          .runUntil(running("P1"), running("P2"), running("P3"))
          .inflow(0)
          .runUntil(idle("P1"), idle("P2"), idle("P3"))
          .runFor(minutes(6));
    }
    assertEquals("P1 P2 P3 P3 P1 P2 P2 P3 P1 P1 P2 P3", String.join(" ", story.subjects(START)));
    assertEquals("P3 P2 P1 P2 P1 P3 P1 P3 P2 P3 P2 P1", String.join(" ", story.subjects(STOP)));
  }

  @Test
  void theOrderStaysWhileOnlyTheLagCycles() {
    Scenario story = scenario(duplex()).inflow(45).runFor(hours(1));
    assertEquals(List.of("P1", "P2", "P2", "P2"), story.subjects(START).subList(0, 4));
  }

  @Test
  void fixedOrderAlwaysLeadsWithTheFirstPump() {
    scenario(duplex().set("control.alternation", "fixed"))
        .inflow(15)
        .runFor(hours(1))
        .expect(happened("P1", START, 5), happened("P2", START, 0));
  }

  @Test
  void aRestedPumpStandsInForOneThatIsLockedOut() {
    Scenario story =
        scenario(duplex().set("control.alternation", "fixed").eachPump("min_cycle_time", "20 min"))
            .inflow(15)
            .runFor(minutes(55));
    assertEquals(List.of("P1", "P2", "P1", "P2", "P1"), story.subjects(START));
  }

  @Test
  void aLonePumpWaitsOutItsCycleTimeAndSaysSo() {
    Scenario story =
        scenario(
                new StationBuilder()
                    .sensor()
                    .pumps(1)
                    .stages(2.0, 0.8)
                    .eachPump("min_cycle_time", "14 min"))
            .inflow(15)
            .runUntil(running("P1"))
            .runUntil(idle("P1"))
            .runUntil(waterAbove(2.05))
            .expect(idle("P1"), reason("P1", "s of its cycle time left"))
            .runUntil(called("P1"));
    assertEquals(
        14 * 60_000, story.timesMs("P1", START).get(1) - story.timesMs("P1", START).get(0));
  }

  @Test
  void restTimeCountsFromTheStop() {
    Scenario story =
        scenario(
                new StationBuilder()
                    .sensor()
                    .pumps(1)
                    .stages(2.0, 0.8)
                    .eachPump("min_rest_time", "8 min"))
            .inflow(15)
            .runUntil(happened("P1", START, 2));
    assertEquals(
        8 * 60_000 + 500, story.timesMs("P1", START).get(1) - story.timesMs("P1", STOP).get(0));
  }

  @Test
  void eightPumpsStartAndStopOneStaggerApart() {
    double[] same =
        IntStream.range(0, 16).mapToDouble(index -> index % 2 == 0 ? 2.0 : 1.5).toArray();
    Scenario story =
        scenario(
                new StationBuilder().sensor().pumps(8).stages(same).eachPump("capacity", "3 L/s"),
                2.5)
            .runUntil(happened("P1", STOP, 1));
    for (int pump = 1; pump <= 8; pump++) {
      assertEquals(List.of(pump * 10_000L), story.timesMs("P" + pump, START));
      assertEquals(
          story.timesMs("P8", STOP).get(0) + (8 - pump) * 5000L,
          story.timesMs("P" + pump, STOP).get(0));
    }
  }

  @Test
  void theCutOffDoesNotWaitForTheStopStagger() {
    scenario(duplex().set("control.stop_stagger", "10 min"), 2.7)
        .runUntil(waterBelow(0.7))
        .expect(running("P1"), reason("P1", "stop stagger"))
        .runUntil(waterBelow(0.4))
        .expectWithin(seconds(2), idle("P1"), reason("P1", "low cut-off"), alarms("low_level"));
  }

  @Test
  void aSparePumpTakesItsTurnButNeverMakesAThird() {
    Scenario story =
        scenario(new StationBuilder().sensor().pumps(3).stages(2.0, 0.8, 2.6, 1.2))
            .inflow(15)
            .runFor(minutes(35));
    assertEquals(List.of("P1", "P3", "P2"), story.subjects(START));
    story
        .runUntil(idle("P2"))
        .inflow(65)
        .runUntil(alarm("high_level"))
        .expect(running("P1"), running("P2"), reason("P3", "spare"));
  }

  @Test
  void rotationPassesOverAPumpThatIsOut() {
    Scenario story =
        scenario(triplex())
            .command(new Command.SetMode("P3", Mode.OFF))
            .inflow(15)
            .runFor(minutes(45));
    assertEquals(List.of("P1", "P2", "P1", "P2"), story.subjects(START));
  }

  @Test
  void levelAlarmsKeepTheirDelays() {
    scenario(duplex().set("level.filter", "0 s"), 3.3)
        .inflow(30)
        .expectThroughout(seconds(5), noAlarm("high_level"))
        .expectWithin(seconds(1), alarm("high_level"))
        .runUntil(waterBelow(3.18))
        .expectThroughout(seconds(10), alarm("high_level"))
        .expectWithin(seconds(1), noAlarm("high_level"));
  }

  @Test
  void aPumpWithOnlyARunWireWorks() {
    scenario(duplex().eachPump("running", null).eachPump("fault", null))
        .inflow(15)
        .expectThroughout(hours(1), alarms())
        .expect(is("pumps/P1/starts", 3L), is("pumps/P2/starts", 2L));
  }

  @Test
  void delaysOfZeroTripNoHealthyPump() {
    StationBuilder rig =
        duplex()
            .eachPump("feedback_timeout", "0 s")
            .eachPump("min_cycle_time", "0 s")
            .eachPump("min_rest_time", "0 s")
            .sensor("fault_delay", "0 s");
    Stream.of(
            "level.filter",
            "control.start_stagger",
            "control.stop_stagger",
            "control.power_on_delay",
            "alarms.on_delay",
            "alarms.off_delay")
        .forEach(key -> rig.set(key, "0 s"));
    scenario(rig, 2.7)
        .expectWithin(seconds(1), running("P1"), running("P2"))
        .expectThroughout(minutes(10), alarms());
  }

  @Test
  void aRestartKeepsTheOrderTheCountersAndTheLockout() {
    scenario(duplex().eachPump("min_cycle_time", "1 h"))
        .inflow(15)
        .runUntil(running("P1"))
        .runUntil(idle("P1"))
        .restart()
        .expect(
            is("station/lead", "P2"),
            is("pumps/P1/starts", 1L),
            reason("P1", "of its cycle time left"));
  }

  @Test
  void runHoursCountTheMotorsTime() {
    Scenario story = scenario(duplex(), 2.1).runUntil(happened("P1", STOP, 1)).runFor(minutes(5));
    double hours = Math.PI * 1.2 * 1.2 * (2.1 - 0.8) / 0.030 / 3600;
    assertEquals(hours, story.number("pumps/P1/run_hours"), 2.0 / 3600);
  }
}
