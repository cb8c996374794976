package dev.wetwell.hmi.report;

import dev.wetwell.controller.State;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The period's tests, service and notes, and the tasks that wait. */
final class ServicePart implements ReportPart {
  private static final String HEADING = "Tests and service";

  /** What stands in its place without a login, since all of it is people's names and words. */
  static final class Withheld implements ReportPart {
    private static final String WHY =
        "This copy lacks the tests, service and notes, since it was made without a login.";

    @Override
    public List<String> findings() {
      return List.of(WHY);
    }

    @Override
    public void write(PrintedPage page) {
      page.section(HEADING).paragraph(WHY);
    }
  }

  /** The latest entries of one kind, and how many there were in all. */
  private static final class Entries {
    private static final int MAX_LISTED = 300;

    final Deque<JournalEntry> latest = new ArrayDeque<>();
    long count;

    void add(JournalEntry entry) {
      count++;
      latest.add(entry);
      if (latest.size() > MAX_LISTED) {
        latest.remove();
      }
    }
  }

  private final ReportedStation station;
  private final ReportWords words;
  private final Entries tests = new Entries();
  private final Entries service = new Entries();
  private final Entries notes = new Entries();
  private final Entries reminders = new Entries();
  private final List<TaskStatus> tasks;

  ServicePart(ReportedStation station, Coverage coverage, ReportWords words)
      throws History.Unavailable {
    this.station = station;
    this.words = words;
    station.eachEntry(coverage.range(), tests::add, Event.Kind.TEST);
    station.eachEntry(coverage.range(), service::add, Event.Kind.SERVICE);
    station.eachEntry(coverage.range(), notes::add, Event.Kind.NOTE);
    station.eachEntry(
        coverage.range(),
        entry -> {
          if (entry.subject().equals(Servicing.DUE_ALARM)) {
            reminders.add(entry);
          }
        },
        Event.Kind.ALARM,
        Event.Kind.REPEAT);
    tasks = tasks(station);
  }

  @Override
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    if (tests.count + service.count > 0) {
      findings.add(
          "The journal has %s and %s."
              .formatted(
                  ReportWords.counted(tests.count, "test result"),
                  ReportWords.counted(service.count, "service record")));
    }
    long overdue = tasks.stream().filter(TaskStatus::isDue).count();
    if (overdue > 0) {
      findings.add(
          "%s due or overdue as this report is made."
              .formatted(ReportWords.counted(overdue, "task") + (overdue == 1 ? " is" : " are")));
    }
    return findings;
  }

  @Override
  public void write(PrintedPage page) {
    page.section(HEADING);
    list(page.subsection("Tests and calibrations"), tests, "The journal has none in this period.");
    list(page.subsection("Service done"), service, "The journal has none in this period.");
    writeTasks(page.subsection("Tasks due or overdue"));
    if (reminders.count > 0) {
      list(page.subsection("Reminders of service in the period"), reminders, "");
    }
    list(page.subsection("Logbook"), notes, "The journal has no note in this period.");
  }

  private void writeTasks(PrintedPage page) {
    ReportedStation.StateAt state = station.state();
    if (state == null) {
      page.paragraph("Not known: the data folder has no retained state that can be read.");
      return;
    }
    if (tasks.isEmpty()) {
      page.paragraph("No task has been set for this station.");
      return;
    }
    PrintedTable table = new PrintedTable().text("Task").brief("State").text("When");
    for (TaskStatus each : tasks) {
      table.row(
          each.task().label(), standing(each), (each.words() + "\n" + each.caution()).strip());
    }
    page.table(table)
        .note(
            "As they stand when this report is made, by the counters of "
                + words.time(state.time())
                + ".");
  }

  private static String standing(TaskStatus task) {
    if (task.isDue()) {
      return task.share() > 1 ? "OVERDUE" : "DUE";
    }
    return task.isInDoubt() ? "in doubt" : "not yet due";
  }

  private void list(PrintedPage page, Entries entries, String ifNone) {
    PrintedTable table = new PrintedTable().brief("Time").brief("Subject").text("Entry");
    for (JournalEntry entry : entries.latest) {
      table.row(words.stamp(entry.time(), entry.timeUncertain()), entry.subject(), entry.text());
    }
    page.tableOr(table, ifNone);
    if (entries.count > entries.latest.size()) {
      page.note(
          "These are the last %d of %s; wetwell export events has them all."
              .formatted(entries.latest.size(), ReportWords.count(entries.count)));
    }
  }

  /** The most urgent first. */
  private static List<TaskStatus> tasks(ReportedStation station) {
    ReportedStation.StateAt state = station.state();
    if (state == null) {
      return List.of();
    }
    State booted = station.control().boot(state.retained());
    Function<String, TaskStatus.@Nullable Usage> usage =
        pump -> {
          int index = station.settings().pumpIndex(pump);
          Motor motor = index < 0 ? null : booted.lineup().pump(index).motor();
          return motor == null
              ? null
              : new TaskStatus.Usage(motor.runMs(booted.nowMs()), motor.starts());
        };
    long today = LocalDate.ofInstant(station.now(), station.zone()).toEpochDay();
    return booted.servicing().statuses(usage, today, booted.nowMs()).stream()
        .sorted(Comparator.comparingDouble(each -> -each.share()))
        .toList();
  }
}
