package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.lockedOut;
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
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A scenario's clock begins at midnight on a Monday. */
class RoutineTest {
  private static final String STORM =
      "storm: {stages: [{start: 1.4 m, stop: 0.7 m}, {start: 1.8 m, stop: 0.9 m}], ";

  @Test
  void exerciseFindsTheDeadPumpBeforeTheStorm() {
    scenario(duplex().set("control.exercise", "{after: 2 h, run: 10 s}"), 1.2)
        .given("P2:fail_to_start")
        .expectThroughout(minutes(119), idle("P1"), idle("P2"))
        .expectWithin(minutes(2), running("P1"), reason("P1", "for exercise"))
        .expectWithin(seconds(12), idle("P1"))
        .expectWithin(minutes(1), lockedOut("P2", Fault.FAIL_TO_START))
        .expectThroughout(minutes(110), idle("P1"), noAlarm("low_level"));
  }

  @Test
  void exerciseWaitsForWater() {
    scenario(duplex().set("control.exercise", "{after: 1 h}"), 0.68)
        .expectThroughout(hours(2), idle("P1"))
        .inflow(1)
        .expectWithin(minutes(5), running("P1"));
  }

  @Test
  void onFloatsExerciseWaitsForTheStopFloat() {
    scenario(new StationBuilder().floatTree().pumps(2).set("control.exercise", "{after: 1 h}"), 0.3)
        .expectThroughout(hours(2), idle("P1"))
        .inflow(5)
        .runUntil(running("P1"))
        .expect(waterAbove(0.89), waterBelow(1));
  }

  @Test
  void sewageIsPumpedDownAtItsLongestRetention() {
    scenario(duplex().set("control.pump_down", "{max_retention: 30 min}"))
        .inflow(1)
        .expectThroughout(minutes(29), idle("P1"))
        .expectWithin(minutes(2), running("P1"), reason("P1", "for a pump-down"))
        .runUntil(idle("P1"))
        .expect(waterBelow(0.81))
        .inflow(0)
        .expectThroughout(hours(2), idle("P1"), idle("P2"));
  }

  @Test
  void aPumpDownComesByCommandAndByScheduleOnceThoughTheClockIsSetBack() {
    scenario(duplex().set("control.pump_down", "{to: 0.65 m, days: [mon], at: '01:00'}"), 1.5)
        .runFor(seconds(1))
        .command(new Command.PumpDown())
        .runUntil(happened("P1", STOP, 1))
        .expect(waterBelow(0.66))
        .refuses(new Command.PumpDown(), "down already")
        .inflow(0.5)
        .expectThroughout(minutes(55), idle("P2"))
        .expectWithin(minutes(5), running("P2"))
        .runFor(minutes(30))
        .clockSteps(hours(-1))
        .restart()
        .expectThroughout(hours(1), idle("P1"), idle("P2"));
  }

  @Test
  void aFlushWaitsForAFullWellAndUsesBothPumpsOnce() {
    scenario(duplex().set("control.flush", "{days: monday, at: '00:05'}"))
        .inflow(5)
        .runUntil(running("P1"))
        .expect(waterAbove(1.99))
        .expectWithin(seconds(11), running("P2"), reason("P2", "to flush the force main"))
        .runUntil(idle("P1"), idle("P2"))
        .runUntil(running("P2"))
        .expectThroughout(minutes(2), idle("P1"))
        .command(new Command.Flush())
        .expectWithin(seconds(1), running("P1"));
  }

  @Test
  void theRandomStartStaysInItsBandAndFollowsItsSeed() {
    List<Double> starts = startLevels(7);
    assertTrue(
        starts.stream().allMatch(levelM -> levelM > 1.69 && levelM < 2.01), starts.toString());
    assertTrue(Collections.max(starts) - Collections.min(starts) > 0.15, starts.toString());
    assertEquals(starts, startLevels(7));
    assertNotEquals(starts, startLevels(8));
  }

  private static List<Double> startLevels(int seed) {
    Scenario story =
        scenario(duplex().set("control.random_start", "{band: 0.3 m, seed: " + seed + "}"))
            .inflow(10);
    return Stream.generate(
            () ->
                story
                    .runUntil(is("station/pumps_called", 0L))
                    .runUntil(is("station/pumps_called", 1L))
                    .number("well/level"))
        .limit(12)
        .toList();
  }

  @Test
  void aScheduleBringsItsProfileThroughMidnightInTheStationsZone() {
    scenario(
            duplex()
                .set("station.time_zone", "Asia/Tokyo")
                .set(
                    "control.profiles",
                    "{" + STORM + "schedule: {days: sun, from: '22:00', until: '01:00'}}}"),
            1.5)
        .expectWithin(
            seconds(11),
            is("station/profile", "storm"),
            is("stages/1/start_in_force", 1.4),
            running("P1"))
        .expectThroughout(minutes(59), is("station/profile", "storm"))
        .expectWithin(
            minutes(1), is("station/profile", "normal"), is("stages/1/start_in_force", 2.0));
  }

  @Test
  void aCommandedProfileWinsAndOutlivesARestart() {
    scenario(
            duplex()
                .set(
                    "control.profiles",
                    "{" + STORM + "schedule: {days: mon}}, quiet: {max_running: 1}}"),
            2.7)
        .inflow(50)
        .runUntil(running("P1"), running("P2"))
        .command(new Command.SetProfile("quiet"))
        .expectWithin(seconds(1), idle("P2"), running("P1"))
        .restart()
        .expect(is("station/profile", "quiet"))
        .refuses(new Command.SetProfile("loud"), "normal, storm, quiet")
        .command(new Command.SetProfile(null))
        .expect(is("station/profile", "storm"));
  }

  @Test
  void anInputChoosesItsProfile() {
    StationBuilder draft = duplex();
    String switchWire = draft.contact();
    draft.set("control.profiles", "{" + STORM + "input: " + switchWire + "}}");
    Station station = draft.station();
    Control control = new Control(station.settings());
    List<Reading> readings =
        new ArrayList<>(new Plant(station.settings(), station.well(), 1).readings(0));
    readings.set(station.settings().profiles().get(1).input().slot(), Reading.of(true, 0));
    assertEquals(
        1,
        control
            .step(
                control.boot(Retained.NOTHING),
                new ScanInputs(new InputImage(0, readings), 0, List.of()))
            .state()
            .profile()
            .active());
  }
}
