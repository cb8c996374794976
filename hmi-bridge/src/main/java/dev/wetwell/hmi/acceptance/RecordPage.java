package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Edition;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Verdict;
import dev.wetwell.hmi.acceptance.StepRecord.Check;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.acceptance.StepRecord.Status;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import dev.wetwell.hmi.print.PrintedTable.Badge;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A test's record, to print and sign. */
final class RecordPage {
  private static final String KIND = "acceptance test";
  private static final List<String> SIGNERS = List.of("Tested by", "Witnessed by", "For the owner");

  private final AcceptanceRecord test;
  private final PrintedPage page;
  private final DateTimeFormatter clock;

  private RecordPage(AcceptanceRecord test, String kind) {
    this.test = test;
    page = new PrintedPage(test.stationId(), test.stationName(), kind);
    clock =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
            .withZone(ZoneId.of(test.zone()));
  }

  static String of(AcceptanceRecord test) {
    RecordPage record = new RecordPage(test, KIND + " " + test.number());
    record.summary();
    record.facts();
    record.shortfalls();
    record.drawdowns();
    record.results();
    record.settings();
    return record.page.signedBy(
        (test.isUnderWay() ? "Do not sign: this test has not ended. " : "")
            + "We did or witnessed test %d as it is recorded here. Its result: %s. %s."
                .formatted(test.number(), Words.lower(test.verdict().words), test.tally()),
        SIGNERS);
  }

  /** The steps alone, to plan the work by. */
  static String checklist(AcceptanceRecord blank) {
    PrintedPage page = new PrintedPage(blank.stationId(), blank.stationName(), KIND + " checklist");
    page.paragraph(
        "These %d steps are made from the station file. This is no record of a test."
            .formatted(blank.steps().size()));
    byGroup(blank)
        .forEach(
            (group, steps) -> {
              PrintedTable table = new PrintedTable().text("Step").text("What to do").text("Wires");
              steps.forEach(
                  step ->
                      table.row(step.title(), step.instruction(), String.join("\n", step.wires())));
              page.section(group).table(table);
            });
    return page.unsigned();
  }

  static String withheld(StationSettings station) {
    return new PrintedPage(station.id(), station.name(), KIND)
        .paragraph("Log in to see this record, which names people and addresses.")
        .unsigned();
  }

  private void summary() {
    Verdict verdict = test.verdict();
    List<String> points = new ArrayList<>(List.of(test.tally() + "."));
    long repeated = test.steps().stream().filter(step -> !step.earlier().isEmpty()).count();
    if (repeated > 0) {
      points.add(
          "Steps that were begun more than once: " + repeated + ". Each shows its earlier tries.");
    }
    if (test.editions().size() > 1) {
      points.add("The station file or the program changed during the test.");
    }
    if (test.isUnderWay()) {
      page.summary(PrintedPage.Tone.PLAIN, "Under way: this is not the final record", points);
      return;
    }
    page.summary(
        switch (verdict) {
          case PASSED -> PrintedPage.Tone.GOOD;
          case FAILED -> PrintedPage.Tone.BAD;
          case PARTLY_TESTED, INCOMPLETE -> PrintedPage.Tone.PLAIN;
        },
        verdict.words,
        points);
  }

  private void facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Station", test.stationName() + " (" + test.stationId() + ")");
    facts.put("Test number", String.valueOf(test.number()));
    facts.put("Begun", time(test.began().time()) + ", by " + test.began().who());
    if (!test.began().text().isEmpty()) {
      facts.put("Taking part", test.began().text());
    }
    Entry ended = test.ended();
    facts.put("Ended", ended == null ? "Not yet" : time(ended.time()) + ", by " + ended.who());
    if (ended != null && !ended.text().isEmpty()) {
      facts.put("Remarks", ended.text());
    }
    facts.put("Times", "By the controller's clock, in " + test.zone());
    Edition last = test.editions().get(test.editions().size() - 1);
    facts.put("Station file", last.file());
    facts.put("SHA-256 of its text", last.sha256());
    facts.put("Program", last.program());
    page.section("The test").facts(facts);
    if (test.editions().size() > 1) {
      PrintedTable table =
          new PrintedTable().brief("From").text("SHA-256 of the station file").brief("Program");
      test.editions().forEach(each -> table.row(time(each.since()), each.sha256(), each.program()));
      page.subsection("Changes during the test")
          .table(table)
          .note("Each step whose wiring or values were changed was opened again.");
    }
  }

  private void shortfalls() {
    PrintedTable table = new PrintedTable().brief("Result").text("Step").text("Why");
    for (Status status : List.of(Status.FAILED, Status.SKIPPED, Status.OPEN)) {
      for (StepRecord step : test.steps()) {
        if (step.status() == status) {
          table.row(badge(step), step.title(), shortfall(step));
        }
      }
    }
    page.section("Failed, skipped or not done").tableOr(table, "Nothing.");
    if (!test.removed().isEmpty()) {
      page.subsection("No longer in the station file, and not counted")
          .list(test.removed().stream().map(step -> step.title() + " " + step.outcome()).toList());
    }
  }

  private String shortfall(StepRecord step) {
    Entry ruling = step.failed() != null ? step.failed() : step.skipped();
    if (ruling != null) {
      return said(ruling);
    }
    long ticked = step.checks().stream().filter(check -> check.tick() != null).count();
    return (ticked == 0 ? "Not done." : ticked + " of " + step.checks().size() + " checks done.")
        + (step.failedBefore() ? " An earlier try failed." : "")
        + (step.remark() == null ? "" : " " + step.remark().text());
  }

  private void drawdowns() {
    List<StepRecord> measured =
        test.steps().stream().filter(step -> !step.figures().isEmpty()).toList();
    page.section("Pump capacity");
    if (measured.isEmpty()) {
      page.paragraph("Wetwell measured no pump.");
      return;
    }
    Set<String> names = new LinkedHashSet<>();
    measured.forEach(step -> names.addAll(step.figures().keySet()));
    for (int from = 0; from < measured.size(); from += 3) {
      List<StepRecord> some = measured.subList(from, Math.min(measured.size(), from + 3));
      PrintedTable table = new PrintedTable().text("By drawdown");
      some.forEach(step -> table.number(step.group()));
      names.forEach(
          name -> table.row(cells(name, some, step -> step.figures().getOrDefault(name, "—"))));
      page.table(table.total(cells("Result", some, RecordPage::decision)));
    }
    page.note(
        String.format(
            Locale.ROOT,
            "The tolerance is %s of the rated capacity (FHWA HEC-24, 12.3.2). Wetwell allows %.0f %%"
                + " either way for the well's dimensions and the transducer, and passes no pump on a"
                + " run that is uncertain by more than %.0f %%. Volumes are from the station file's"
                + " storage curve. Head, power and efficiency were not measured: a pump without a"
                + " curve is taken to have worked at its rated head.",
            DrawdownResult.TOLERANCE,
            100 * DrawdownResult.ALLOWANCE,
            100 * DrawdownResult.MAX_UNCERTAINTY));
  }

  private static List<String> cells(
      String name, List<StepRecord> steps, Function<StepRecord, String> cell) {
    return Stream.concat(Stream.of(name), steps.stream().map(cell)).toList();
  }

  private static String decision(StepRecord step) {
    return switch (step.status()) {
      case PASSED -> "Pass";
      case FAILED -> "Fail";
      case OPEN, SKIPPED -> "Cannot tell";
    };
  }

  private void results() {
    page.section("Every step")
        .note(
            "\"Seen by Wetwell\" is what the controller itself read or switched. \"Confirmed by\" is"
                + " the word of the person who was logged in.");
    byGroup(test)
        .forEach(
            (group, steps) -> {
              PrintedTable table = new PrintedTable().brief("Result").text("Step and evidence");
              steps.forEach(step -> table.headedRow(badge(step), step.title(), evidence(step)));
              page.subsection(group).table(table);
            });
  }

  private String evidence(StepRecord step) {
    List<String> lines = new ArrayList<>();
    if (!step.wires().isEmpty()) {
      lines.add("Wired: " + String.join("; ", step.wires()));
    }
    for (Check check : step.checks()) {
      Entry tick = check.tick();
      if (tick == null) {
        lines.add("☐ " + check.text());
      } else {
        lines.add(
            "☑ %s%s. %s, %s"
                .formatted(
                    check.text(),
                    tick.text().isEmpty() ? "" : " (" + tick.text() + ")",
                    tick.who() == null ? "Seen by Wetwell" : "Confirmed by " + tick.who(),
                    time(tick.time())));
      }
    }
    Stream.ofNullable(step.failed()).forEach(why -> lines.add("Failed: " + said(why)));
    Stream.ofNullable(step.skipped()).forEach(why -> lines.add("Skipped: " + said(why)));
    Stream.ofNullable(step.remark()).forEach(why -> lines.add(said(why)));
    step.earlier().forEach(before -> lines.add(said(before)));
    return String.join("\n", lines);
  }

  private void settings() {
    PrintedTable table = new PrintedTable().text("Setting").number("Value").text("");
    test.settings().forEach(each -> table.row(each.name(), each.value(), each.note()));
    page.section(test.isUnderWay() ? "Settings in force now" : "Settings in force at the end")
        .table(table);
  }

  private static Map<String, List<StepRecord>> byGroup(AcceptanceRecord test) {
    return test.steps().stream()
        .collect(Collectors.groupingBy(StepRecord::group, LinkedHashMap::new, Collectors.toList()));
  }

  private static Badge badge(StepRecord step) {
    return switch (step.status()) {
      case PASSED -> Badge.PASS;
      case FAILED -> Badge.FAIL;
      case SKIPPED -> Badge.SKIPPED;
      case OPEN -> Badge.OPEN;
    };
  }

  private String said(Entry entry) {
    return "%s\n(%s, %s)"
        .formatted(
            entry.text(), Objects.requireNonNullElse(entry.who(), "Wetwell"), time(entry.time()));
  }

  /** It does not wrap. */
  private String time(String stored) {
    return clock.format(Instant.parse(stored)).replace(' ', '\u00a0');
  }
}
