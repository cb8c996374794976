package dev.wetwell.hmi.report;

import dev.wetwell.controller.cause.LikelyCause;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Each overflow that the period touches, whole, and the share of them that fell within it. */
final class OverflowPart implements ReportPart {
  private static final int MAX_LISTED = 500;

  private final ReportedStation station;
  private final Coverage coverage;
  private final ReportWords words;
  private final PrintedTable table;
  private final boolean carriedIn;
  private final long began;
  private final long unlisted;
  private boolean goesOn;

  OverflowPart(ReportedStation station, Coverage coverage, ReportWords words)
      throws History.Unavailable {
    this.station = station;
    this.coverage = coverage;
    this.words = words;
    table =
        new PrintedTable()
            .brief("Began")
            .brief("Ended")
            .number("Duration")
            .number("Volume (" + words.volumeUnit() + ")")
            .text("Likely cause");
    TimeRange range = coverage.range();
    List<Overflow> before =
        station.history().overflows(range.from().minus(Coverage.LEAD_IN), range.from());
    carriedIn = !before.isEmpty() && reachesPeriod(before.get(before.size() - 1));
    if (carriedIn) {
      add(before.get(before.size() - 1));
    }
    List<Overflow> own = station.history().overflows(range.from(), range.to());
    List<Overflow> listed = own.subList(0, Math.min(own.size(), MAX_LISTED));
    for (Overflow spill : listed) {
      add(spill);
    }
    began = Math.max(own.size(), coverage.total(DayTotals::overflows));
    unlisted = began - listed.size();
  }

  /** An estimate of nothing means that the inflow was not known when the spill began. */
  static String volume(ReportWords words, double m3) {
    return m3 > 0 ? ReportWords.ROUGH + words.volume(m3) : ReportWords.NOT_KNOWN;
  }

  boolean hasAny() {
    return carriedIn || began > 0 || coverage.total(DayTotals::overflowMs) > 0;
  }

  /** Whether the station has a transducer that reads as high as the overflow. */
  boolean canBeSeen() {
    return station.settings().level().sensors().stream()
        .anyMatch(sensor -> sensor.scale().highest() >= station.file().well().overflowM());
  }

  String headline() {
    if (hasAny()) {
      return ReportWords.counted(Math.max(1, began + (carriedIn ? 1 : 0)), "overflow");
    }
    if (coverage.days().isEmpty()) {
      return "no record";
    }
    return canBeSeen() ? "no overflow recorded" : "overflows are not measured";
  }

  @Override
  public List<String> findings() {
    if (!hasAny()) {
      return coverage.days().isEmpty() || canBeSeen() ? List.of() : List.of(unmeasured());
    }
    List<String> findings = new ArrayList<>();
    double m3 = coverage.sum(DayTotals::overflowM3);
    if (!coverage.days().isEmpty()) {
      findings.add(
          "Within the period the well overflowed for %s, and %s."
              .formatted(
                  ReportWords.length(coverage.total(DayTotals::overflowMs)),
                  m3 > 0
                      ? "spilled roughly " + words.volumeWithUnit(m3)
                      : "the volume is not known"));
    }
    if (carriedIn) {
      findings.add("One overflow began before the period.");
    }
    if (goesOn) {
      findings.add("One overflow had not ended where the record ends.");
    }
    return findings;
  }

  @Override
  public void write(PrintedPage page) {
    page.section("Overflows");
    if (!hasAny()) {
      page.paragraph(
          coverage.days().isEmpty()
              ? "Not known: the history has no record of these days."
              : canBeSeen()
                  ? "None was recorded. One in a hole in the record would not have been seen."
                  : unmeasured());
      return;
    }
    if (!coverage.days().isEmpty()) {
      table.total(
          List.of(
              "Within\nthe period",
              "",
              ReportWords.length(coverage.total(DayTotals::overflowMs)),
              volume(words, coverage.sum(DayTotals::overflowM3)),
              ""));
    }
    page.table(table);
    if (unlisted > 0) {
      page.paragraph(
          "The totals count %s more, which %s."
              .formatted(
                  ReportWords.count(unlisted),
                  began > MAX_LISTED
                      ? "wetwell export overflows lists"
                      : "the history no longer has in detail"));
    }
    page.note(
        "An overflow's volume is a rough estimate: it takes the inflow to stay as it was when the spill began, less what the pumps lifted. Its cause is worked out from the station's own signals, and has not been confirmed on site.");
  }

  private String unmeasured() {
    return "This station cannot tell whether it overflowed: it has no level transducer that reads as high as its overflow. See its high-water alarms.";
  }

  private boolean reachesPeriod(Overflow spill) {
    return !spill.over()
        || (coverage.total(DayTotals::overflowMs) > 0
            && ended(spill).isAfter(coverage.range().from()));
  }

  /** Its duration leaves out any time for which the controller was down. */
  private Instant ended(Overflow spill) {
    long leftMs = spill.durationMs();
    if (!spill.began().isBefore(coverage.removedUntil())) {
      TimeRange since = new TimeRange(spill.began(), TimeRange.ALL.to());
      for (TimeRange recorded : coverage.recorded().within(since).all()) {
        if (leftMs <= Stretches.ms(recorded)) {
          return recorded.from().plusMillis(leftMs);
        }
        leftMs -= Stretches.ms(recorded);
      }
    }
    return spill.began().plusMillis(spill.durationMs());
  }

  private void add(Overflow spill) throws History.Unavailable {
    List<String> text = new ArrayList<>();
    text.add(LikelyCause.of(spill, station.history(), station.control()).text());
    Instant ended = ended(spill);
    boolean early = spill.began().isBefore(coverage.range().from());
    boolean late = !coverage.unfinished() && ended.isAfter(coverage.range().to());
    if (early || late) {
      text.add(
          "It %s; its figures are of the whole overflow."
              .formatted(
                  early && late
                      ? "began before the period and went on after it"
                      : early ? "began before the period" : "went on after the period"));
    }
    if (!spill.over()) {
      goesOn = true;
      text.add("It had not ended where the record ends; its figures are those so far.");
    }
    TimeRange near =
        new TimeRange(spill.began().minusSeconds(5), ended.plusSeconds(spill.over() ? 1 : -1));
    if (near.from().isAfter(coverage.removedUntil())
        && coverage.recorded().gapsIn(near).totalMs() >= HolesPart.LEAST_MS) {
      text.add("It meets a hole in the record, so it may have lasted longer and spilled more.");
    }
    table.row(
        words.stamp(spill.began(), spill.timeUncertain()),
        spill.over() ? words.stamp(ended, false) : "not yet",
        ReportWords.length(spill.durationMs()),
        volume(words, spill.volumeM3()),
        String.join("\n", text));
  }
}
