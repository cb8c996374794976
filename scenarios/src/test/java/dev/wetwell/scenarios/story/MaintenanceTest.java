package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.command.CommandResult.Outcome.DONE;
import static dev.wetwell.controller.command.CommandResult.Outcome.PARTLY_DONE;
import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.controller.event.Event.Kind.REPEAT;
import static dev.wetwell.controller.event.Event.Kind.SERVICE;
import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.noAlarm;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.says;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.Retained;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MaintenanceTest {
  private static final String ANAS = "under maintenance by ana (\"new seal\")";
  private static final Command BUMP = new Command.SetMode("P1", Mode.HAND, OptionalLong.of(30_000));

  private static Command begin(@Nullable String pump) {
    return new Command.SetMaintenance(pump, true, "new seal", OptionalLong.empty(), false);
  }

  private static Command end(@Nullable String pump) {
    return new Command.SetMaintenance(pump, false, "", OptionalLong.empty(), false);
  }

  private static Expectation suppressed(String alarm) {
    return is("alarms/" + alarm + "/state", "suppressed");
  }

  @Test
  void neitherHighWaterNorACommandNorARestartStartsThePump() {
    Scenario story =
        scenario(duplex().highFloat(), 2.1)
            .inflow(60)
            .runUntil(running("P1"))
            .answers(begin("P1"), DONE, "P1 is under .* in 8 h; it is told to stop now. Isolate .*")
            .expect(reason("P1", ANAS), is("pumps/P1/maintenance", true))
            .expect(is("pumps/P1/available", false), is("station/pumps_available", 1L))
            .refuses(new Command.SetMode("P1", Mode.AUTO), ANAS)
            .refuses(new Command.SetMode("P1", Mode.HAND), "at most 60 s")
            .as("scada");
    for (Command command :
        List.of(new Command.SetMode("P1", Mode.AUTO), BUMP, new Command.Reset("P1"), end("P1"))) {
      story.refuses(command, ANAS);
    }
    story
        .command(new Command.Reset(null))
        .command(new Command.Flush())
        .runUntil(alarm("high_level"), alarm("high_float"))
        .restart()
        .runFor(minutes(3))
        .expect(happened("P1", START, 1), suppressed("too_few_pumps"), reason("P1", ANAS))
        .as("ana")
        .answers(end("P1"), DONE, "the maintenance of P1 has ended; it .*")
        .runUntil(running("P1"));
  }

  @Test
  void nobodyTakesItOverAndAnEngineerEndsItWithAnOffLeftOff() {
    Scenario story =
        scenario(duplex())
            .command(begin("P1"))
            .as("ben")
            .refuses(new Command.SetMaintenance("P1", true, "", OptionalLong.empty(), true), ANAS)
            .command(new Command.SetMode("P1", Mode.OFF))
            .as("ana")
            .refuses(BUMP, "also Off by ben")
            .as("eva")
            .command(new Command.SetMaintenance("P1", false, "gone", OptionalLong.empty(), true))
            .expect(reason("P1", "Off by ben"), is("station/maintenance_notes", ""));
    assertEquals(
        List.of(
            "ana: began maintenance of P1 (\"new seal\")",
            "eva: ended ana's maintenance of P1 (\"new seal\"): gone"),
        story.texts("P1", SERVICE));
  }

  @Test
  void aHandEndsWithItAndAHoldOutRunsOutUnderIt() {
    scenario(duplex(), 2.1)
        .command(new Command.SetMode("P2", Mode.HELD_OUT, OptionalLong.of(60_000)))
        .command(new Command.SetMode("P1", Mode.HAND))
        .runUntil(running("P1"))
        .command(begin("P1"))
        .answers(begin("P2"), DONE, ".*No pump is left for the water.*")
        .runFor(minutes(2))
        .expect(idle("P1"), happened("P2", START, 0), alarm("no_pump_available"))
        .command(end("P1"))
        .expect(is("pumps/P1/mode", "auto"));
  }

  @Test
  void aBumpRunsItsTimeAndNeverBeginsAgain() {
    Scenario story =
        scenario(duplex().eachPump("min_cycle_time", "0 s"), 1.9)
            .runFor(minutes(1))
            .command(begin("P1"))
            .command(BUMP)
            .expectWithin(seconds(5), running("P1"), reason("P1", "and then " + ANAS))
            .expect(is("pumps/P1/available", false))
            .expectWithin(seconds(35), idle("P1"))
            .runFor(seconds(20));
    story.command(BUMP).runUntil(running("P1")).restart().expectWithin(seconds(5), idle("P1"));
    story
        .runFor(seconds(20))
        .command(BUMP)
        .runUntil(running("P1"))
        .given("P1:fault@0s..2s")
        .runFor(seconds(4))
        .command(new Command.Reset("P1"))
        .runFor(minutes(1))
        .expect(happened("P1", START, 3));
  }

  @Test
  void thePanelsHandStillRunsItAndTheAnswerSaysSo() {
    scenario(duplex().eachPumpHas("hand", "auto"), 1.9)
        .given("P1:hand@0s..30s")
        .runUntil(running("P1"))
        .answers(begin("P1"), PARTLY_DONE, ".*panel switch is at Hand.*")
        .expectWithin(seconds(40), idle("P1"), reason("P1", ANAS));
  }

  @Test
  void itsFaultsAreQuietUntilTheEndButNotTheOtherPumps() {
    scenario(duplex())
        .command(begin("P1"))
        .given("P1:fault")
        .expectThroughout(minutes(1), alarms(), is("station/horn", false))
        .expect(suppressed("P1_fault"))
        .refuses(new Command.Reset(null), ANAS)
        .given("P2:fault")
        .expectWithin(minutes(1), alarm("P2_fault"), alarm("no_pump_available"))
        .command(end("P1"))
        .expect(alarm("P1_fault"), happened("P1_fault", ALARM, 1));
  }

  @Test
  void anAlarmFromBeforeIsAnnouncedAgainAtTheEnd() {
    scenario(duplex())
        .given("P1:fault")
        .runUntil(alarm("P1_fault"))
        .command(new Command.Acknowledge(null))
        .command(begin("P1"))
        .answers(end("P1"), DONE, ".*in Auto, and locked out by starter fault")
        .expect(happened("P1_fault", ALARM, 2), is("station/horn", true));
  }

  @Test
  void aMotorThatDoesNotStopIsNeverQuiet() {
    scenario(duplex(), 2.1)
        .runUntil(running("P1"))
        .given("P1:fail_to_stop")
        .command(begin("P1"))
        .expectWithin(minutes(1), alarm("P1_fail_to_stop"));
  }

  @Test
  void leftOnItRemindsUntilItIsRenewed() {
    String left = "pump_maintenance_left_on";
    Scenario story =
        scenario(duplex().set("alarms.maintenance_reminder", "5 min").set("alarms.repeat", "2 min"))
            .command(begin("P2"))
            .runFor(minutes(3))
            .restart()
            .expectThroughout(seconds(110), alarms())
            .expectWithin(seconds(15), alarms(left))
            .expectWithin(minutes(3), happened(left, REPEAT, 1))
            .command(new Command.SetMaintenance("P2", true, "", OptionalLong.of(600_000), false))
            .expectThroughout(minutes(9), alarms(), reason("P2", ANAS));
    assertTrue(story.texts(left, ALARM).get(0).contains("The water cannot start P2."));
  }

  @Test
  void aStateThatAppearsLateBringsItBack() {
    Retained late = scenario(duplex()).command(begin("P1")).command(begin(null)).retained();
    scenario(duplex(), 2.1)
        .runUntil(running("P1"))
        .as("Wetwell")
        .answers(
            new Command.RecoverHolds(late.holds(), late.maintenance()),
            DONE,
            ".*under maintenance by it: the station, P1")
        .expectWithin(seconds(5), idle("P1"), reason("P1", ANAS), is("station/maintenance", true));
  }

  @Test
  void theStationRefusesOthersAndTheLevelStillPumps() {
    Scenario story =
        scenario(duplex().set("control.profiles", "{storm: {}}"), 1.5)
            .command(new Command.Flush())
            .answers(begin(null), DONE, ".*The level still starts and stops P1, P2: .*")
            .expect(is("station/flush_state", "idle"), says("station/maintenance_notes", "seal"))
            .as("scada");
    for (Command command :
        List.of(
            BUMP,
            new Command.SetMode("P1", Mode.AUTO),
            new Command.SetMode("P1", Mode.HELD_OUT),
            new Command.Reset(null),
            new Command.SetProfile("storm"),
            new Command.PumpDown(),
            new Command.Flush(),
            new Command.SetLead("P2"),
            new Command.TestFloats(),
            new Command.SimulateLevel(2.7, OptionalLong.empty()),
            new Command.Calibrate("LT1", 1.6, Command.Calibrate.Method.AUTO, true),
            begin(null),
            end(null))) {
      story.refuses(command, "the station is " + ANAS);
    }
    story
        .command(new Command.SetMode("P1", Mode.OFF))
        .command(new Command.Silence())
        .command(new Command.Acknowledge(null))
        .restart()
        .refuses(new Command.SetMode("P1", Mode.AUTO), ANAS)
        .inflow(20)
        .runUntil(running("P2"))
        .as("ana")
        .command(new Command.SetMode("P1", Mode.AUTO));
  }

  @Test
  void noScheduleActsDuringTheStations() {
    String atFive = "days: mon, at: '00:05'";
    Scenario story =
        scenario(
                duplex()
                    .generator("exercise: {" + atFive + ", run: 10 min}")
                    .set("control.pump_down", "{max_retention: 5 min, " + atFive + "}")
                    .set("control.flush", "{" + atFive + "}")
                    .set("control.exercise", "{after: 5 min}")
                    .set(
                        "control.profiles",
                        "{night: {schedule: {days: mon, from: '00:05', until: '03:00'}}}"),
                1.5)
            .command(begin(null))
            .expectThroughout(
                minutes(10), is("station/profile", "normal"), is("station/flush_state", "idle"));
    assertEquals(List.of(), story.subjects(START));
    assertEquals(List.of(), story.texts("generator", Event.Kind.POWER));
    story
        .command(end(null))
        .expectWithin(seconds(5), is("station/profile", "night"), running("P1"));
  }

  @Test
  void noRetryComesDuringTheStations() {
    scenario(duplex())
        .command(begin(null))
        .given("P1:fault@0s..5s")
        .runFor(seconds(10))
        .expectThroughout(minutes(5), is("pumps/P1/tripped", true), reason("P1", "no retry"))
        .command(end(null))
        .expectWithin(minutes(2), is("pumps/P1/available", true));
  }

  @Test
  void theStationQuietensItsDoorAndInstrumentsButNotGasOrHighWaterNorOnceLeftOn() {
    StationBuilder draft = duplex().highFloat().set("alarms.maintenance_reminder", "20 min");
    draft.set(
        "site.inputs",
        "[{id: door, input: %s, in_maintenance: quiet}, {id: gas, input: %s}]"
            .formatted(draft.contact(), draft.contact()));
    scenario(draft, 1.5)
        .command(begin(null))
        .given("door:high")
        .given("LT1:open_circuit")
        .expectThroughout(minutes(1), alarms())
        .expect(suppressed("door_alarm"), suppressed("LT1_fault"))
        .given("gas:high")
        .given("LSH:stuck_up@0s..1min")
        .expectWithin(seconds(30), alarm("gas_alarm"), alarm("high_float"), alarm("high_level"))
        .expect(noAlarm("door_alarm"))
        .runUntil(alarm("maintenance_left_on"))
        .expect(alarm("door_alarm"), alarm("LT1_fault"));
  }

  @Test
  void theOnlyMeansToSeeHighWaterIsNeverQuiet() {
    scenario(duplex())
        .command(begin(null))
        .given("LT1:open_circuit")
        .expectWithin(minutes(1), alarm("LT1_fault"));
  }
}
