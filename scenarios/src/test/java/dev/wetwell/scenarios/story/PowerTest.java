package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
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
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.event.Event;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerTest {

  private static Expectation source(String source) {
    return is("power/source", source);
  }

  private static Expectation generator(String phase) {
    return is("power/generator", phase);
  }

  @ParameterizedTest
  @CsvSource({"mains_failure, mains_failed", "phase_failure, phase_failed"})
  void anOutageIsOneAlarmAndThePumpsRestartStaggered(String fault, String alarm) {
    StationBuilder draft = duplex().eachPump("min_cycle_time", "0 s");
    scenario(
            draft.set("power.mains", draft.contact()).set("power.phase_fault", draft.contact()),
            2.7)
        .inflow(5)
        .runUntil(running("P1"), running("P2"))
        .given("station:" + fault + "@0s..2min")
        .expectWithin(seconds(1), idle("P1"), idle("P2"), reason("P1", "without power"))
        .runFor(seconds(118))
        .expect(alarms(alarm))
        .runUntil(source("mains"))
        .expectThroughout(seconds(9), idle("P1"), idle("P2"))
        .expectWithin(seconds(1), called("P1"), idle("P2"))
        .expectWithin(seconds(11), called("P2"));
  }

  @Test
  void theGeneratorStartsOnOutageAndLevelCarriesItsLimitAndHandsBack() {
    scenario(duplex().generator("max_pumps: 1, start_level: 1.8 m"))
        .inflow(5)
        .given("station:mains_failure@0s..40min")
        .runUntil(waterAbove(1.79))
        .expect(generator("off"), source("none"))
        .expectWithin(seconds(15), generator("cranking"))
        .expectWithin(seconds(45), source("generator"))
        .expect(idle("P1"))
        .runUntil(running("P1"))
        .inflow(20)
        .runFor(minutes(2))
        .inflow(40)
        .runUntil(waterAbove(2.7))
        .expect(idle("P2"), reason("P2", "the generator carries at most 1"))
        .inflow(30)
        .runUntil(noAlarm("mains_failed"))
        .expectThroughout(seconds(285), source("generator"), running("P1"))
        .runUntil(source("to_mains"))
        .expect(idle("P1"), idle("P2"))
        .expectWithin(
            seconds(30), source("mains"), running("P1"), running("P2"), generator("cooling"))
        .expectWithin(minutes(5), generator("off"));
  }

  @Test
  void theReturnToTheMainsWaitsForThePumpToFinish() {
    scenario(duplex().generator("return_delay: 2 min"), 2.1)
        .inflow(25)
        .given("station:mains_failure@0s..2min")
        .runUntil(running("P1"))
        .runUntil(idle("P1"))
        .expect(waterBelow(0.81))
        .expectWithin(seconds(10), source("mains"));
  }

  @Test
  void aGeneratorThatHasGivenUpIsStillTriedNowAndThen() {
    scenario(duplex().generator("max_pumps: 1"), 2.1)
        .inflow(5)
        .given("station:mains_failure")
        .given("station:generator_fails@0s..10min")
        .expectWithin(minutes(20), running("P1"));
  }

  @Test
  void aFlickerOrADryOutageStartsNoGenerator() {
    scenario(duplex().generator("max_pumps: 1"), 2.1)
        .given("station:mains_failure@20s..23s")
        .expectThroughout(minutes(10), generator("off"))
        .given("station:mains_failure")
        .expectThroughout(hours(1), generator("off"));
  }

  @Test
  void valvesCloseBeforeTheTransferBack() {
    scenario(duplex().valve(0).valve(1).generator("return_delay: 2 min"), 2.1)
        .inflow(29)
        .given("station:mains_failure@0s..5min")
        .runUntil(source("shedding"))
        .expectThroughout(seconds(8), running("P1"))
        .runUntil(source("to_mains"))
        .expect(is("pumps/P1/valve", "shut"));
  }

  @Test
  void theGeneratorDidNotStart() {
    Scenario story =
        scenario(duplex().generator("max_pumps: 1"), 1.9)
            .inflow(5)
            .given("station:mains_failure")
            .given("station:generator_fails@0s..10min")
            .runUntil(alarm("generator_failed"))
            .expect(
                Expectation.near(
                    "well/time_to_overflow", Math.PI * 1.44 * (4.5 - 2.035) / 0.005, 30));
    assertTrue(
        story.texts("generator_failed", ALARM).get(0).contains("the well overflows in 37 min"),
        story.texts("generator_failed", ALARM).toString());
    story
        .runFor(minutes(10))
        .expect(generator("given_up"))
        .command(new Command.Reset(null))
        .expectWithin(minutes(1), running("P1"), noAlarm("generator_failed"));
    assertEquals(4, Collections.frequency(story.texts("generator", Event.Kind.POWER), "cranking"));
  }

  @Test
  void aWeeklyTestIsLoggedAndOnlyAFailedOnePages() {
    StationBuilder draft = duplex().generator("exercise: {days: mon, at: '00:10', run: 10 min}");
    Scenario story = scenario(draft).expectThroughout(hours(5), alarms(), source("mains"));
    assertEquals(
        List.of("exercise for 10 min, off load", "cranking", "warming", "ready", "cooling", "off"),
        story.texts("generator", Event.Kind.POWER));
    scenario(draft, 1.9)
        .given("station:generator_fails@0s..1h")
        .expectWithin(minutes(11), alarms("generator_failed"))
        .runFor(hours(1))
        .inflow(10)
        .given("station:mains_failure")
        .expectWithin(minutes(3), running("P1"));
  }

  @Test
  void aFaultContactIsAnAlarmAndTheGeneratorCarriesOn() {
    StationBuilder draft = duplex();
    scenario(draft.generator("fault: " + draft.contact()), 2.1)
        .inflow(25)
        .given("station:mains_failure")
        .given("station:generator_fault")
        .expectWithin(minutes(2), running("P1"))
        .expectThroughout(
            hours(1), source("generator"), alarm("generator_failed"), waterBelow(2.6));
  }

  @Test
  void aProfileFollowsTheGenerator() {
    scenario(
            duplex()
                .generator("max_pumps: 2")
                .set("control.profiles", "{generator: {on_generator: true, max_running: 1}}"),
            2.1)
        .given("station:mains_failure")
        .expectWithin(minutes(1), is("station/profile", "generator"));
  }

  @Test
  void anEnginePumpNeedsNoMainsWarmsUpAndCoolsDown() {
    StationBuilder draft = duplex().pump(1, "role", "standby");
    draft
        .pump(1, "engine", "{load: " + draft.wire("coil") + ", warm_up: 1 min, cool_down: 2 min}")
        .set("power.mains", draft.contact());
    scenario(draft, 2.1)
        .given("station:mains_failure")
        .runUntil(running("P2"))
        .expectThroughout(seconds(59), waterAbove(2.09), reason("P2", "warming its engine"))
        .runUntil(waterBelow(0.8))
        .runFor(seconds(3))
        .expectThroughout(
            seconds(115), running("P2"), waterAbove(0.75), reason("P2", "cooling its engine"))
        .expectWithin(seconds(6), idle("P2"));
  }
}
