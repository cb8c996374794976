package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.command.CommandResult.Outcome.DONE;
import static dev.wetwell.controller.command.CommandResult.Outcome.INVALID;
import static dev.wetwell.controller.command.CommandResult.Outcome.REFUSED;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.levelQuality;
import static dev.wetwell.scenarios.story.Expectation.near;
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

import dev.wetwell.controller.Control;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.Command.Calibrate.Method;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

/** An engineer corrects a transducer against a tape, with the station in service. */
class CalibrationTest {
  private static final String LEVEL = "well/level";
  private static final String CORRECTION = "sensors/LT1/correction";
  private static final String SPAN = "sensors/LT1/span";

  @Test
  void onePointShiftsTheLevelAndThePumpsGoByIt() {
    Scenario story = scenario(duplex(), 1.2).given("LT1:offset=-0.25m").runFor(seconds(10));
    story
        .answers(
            tape(1.2),
            DONE,
            "LT1 calibrated at one point: it read 0.95 m where the tape read 1.20 m; its correction is \\+0.25 m")
        .expect(
            near(LEVEL, 1.2, 0.001),
            near("sensors/LT1/raw_level", 0.95, 0.001),
            is("sensors/LT1/calibrated_by", "ana"))
        .restart()
        .expect(near(LEVEL, 1.2, 0.001), near(CORRECTION, 0.25, 0.001))
        .inflow(10)
        .runUntil(called("P1"))
        .expect(waterAbove(1.99), waterBelow(2.02), alarms());
    assertTrue(story.texts("LT1", Event.Kind.TEST).get(0).startsWith("ana: LT1 calibrated"));
  }

  @Test
  void theStepTripsNoCheckAndSpoilsNoFigure() {
    for (double stepM : new double[] {0.3, -0.3}) {
      Scenario story =
          scenario(duplex().sensor("max_rate", "20 mm/s").sensor().highFloat(), 1.5)
              .given("LT1:offset=" + -stepM + "m")
              .given("LT2:offset=" + -stepM + "m")
              .inflow(10)
              .runUntil(running("P1"))
              .runFor(seconds(35));
      story
          .answers(tape(story.number(LEVEL) + stepM), DONE, ".* LT2 reads .*: calibrate it too")
          .expectThroughout(
              minutes(10), alarms(), levelQuality(Quality.GOOD), near("well/inflow", 10, 1.5))
          .expectWithin(minutes(6), alarm("sensors_disagree"));
      story
          .command(
              new Command.Calibrate("LT2", story.number("sensors/LT1/level"), Method.SHIFT, false))
          .expectWithin(minutes(1), alarms())
          .expectThroughout(minutes(70), alarms())
          .expect(
              near("pumps/P1/capacity", 30, 0.5),
              near("well/pumped", story.trial().plant().pumpedM3(), 0.5));
    }
  }

  @Test
  void aSecondPointOfTheSameVisitCorrectsTheSpan() {
    Scenario story = scenario(duplex(), 0.9).runFor(seconds(5)).command(tape(0.95));
    story.inflow(10).runUntil(waterAbove(1.7)).inflow(0).runFor(seconds(20));
    double rawM = story.number("sensors/LT1/raw_level");
    story
        .answers(
            tape(0.95 + 1.05 * (rawM - 0.9)),
            DONE,
            "LT1 calibrated at two points, the first at 0.95 m.*span of 105.0 %")
        .command(tape(story.number(LEVEL) + 0.01))
        .expect(near(SPAN, 105, 0.05))
        .refuses(
            tape(story.number(LEVEL) + 0.01, Method.SPAN, true), "at least 0.50 m from the first")
        .command(new Command.RevertCalibration("LT1", false))
        .command(new Command.RevertCalibration("LT1", false))
        .expect(is(SPAN, 100.0), near(CORRECTION, 0.05, 0.001))
        .command(new Command.RevertCalibration("LT1", true))
        .expect(near(LEVEL, rawM, 0.001), is("sensors/LT1/calibrated_by", ""), alarms());
  }

  @Test
  void aLateOrUnlikelySecondPointOnlyShifts() {
    for (boolean late : new boolean[] {true, false}) {
      Scenario story = scenario(duplex(), 0.9).runFor(seconds(5)).command(tape(0.9));
      story
          .inflow(10)
          .runUntil(waterAbove(1.7))
          .inflow(0)
          .clockSteps(hours(late ? 2000 : 0))
          .runFor(seconds(20));
      Command second = tape(story.number(LEVEL) + (late ? 0.03 : -0.25), Method.SPAN, false);
      story
          .refuses(
              second, late ? "a first measurement within the last 24 h" : "the span would be 6")
          .answers(
              tape(((Command.Calibrate) second).levelM()), DONE, "LT1 calibrated at one point.*")
          .expect(is(SPAN, 100.0));
    }
  }

  @Test
  void anUnlikelyMeasurementIsQuestionedAndAnImpossibleOneRefused() {
    scenario(duplex().sensor().floatTree(), 1.2)
        .runFor(seconds(5))
        .answers(
            tape(3.9),
            REFUSED,
            "3.90 m is questioned: LT1 reads 1.20 m, which is 2.70 m away; LT2 reads 1.20 m; float LEAD at 2.20 m is down.*another unit.*confirm.*")
        .refuses(tape(0.5), "float STOP at 0.90 m is up")
        .refuses(tape(1.6), "LT2 reads 1.20 m")
        .refuses(tape(4.7), "outside the well, which goes from 0.00 m to 4.50 m")
        .answers(
            tape(120, Method.AUTO, true), INVALID, "120.00 m is outside the well.*another unit.*")
        .answers(tape(Double.NaN, Method.AUTO, true), INVALID, ".*outside the well.*")
        .expect(is(CORRECTION, 0.0), happened("LT1", Event.Kind.TEST, 0))
        .answers(tape(1.8, Method.AUTO, true), DONE, ".*confirmed, though LT1 reads 1.20 m.*")
        .expect(near(LEVEL, 1.8, 0.001));
  }

  @Test
  void aRangeThatNoLongerReachesTheHighAlarmIsQuestionedAndThenAnAlarm() {
    scenario(duplex().sensor("range", "[0 m, 3.3 m]"), 1.2)
        .runFor(seconds(5))
        .refuses(tape(1.0), "no higher than 3.10 m, so the high alarm at 3.20 m would never come")
        .command(tape(1.0, Method.AUTO, true))
        .expect(alarms("calibrated_range"))
        .command(new Command.RevertCalibration("LT1", true))
        .expect(alarms());
  }

  @Test
  void aBadFrozenOrSimulatedReadingCannotBeCalibrated() {
    Command confirmed = tape(1.2, Method.AUTO, true);
    scenario(duplex())
        .runFor(seconds(5))
        .given("LT1:open_circuit")
        .runFor(seconds(1))
        .refuses(confirmed, "no valid signal");
    scenario(duplex().sensor())
        .runFor(seconds(5))
        .given("LT1:frozen")
        .inflow(10)
        .runUntil(alarm("LT1_frozen"))
        .refuses(confirmed, "stopped moving");
    scenario(duplex())
        .runFor(seconds(5))
        .command(new Command.SimulateLevel(1.5, OptionalLong.empty()))
        .refuses(confirmed, "the level is simulated");
  }

  @Test
  void aReloadKeepsItUnlessTheRangeOrTheWireIsEdited() {
    Scenario story = scenario(duplex(), 1.2).runFor(seconds(5)).command(tape(1.4));
    for (StationBuilder kept :
        List.of(duplex().set("alarms.high_level", "3.3 m"), duplex().sensor("id", "radar"))) {
      Step step = reloaded(story, kept);
      assertEquals(1.4, step.state().level().level().elevationM(), 0.001);
      assertEquals(List.of(), results(step));
    }
    for (StationBuilder voided :
        List.of(
            duplex().sensor("counts", "[4000, 20001]"),
            duplex().sensor("input", "{device: rio, input_register: 90}"))) {
      Step step = reloaded(story, voided);
      assertEquals(1.2, step.state().level().level().elevationM(), 0.001);
      assertEquals(1, results(step).size());
      assertTrue(
          results(step).get(0).contains("by ana (+0.20 m) is dropped"), results(step).get(0));
    }
  }

  private static Step reloaded(Scenario story, StationBuilder edited) {
    Control next = new Control(edited.station().settings());
    State carried = next.carryOver(story.trial().control(), story.trial().state());
    return next.step(carried, new ScanInputs(story.trial().state().image(), 0, List.of()));
  }

  private static List<String> results(Step step) {
    return step.events().stream()
        .filter(event -> event.kind() == Event.Kind.TEST)
        .map(Event::text)
        .toList();
  }

  private static Command tape(double levelM) {
    return tape(levelM, Method.AUTO, false);
  }

  private static Command tape(double levelM, Method method, boolean confirmed) {
    return new Command.Calibrate("LT1", levelM, method, confirmed);
  }
}
