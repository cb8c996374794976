package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.command.CommandResult.Outcome.DONE;
import static dev.wetwell.controller.command.CommandResult.Outcome.INVALID;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.levelQuality;
import static dev.wetwell.scenarios.story.Expectation.near;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.says;
import static dev.wetwell.scenarios.story.Expectation.waterAbove;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.scenarios.trial.Trial;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** An engineer proves the starts and the alarms with a simulated level. The real water wins. */
class LevelSimulationTest {
  private static final String FLAG = "well/level_simulated";

  @Test
  void itStartsPumpsAndRaisesTestAlarmsAndRecordsNothingFalse() {
    Scenario story =
        scenario(duplex(), 1.9)
            .runFor(seconds(40))
            .answers(
                level(2.1),
                DONE,
                "the level is simulated at 2.10 m for 5 min, which calls for 1 pump; the real level is 1.90 m")
            .expect(
                is("well/level", 2.1),
                levelQuality(Quality.UNCERTAIN),
                is(FLAG, true),
                near("sensors/LT1/level", 1.9, 0.01))
            .expectWithin(
                seconds(10),
                running("P1"),
                idle("P2"),
                reason("P1", "for a test with a simulated level"))
            .command(level(4.5))
            .expectWithin(seconds(20), running("P2"), alarms("level_simulated", "high_level"))
            .expect(
                says("alarms/high_level/text", "TEST: The water is high."),
                near("well/inflow", 0, 5))
            .command(level(0.7))
            .expectWithin(seconds(20), idle("P1"), idle("P2"))
            .command(new Command.EndSimulation())
            .expect(levelQuality(Quality.GOOD), is(FLAG, false))
            .expectWithin(minutes(1), alarms())
            .expect(is("well/overflows", 0L));
    story.expect(near("well/pumped", story.trial().plant().pumpedM3(), 0.1));
    assertTrue(story.texts("high_level", Event.Kind.ALARM).get(0).startsWith("TEST: "));
    assertTrue(story.texts("high_level", Event.Kind.CLEAR).get(0).startsWith("TEST: "));
    assertResult(
        story,
        "ana: level simulated at 2.10 m, then 4.50 m, then 0.70 m for \\d+ s: P1, P2 started; alarms that rose: high_level; ended because ana ended it");
  }

  @Test
  void itEndsByTimeAndByARestart() {
    Scenario story =
        scenario(duplex(), 1.5)
            .runFor(seconds(40))
            .answers(
                new Command.SimulateLevel(1, OptionalLong.of(1_800_001)),
                INVALID,
                ".*at most 30 min")
            .answers(level(4.6), INVALID, ".*outside the well.*")
            .command(level(0.5))
            .expectThroughout(seconds(299), is(FLAG, true))
            .expect(alarm("low_level"))
            .expectWithin(seconds(2), is(FLAG, false));
    assertResult(
        story,
        ".* for 5 min: no pump started; alarms that rose: low_level; ended because its time was up");
    story
        .command(level(3.3))
        .runUntil(running("P1"), alarm("high_level"))
        .restart()
        .expect(is(FLAG, false), says("alarms/high_level/text", "TEST"))
        .expectWithin(seconds(30), idle("P1"), idle("P2"), alarms());
    assertResult(
        story, ".*started; alarms that rose: high_level; ended because the controller restarted");
  }

  @Test
  void aLowLevelKeepsNoPumpFromTheRealWater() {
    Scenario story =
        scenario(duplex(), 1.8)
            .runFor(seconds(40))
            .command(level(0.5))
            .inflow(20)
            .runUntil(waterAbove(1.998))
            .expectWithin(seconds(3), called("P1"), is(FLAG, false))
            .refuses(level(0.5), "the real water calls for a pump");
    assertResult(story, ".*ended because the real water calls for a pump.*");
  }

  @Test
  void aHighLevelDrawsTheWaterNoLowerThanTheStop() {
    Scenario story =
        scenario(duplex(), 1.9)
            .runFor(seconds(40))
            .command(level(3.3))
            .expectThroughout(minutes(4), waterAbove(0.77))
            .inflow(2)
            .expectThroughout(
                seconds(50),
                idle("P1"),
                idle("P2"),
                alarm("high_level"),
                reason("P1", "the real water is too low"))
            .runUntil(is(FLAG, false));
    assertResult(story, ".*P1, P2 started; pumping stopped as the real water was too low; .*");
  }

  @Test
  void behindAReadingThatHasStuckItRunsNoPumpDry() {
    for (double realM : new double[] {0.9, 1.5, 1.9}) {
      for (double simulatedM : new double[] {2.1, 3.3}) {
        Scenario story =
            scenario(duplex(), realM)
                .runFor(seconds(40))
                .given("LT1:frozen")
                .command(level(simulatedM))
                .expectThroughout(minutes(10), waterAbove(0.6));
        assertEquals(0, story.trial().plant().dryRunMs());
        assertResult(story, ".*ended because the real level hardly moves while its pumps run.*");
      }
    }
  }

  @Test
  void aLevelThatADriveHasHeldStillDoesNotEndIt() {
    scenario(
            duplex()
                .drive(0)
                .drive(1)
                .set("control.speed", "{mode: constant_level, level: 1.6 m, minimum: 40 %}"),
            1.5)
        .inflow(15)
        .runFor(minutes(10))
        .command(level(2.7))
        .expectThroughout(minutes(1), is(FLAG, true))
        .expect(running("P1"), running("P2"));
  }

  @Test
  void itSpendsNoStartThatAStormCouldNotHaveBack() {
    scenario(
            duplex()
                .set("control.high_level_overrides_cycle", "false")
                .eachPump("min_cycle_time", "10 min"),
            1.0)
        .runFor(seconds(40))
        .answers(level(3.3), DONE, ".*Only the alarms are tested, and no pump is started: .*")
        .expectThroughout(seconds(30), idle("P1"), idle("P2"))
        .expect(alarm("high_level"))
        .inflow(45)
        .runFor(minutes(20))
        .expect(is("well/overflows", 0L));
  }

  @Test
  void aDryWellStillProvesItsAlarms() {
    Scenario story =
        scenario(duplex(), 0.3)
            .runFor(seconds(40))
            .answers(level(3.3), DONE, ".*too low to pump, so only the alarms are tested")
            .expectThroughout(minutes(1), idle("P1"), idle("P2"), alarm("low_level"))
            .command(new Command.EndSimulation());
    assertResult(
        story,
        ".*no pump started, as the real water was too low; alarms that rose: high_level; .*");
  }

  @Test
  void itNeedsTheRealLevelAndYieldsToTheHighFloat() {
    scenario(duplex(), 1.5)
        .runFor(seconds(40))
        .command(level(2.1))
        .given("LT1:open_circuit")
        .expectWithin(seconds(1), is(FLAG, false))
        .refuses(level(2.1), "no sound transducer");
    scenario(duplex().highFloat(), 1.5)
        .runFor(seconds(40))
        .command(level(0.5))
        .given("LSH:stuck_up")
        .expectWithin(seconds(10), is(FLAG, false), called("P1"))
        .refuses(level(0.5), "the high float");
  }

  @Test
  void realHighWaterIsAnnouncedAnewThoughItsTestWasAcknowledged() {
    Scenario story =
        scenario(duplex(), 1.9)
            .runFor(seconds(40))
            .command(level(3.3))
            .runUntil(alarm("high_level"))
            .command(new Command.Acknowledge(null))
            .inflow(100)
            .runUntil(waterAbove(3.25))
            .expect(
                is(FLAG, false),
                is("alarms/high_level/state", "unacknowledged"),
                is("station/horn", true));
    assertEquals(
        List.of(true, false),
        story.texts("high_level", Event.Kind.ALARM).stream()
            .map(text -> text.contains("TEST"))
            .toList());
  }

  @Test
  void itStartsNoPumpThatIsOffAndNamesOneThatFails() {
    Scenario story =
        scenario(duplex(), 1.9)
            .given("P2:fail_to_start")
            .runFor(seconds(40))
            .command(new Command.SetMode("P1", Mode.OFF))
            .command(level(2.7))
            .expectThroughout(minutes(1), idle("P1"))
            .command(new Command.EndSimulation());
    assertResult(story, ".*no pump started; called and not seen to run: P2; .*");
    assertTrue(story.texts("P2_fail_to_start", Event.Kind.ALARM).get(0).startsWith("Pump"));
  }

  /** The standing rules of every trial hold meanwhile, against the plant's truth. */
  @Test
  void amidStormsFaultsAndRestartsItNeverLowersTheCallNorPumpsUnderTheStop() {
    int scansCalling = 0;
    for (int seed = 0; seed < 6; seed++) {
      Random dice = new Random(seed);
      Scenario story = scenario(duplex().highFloat(), 1.5);
      Trial trial = story.trial();
      double inflowM3s = 0;
      for (int second = 0; second < 5000; second++) {
        inflowM3s = dice.nextInt(300) == 0 ? 0.07 * Math.pow(dice.nextDouble(), 2) : inflowM3s;
        if (dice.nextInt(1500) == 0) {
          trial.restart();
        } else if (dice.nextInt(1500) == 0) {
          story.given((dice.nextBoolean() ? "LT1:open_circuit" : "P1:fault") + "@0s..2min");
        }
        List<CommandRequest> given =
            dice.nextInt(90) == 0
                ? List.of(new CommandRequest("ana", level(4.5 * dice.nextDouble())))
                : List.of();
        Demand demand = trial.step(1000, inflowM3s, given).state().demand();
        assertTrue(demand.pumps() >= demand.grounds().byStages().pumps(), trial::story);
        if (demand.cause() == Demand.Cause.SIMULATION) {
          scansCalling++;
          assertTrue(trial.plant().levelM() > 0.75, trial::story);
        }
        if (trial.plant().levelM() > 3.3) {
          assertFalse(trial.state().level().simulation().isOn(), trial::story);
        }
      }
    }
    assertTrue(scansCalling > 1000, "it called pumps in only " + scansCalling + " scans");
  }

  private static void assertResult(Scenario story, String pattern) {
    List<String> results = story.texts("level_simulated", Event.Kind.TEST);
    assertTrue(results.get(results.size() - 1).matches(pattern), results::toString);
  }

  private static Command level(double levelM) {
    return new Command.SimulateLevel(levelM, OptionalLong.empty());
  }
}
