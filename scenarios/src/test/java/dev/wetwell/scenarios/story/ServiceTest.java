package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.command.CommandResult.Outcome.DONE;
import static dev.wetwell.controller.command.CommandResult.Outcome.PENDING;
import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.controller.event.Event.Kind.NOTE;
import static dev.wetwell.controller.event.Event.Kind.SERVICE;
import static dev.wetwell.controller.event.Event.Kind.START;
import static dev.wetwell.controller.event.Event.Kind.STOP;
import static dev.wetwell.scenarios.story.Expectation.alarm;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.near;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Expectation.says;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.service.Interval;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ServiceTest {
  private static final String DUE = "service_due";
  private static final String UNCERTAIN = "service_uncertain";
  private static final long DAY_MS = 86_400_000;

  /** With a clock that has been set. */
  private static Scenario station(StationBuilder draft) {
    return scenario(draft).clockSteps(Duration.ofDays(1000));
  }

  private static Command every(
      String title, @Nullable String pump, long hours, long starts, long days) {
    return new Command.AddTask(
        title, pump, new Interval(hours, starts, days), OptionalLong.empty(), true);
  }

  private static LocalDate today(Scenario story) {
    return LocalDate.ofEpochDay(story.trial().state().wallClock().day());
  }

  private static List<TaskStatus> tasks(Scenario story) {
    return story.retained().tasks(today(story));
  }

  private static void assertSays(String words, List<String> texts) {
    assertTrue(texts.get(texts.size() - 1).contains(words), texts::toString);
  }

  @Test
  void aTaskFallsDueByWhicheverComesFirstAndSoundsNoHorn() {
    Scenario story =
        station(duplex())
            .inflow(15)
            .command(every("Grease", "P1", 100, 2, 30))
            .runUntil(happened("P1", STOP, 1))
            .restart()
            .expect(alarms())
            .runUntil(is("pumps/P1/starts", 2L))
            .expect(alarms(DUE), is("station/horn", false), is("station/beacon", false))
            .answers(
                new Command.CompleteTask(1, "Two shots"),
                DONE,
                ".* done, and is next due in 100 run hours or in 2 starts or on .*")
            .expect(alarms());
    assertSays("\"Grease\" (P1) is due by starts (2 of 2).", story.texts(DUE, ALARM));
    assertSays("ana: task \"Grease\" (P1) done; it was due by starts", story.texts("P1", SERVICE));
    assertSays("Note: Two shots", story.texts("P1", SERVICE));
    assertEquals("ana", tasks(story).get(0).task().doneBy());
  }

  @Test
  void runHoursCountFromTheTaskAndEachFurtherTaskIsAnnounced() {
    Scenario story = station(duplex()).inflow(30).runUntil(running("P1")).runFor(minutes(5));
    double before = story.number("pumps/P1/run_hours");
    story
        .command(every("Oil", "P1", 1, 0, 0))
        .command(every("Rack", null, 0, 0, 1))
        .runUntil(alarm(DUE))
        .expect(near("pumps/P1/run_hours", before + 1, 0.001))
        .command(new Command.Acknowledge(DUE))
        .restart()
        .expect(happened(DUE, ALARM, 1))
        .clockSteps(Duration.ofDays(1))
        .runFor(seconds(1))
        .expect(happened(DUE, ALARM, 2), is("alarms/service_due/state", "unacknowledged"));
    assertSays("Service is due. \"Rack\" is due since " + today(story), story.texts(DUE, ALARM));

    Servicing told = story.retained().servicing();
    for (int days : List.of(6, 7)) {
      long laterMs = told.remindedAtMs() + days * DAY_MS;
      assertEquals(days == 7, told.reminding(tasks(story), laterMs).remindedAtMs() == laterMs);
    }
  }

  @Test
  void aTaskOfOneDateGoesWhenItIsDoneAndRemovingOneThatIsDueIsRecorded() {
    Scenario story = station(duplex()).runFor(seconds(1));
    OptionalLong now = OptionalLong.of(today(story).toEpochDay());
    Interval none = new Interval(0, 0, 0);
    story
        .command(new Command.AddTask("Paint", null, none, now, false))
        .command(new Command.AddTask("Mow", null, none, now, false))
        .refuses(new Command.AddTask("mow", null, none, now, false), "is task 2 already")
        .refuses(new Command.AddTask("Sweep", null, none, now, true), "to recur by")
        .refuses(every("Sweep", null, 0, 0, 0), "to fall due by")
        .refuses(every("Sweep", null, 5, 0, 0), "needs a pump")
        .command(new Command.CompleteTask(1, ""))
        .refuses(new Command.CompleteTask(1, ""), "there is no task 1")
        .expect(alarms(DUE))
        .command(new Command.RemoveTask(2))
        .expect(alarms());
    assertSays("\"Mow\" removed without being done", story.texts("station", SERVICE));
    for (int count = 0; count < Servicing.MAX_TASKS; count++) {
      story.command(every("Task " + count, null, 0, 0, 9));
    }
    story.refuses(every("One more", null, 0, 0, 9), "which is the most");
  }

  @Test
  void aWrongClockNeitherMakesNorHidesADueDateInSilence() {
    Duration years = Duration.ofDays(3000);
    Scenario story =
        station(duplex())
            .command(every("Rack", null, 0, 0, 30))
            .clockSteps(years)
            .expectWithin(seconds(1), alarms(DUE));
    assertSays("has run for 0 whole days since", story.texts(DUE, ALARM));
    story
        .clockSteps(years.negated())
        .expectWithin(seconds(1), alarms())
        .clockSteps(years.negated())
        .expectWithin(seconds(1), alarms(UNCERTAIN))
        .refuses(new Command.CompleteTask(1, ""), "set the clock first")
        .refuses(every("Mow", null, 0, 0, 7), "set the clock first")
        .command(every("Oil", "P1", 100, 0, 0))
        .clockSteps(years.multipliedBy(2))
        .command(new Command.CompleteTask(1, ""))
        .clockSteps(years.negated())
        .expectWithin(seconds(1), alarms(UNCERTAIN));

    Servicing doneInTheFuture = story.retained().servicing();
    for (int days : List.of(29, 31)) {
      TaskStatus rack =
          doneInTheFuture
              .statuses(id -> null, today(story).toEpochDay() + days, days * DAY_MS)
              .get(0);
      assertEquals(days > 30, rack.isDue());
    }
  }

  @Test
  void aTaskSaysWhenItsPumpHasLeftTheFileAndTheLeadGoesWithIt() {
    Scenario story =
        station(duplex()).command(every("Oil", "P2", 100, 0, 0)).command(new Command.SetLead("P2"));
    Control edited = new Control(duplex().pump(1, "id", "P7").station().settings());
    State state = edited.carryOver(story.trial().control(), story.trial().state());

    TaskStatus oil = edited.retained(state).tasks(today(story)).get(0);
    assertTrue(oil.isInDoubt() && oil.caution().startsWith("Pump P2 is no longer"), oil::toString);
    assertFalse(oil.isDue());
    assertEquals(null, state.servicing().lead());
  }

  @Test
  void aReplacedPumpBeginsAfreshAndTheLogbookHasTheOldOnesFigures() {
    Scenario story =
        station(duplex().pump(0, "name", "North"))
            .inflow(15)
            .command(every("Oil", "P1", 0, 3, 0))
            .runUntil(happened("P1", START, 4))
            .refuses(new Command.ReplacePump("P1", ""), "P1 is running")
            .runUntil(happened("P1", STOP, 4))
            .runFor(seconds(90))
            .expect(alarms(DUE), near("pumps/P1/capacity", 30, 1));
    double others = story.number("pumps/P2/run_hours");
    story
        .command(new Command.ReplacePump("P1", "Serial 42"))
        .restart()
        .expect(alarms(), is("pumps/P1/starts", 0L), is("pumps/P1/run_hours", 0.0))
        .expect(is("pumps/P1/starts_per_hour", 0L), is("pumps/P2/run_hours", others));
    assertEquals(Quality.BAD, story.read("pumps/P1/capacity").quality());
    String entry = story.texts("P1", SERVICE).get(0);
    assertTrue(
        entry.matches(
            "ana: P1 \\(North\\) replaced; the old pump had 0.4 run hours and 4 starts, and a measured"
                + " capacity of (29|30)\\.\\d L/s against the file's 30.0 L/s. Note: Serial 42"),
        entry);
    story.runUntil(alarm(DUE)).expect(is("pumps/P1/starts", 3L));
  }

  @Test
  void aChosenLeadStaysFirstWhileTheOthersAlternateBehindIt() {
    Scenario story =
        station(new StationBuilder().sensor().pumps(3).stages(2.0, 0.8, 2.6, 1.2))
            .inflow(15)
            .runUntil(running("P1"))
            .answers(new Command.SetLead("P2"), DONE, ".*no running pump is stopped for it")
            .expectThroughout(minutes(1), running("P1"))
            .runUntil(happened("P2", STOP, 1))
            .restart()
            .runUntil(happened("P2", STOP, 2))
            .expect(is("station/lead", "P2"), is("station/lead_chosen", true))
            .command(new Command.SetMode("P2", Mode.OFF))
            .answers(new Command.SetLead("P2"), PENDING, ".*, but it is .*Off by ana.*")
            .runUntil(happened("P1", STOP, 2), happened("P3", STOP, 1))
            .command(new Command.SetMode("P2", Mode.AUTO))
            .command(new Command.SetLead(null))
            .runUntil(happened("P1", STOP, 3), happened("P3", STOP, 2));
    List<String> starts = story.subjects(START);
    assertEquals(List.of("P1", "P2", "P2"), starts.subList(0, 3));
    assertEquals(8, starts.size(), starts::toString);
  }

  @Test
  void aNameIsInTheAlarmsAndOneGivenInServiceHoldsUntilTheFileIsEdited() {
    Scenario story =
        station(duplex().pump(0, "name", "North"))
            .expect(is("pumps/P1/name", "North"), is("pumps/P2/name", "P2"))
            .command(new Command.NamePump("P1", "Big Blue"))
            .restart()
            .given("P1:fault")
            .runUntil(alarm("P1_fault"))
            .expect(says("alarms/P1_fault/text", "Pump P1 (Big Blue): "));
    assertSays("Pump P1 (Big Blue): ", story.texts("P1_fault", ALARM));

    Control edited = new Control(duplex().pump(0, "name", "East").station().settings());
    State state = edited.carryOver(story.trial().control(), story.trial().state());
    assertEquals("East", state.servicing().name(edited.settings().pumps().get(0)));
    story.command(new Command.NamePump("P1", null)).expect(is("pumps/P1/name", "North"));
  }

  @Test
  void startsPerHourAreThoseOfTheLastHourAndAgeThroughAnOutage() {
    Scenario story = station(duplex()).inflow(15).runFor(minutes(80)).restart();
    long nowMs = story.trial().state().nowMs();
    long recent = story.timesMs("P1", START).stream().filter(at -> nowMs - at < 3_600_000).count();
    assertTrue(recent > 1 && recent < story.timesMs("P1", START).size());
    story.expect(is("pumps/P1/starts_per_hour", recent));

    story.inflow(0).runFor(minutes(5));
    story.restartFrom(story.retained()).clockSteps(hours(1)).runFor(seconds(1));
    story.expect(is("pumps/P1/starts_per_hour", 0L));
  }

  @Test
  void theRecordsAreKeptDuringSomebodyElsesMaintenanceAndTheLeadIsNotChanged() {
    Scenario story = station(duplex());
    Command begin = new Command.SetMaintenance(null, true, "", OptionalLong.empty(), false);
    story.trial().step(500, 0, List.of(new CommandRequest("bo", begin)));
    story
        .command(new Command.AddNote("One\nTwo", "P1"))
        .command(every("Oil", "P1", 100, 0, 0))
        .command(new Command.CompleteTask(1, ""))
        .refuses(new Command.SetLead("P2"), "maintenance");
    assertEquals(List.of("ana: One\nTwo"), story.texts("P1", NOTE));
  }
}
