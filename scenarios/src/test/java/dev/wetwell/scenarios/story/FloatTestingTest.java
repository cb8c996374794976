package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.command.CommandResult.Outcome.PENDING;
import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.controller.event.Event.Kind.CHORE;
import static dev.wetwell.controller.event.Event.Kind.TEST;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.near;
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
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.floattest.FloatTestGuide;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The duplex has its high alarm at 3.2 m, its high float at 3.6 m and design high water at 3.8. */
class FloatTestingTest {
  private static final Command TEST_FLOATS = new Command.TestFloats();
  private static final Command CANCEL = new Command.CancelFloatTest();

  private static Expectation phase(String name) {
    return is("station/float_test_state", name);
  }

  private static Expectation lastTest(String id, String verdict) {
    return is("floats/" + id + "/last_test", verdict);
  }

  private static Expectation ended(String words) {
    return new Expectation(
        "a float test that ended with \"" + words + "\"",
        now -> now.texts("station", TEST).stream().anyMatch(text -> text.contains(words)));
  }

  private static Scenario begun(StationBuilder draft, double levelM) {
    return scenario(draft, levelM)
        .inflow(8)
        .runFor(seconds(30))
        .command(TEST_FLOATS)
        .expect(phase("rising"));
  }

  /** With the water over the high alarm, and every pump still held back. */
  private static Scenario atHighWater(StationBuilder draft) {
    return begun(draft, 2.9).runUntil(waterAbove(3.3)).expect(idle("P1"), idle("P2"), alarms());
  }

  private static FloatTestGuide guide(Scenario story) {
    return story.trial().control().floatTest(story.trial().state());
  }

  @Test
  void everyFloatIsMeasuredBothWaysAndNobodyIsCalledOut() {
    Scenario story =
        begun(duplex().floatSwitch("LSL", "low", 0.55).floatTree(), 1.0)
            .runUntil(waterAbove(3.4))
            .expect(
                reason("P1", "held back while the float test"),
                is("alarms/high_level/state", "suppressed"),
                near("well/time_to_overflow", 86_400, 0));
    assertEquals(
        "The pumps are held back, and the water rises to LSH at 3.60 m: 0.20 m to go.",
        guide(story).doing());
    story
        .runUntil(phase("falling"))
        .expectWithin(seconds(15), running("P1"), running("P2"))
        .runUntil(waterBelow(0.7))
        .expect(reason("P1", "for the float test, until the last float has dropped"))
        .runUntil(phase("idle"))
        .runFor(minutes(1))
        .expect(lastTest("LSL", "passed"), lastTest("LSH", "passed"));
    assertEquals(
        List.of(
            "float test by ana passed: LSL (0.55 m) rose at 0.55 m and dropped at 0.55 m;"
                + " STOP (0.90 m) rose at 0.90 m and dropped at 0.90 m;"
                + " LEAD (2.20 m) rose at 2.20 m and dropped at 2.20 m;"
                + " LAG (2.80 m) rose at 2.80 m and dropped at 2.79 m;"
                + " LSH (3.60 m) rose at 3.60 m and dropped at 3.60 m; tolerance 0.15 m"),
        story.texts("station", TEST));
    assertEquals(List.of(), story.subjects(ALARM));
  }

  @Test
  void aDeadHighFloatFailsAndItsAlarmStandsUntilItPasses() {
    Scenario story =
        atHighWater(duplex().highFloat().set("wet_well.design_high_water", "4 m"))
            .given("LSH:stuck_down@0s..20min")
            .runUntil(alarm("float_test_failed"))
            .expect(waterAbove(3.74), waterBelow(3.77))
            .expectWithin(seconds(15), running("P1"), running("P2"))
            .runUntil(ended("failed: LSH (3.60 m) was still down at 3.75 m, FAILED"))
            .runFor(minutes(20))
            .restart()
            .runFor(seconds(40))
            .expect(alarm("float_test_failed"), lastTest("LSH", "failed"))
            .command(TEST_FLOATS)
            .runUntil(ended("passed"))
            .expect(noAlarm("float_test_failed"), lastTest("LSH", "passed"));
    assertTrue(!story.subjects(ALARM).contains("high_level"));
  }

  @Test
  void aResetEndsTheAlarmAndKeepsTheVerdict() {
    atHighWater(duplex().highFloat())
        .runUntil(phase("falling"))
        .given("LSH:stuck_up@0s..5min")
        .runUntil(alarm("float_test_failed"))
        .expectWithin(seconds(1), alarm("high_float"), ended("was still up at 3.45 m"))
        .command(new Command.Reset(null))
        .expect(noAlarm("float_test_failed"), lastTest("LSH", "failed"));
  }

  @Test
  void aFloatThatRisesTooSoonMayBeRightSoItsAlarmsAreReal() {
    scenario(duplex().highFloat(), 2.9)
        .given("LT1:offset=-0.4m")
        .inflow(8)
        .runFor(seconds(30))
        .command(TEST_FLOATS)
        .runUntil(waterAbove(3.6))
        .expectWithin(
            seconds(3), alarm("high_float"), called("P2"), ended("rose at 3.20 m, FAILED"));
  }

  @ParameterizedTest
  @CsvSource({
    "P2:fault, P2 has tripped",
    "P2:off, P2 is no longer available",
    "P2:hand, P2 is in Hand",
    "station:mains_failure, not on mains power",
    "LT1:open_circuit, no transducer gives a good level",
    "LT1:offset=-1m, the level has jumped",
  })
  void troubleEndsItAtOnce(String fault, String cause) {
    StationBuilder draft = duplex().highFloat().eachPumpHas("hand", "auto");
    draft.set("power.mains", draft.contact());
    atHighWater(draft).given(fault).expectWithin(seconds(2), phase("idle"), ended(cause));
  }

  @Test
  void highWaterAlarmsAsSoonAsAPumpTrips() {
    atHighWater(duplex().highFloat())
        .given("P2:fault")
        .expectWithin(seconds(7), alarm("high_level"), running("P1"));
  }

  @Test
  void aReadingThatSticksIsCaughtWithRoomToSpare() {
    atHighWater(duplex().highFloat())
        .given("LT1:frozen")
        .runUntil(ended("the level stands still"))
        .expect(waterBelow(3.6))
        .expectWithin(seconds(15), running("P1"), running("P2"));
  }

  @Test
  void itGivesUpAtHighInflowAndTheWaterStaysUnderDesignHighWater() {
    atHighWater(duplex().highFloat())
        .runUntil(waterAbove(3.55))
        .inflow(55)
        .expectWithin(seconds(6), ended("is too much for the pumps"))
        .expectThroughout(minutes(10), waterBelow(3.8));
  }

  @Test
  void pumpsThatLiftNothingAreRealTrouble() {
    atHighWater(duplex().highFloat())
        .given("P1:no_discharge")
        .given("P2:no_discharge")
        .runUntil(phase("falling"))
        .expectWithin(minutes(1), alarm("high_float"), phase("idle"));
  }

  @Test
  void itWaitsWhilePumpsInTheirCycleTimeCouldNotTakeOver() {
    scenario(
            duplex()
                .highFloat()
                .eachPump("min_cycle_time", "7 min")
                .set("control.high_level_overrides_cycle", "false"),
            2.7)
        .inflow(8)
        .runFor(seconds(40))
        .expect(running("P1"), running("P2"))
        .answers(TEST_FLOATS, PENDING, ".*is too much for the pumps.*")
        .runUntil(phase("rising"))
        .expectThroughout(minutes(40), waterBelow(3.7))
        .expect(ended("passed"));
  }

  @Test
  void aStormProfileEndsIt() {
    atHighWater(duplex().highFloat().set("control.profiles", "{storm: {max_running: 2}}"))
        .command(new Command.SetProfile("storm"))
        .expect(ended("the profile storm is in force"))
        .refuses(TEST_FLOATS, "the profile storm is in force");
  }

  @Test
  void aCancelledTestPumpsItsWaterDownQuietly() {
    atHighWater(duplex().highFloat())
        .refuses(TEST_FLOATS, "under way already")
        .command(CANCEL)
        .expectWithin(seconds(11), called("P1"), called("P2"))
        .expectThroughout(minutes(3), alarms())
        .expect(ended("was given up, as it was cancelled"), lastTest("LSH", "untested"));
  }

  @Test
  void aPumpDownOrTheTimeLimitCallsItOff() {
    begun(duplex().highFloat(), 1.5)
        .command(new Command.PumpDown())
        .expectWithin(minutes(1), ended("a pump-down or a flush is under way"));
    begun(duplex().highFloat().set("control.float_test", "{limit: 10 min}"), 2.9)
        .inflow(2)
        .expectWithin(minutes(12), ended("did not rise far enough in 10 min"), alarms());
  }

  @Test
  void aRestartOrAReloadEndsIt() {
    Scenario story = atHighWater(duplex().highFloat());
    Control control = story.trial().control();
    State reloaded = control.carryOver(control, story.trial().state());
    Step step =
        control.step(
            reloaded,
            new ScanInputs(
                reloaded.image(), reloaded.wallClock().wallMs(reloaded.nowMs()), List.of()));
    assertEquals(2, step.state().demand().pumps());
    assertTrue(step.events().toString().contains("as the station file was reloaded"));
    story
        .restart()
        .expect(phase("idle"), ended("by ana was given up, as the controller restarted"))
        .expectWithin(seconds(25), running("P1"), running("P2"), alarm("high_level"))
        .restart()
        .expect(happened("station", TEST, 1));
  }

  @Test
  void aLowFlowPumpAndDrivesThatHoldALevelAreHeldBackToo() {
    StationBuilder draft =
        duplex()
            .floatTree()
            .drive(0)
            .drive(1)
            .set("control.speed", "{mode: constant_level, level: 1.6 m, minimum: 20 %}")
            .pumps(1)
            .pump(2, "role", "low_flow")
            .pump(2, "capacity", "2 L/s")
            .pump(2, "start", "1.5 m")
            .pump(2, "stop", "1.1 m");
    scenario(draft, 2.1)
        .inflow(10)
        .runFor(minutes(5))
        .expect(running("P3"))
        .command(TEST_FLOATS)
        .expectWithin(seconds(20), idle("P1"), idle("P3"), reason("P3", "held back while"))
        .expectWithin(hours(1), ended("passed"), alarms());
  }

  @Test
  void itIsRefusedWithItsCause() {
    scenario(
            duplex()
                .highFloat()
                .eachPump("min_cycle_time", "20 min")
                .set("control.high_level_overrides_cycle", "false"))
        .refuses(TEST_FLOATS, "every pump within its cycle time");
    scenario(duplex().highFloat())
        .runFor(seconds(5))
        .command(new Command.SimulateLevel(1.5, OptionalLong.empty()))
        .refuses(TEST_FLOATS, "the level is simulated");
    scenario(duplex()).refuses(TEST_FLOATS, "this station has no floats");
    scenario(new StationBuilder().floatTree().pumps(2)).refuses(TEST_FLOATS, "no level transducer");
    scenario(duplex().highFloat().set("wet_well.design_high_water", "3.4 m"))
        .refuses(TEST_FLOATS, "to 3.35 m, which is under design high water, and cannot reach LSH");
    scenario(duplex().highFloat())
        .runFor(seconds(5))
        .command(new Command.SetMode("P1", Mode.OFF))
        .refuses(TEST_FLOATS, "it needs two main pumps");
    scenario(duplex().highFloat())
        .runFor(seconds(30))
        .answers(TEST_FLOATS, PENDING, ".*would not raise the water to 3.75 m within 2 h.*")
        .expectWithin(minutes(11), ended("was given up, as an inflow of 0.0 L/s"));
  }

  @Test
  void theFileRefusesACeilingOrAScheduleThatCannotBe() {
    assertRefused(duplex().highFloat(), "{ceiling: 3.8 m}", "at most 3.75 m");
    assertRefused(duplex(), "{at: \"09:00\"}", "needs both a level transducer and floats");
    assertRefused(duplex().highFloat(), "{at: \"09:00\", ceiling: 3 m}", "needs a float between");
  }

  private static void assertRefused(StationBuilder draft, String keys, String words) {
    String problem =
        assertThrows(AssertionError.class, draft.set("control.float_test", keys)::station)
            .getMessage();
    assertTrue(problem.contains(words), problem);
  }

  /** A scenario's clock begins at midnight on a Monday. */
  @Test
  void aScheduledTestWaitsOutMaintenanceSaysItIsOverdueAndIsTriedAgain() {
    Scenario story =
        scenario(
                duplex()
                    .highFloat()
                    .set("control.float_test", "{days: mon, at: \"00:05\", overdue: 1 h}"))
            .inflow(8)
            .runFor(seconds(1));
    long dueMs = Objects.requireNonNull(guide(story).scheduledAtWallMs());
    story
        .command(new Command.SetMaintenance(null, true, "", OptionalLong.empty(), false))
        .expectThroughout(minutes(64), phase("idle"), noAlarm("float_test_overdue"))
        .expectWithin(minutes(2), alarm("float_test_overdue"))
        .command(new Command.SetMaintenance(null, false, "", OptionalLong.empty(), false))
        .expectWithin(minutes(11), phase("rising"))
        .inflow(40)
        .runUntil(ended("by its schedule was given up"))
        .inflow(8)
        .expectThroughout(minutes(239), phase("idle"))
        .expectWithin(hours(1), ended("by its schedule passed"))
        .expect(alarms());
    assertEquals(
        "the scheduled float test is put off: the station or a pump is under maintenance",
        story.texts("station", CHORE).get(0));
    assertEquals(dueMs + Duration.ofDays(7).toMillis(), guide(story).scheduledAtWallMs());
  }
}
