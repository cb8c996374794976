package dev.wetwell.hmi.report;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the record lacks: times with no record, times in which it was blind, and what has gone. */
final class HolesPart implements ReportPart {
  /** A record's own seams are shorter. */
  static final long LEAST_MS = 500;

  /** Every start of the controller is blind for a moment. */
  private static final long LEAST_BLIND_MS = 5000;

  private static final int MAX_LISTED = 40;

  /** The journal tells of a start or of a clock's step this near to where the trends go on. */
  private static final Duration NEAR = Duration.ofSeconds(15);

  /**
   * @param lack null where nothing at all was recorded
   */
  private record Hole(TimeRange range, @Nullable String lack) {}

  private final ReportedStation station;
  private final Coverage coverage;
  private final ReportWords words;
  private final PriorityQueue<Hole> longest =
      new PriorityQueue<>(Comparator.comparingLong(hole -> Stretches.ms(hole.range())));
  private final PrintedTable table =
      new PrintedTable().brief("From").brief("To").number("Length").text("What is missing");
  private final List<String> removed = new ArrayList<>();
  private long count;
  private long unrecordedMs;
  private long blindMs;
  private long clockSteps;

  HolesPart(ReportedStation station, Coverage coverage, ReportWords words, Audience audience)
      throws History.Unavailable {
    this.station = station;
    this.coverage = coverage;
    this.words = words;
    for (TimeRange hole : coverage.holes().all()) {
      if (Stretches.ms(hole) >= LEAST_MS) {
        unrecordedMs += Stretches.ms(hole);
        add(new Hole(hole, null));
      }
    }
    findBlindTimes();
    List<Hole> listed = new ArrayList<>(longest);
    listed.sort(Comparator.comparing(hole -> hole.range().from()));
    for (Hole hole : listed) {
      table.row(
          words.stamp(hole.range().from(), false),
          words.stamp(hole.range().to(), false),
          ReportWords.length(Stretches.ms(hole.range())),
          hole.lack() == null ? explained(hole.range(), audience) : hole.lack());
    }
    station.eachEntry(coverage.range(), entry -> clockSteps++, Event.Kind.CLOCK_STEP);
    findRemoved();
  }

  boolean isWhole() {
    return count == 0 && removed.isEmpty() && station.cautions().isEmpty();
  }

  @Override
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    String period = ReportWords.length(Stretches.ms(coverage.range()));
    long recordedMs = coverage.recorded().within(coverage.range()).totalMs();
    if (recordedMs > 0 && recordedMs < unrecordedMs && !coverage.hasLostTrends()) {
      findings.add(
          "The record covers only %s of the period's %s. What happened in the rest is not known."
              .formatted(ReportWords.length(recordedMs), period));
    } else if (unrecordedMs > 0) {
      findings.add(
          "Nothing was recorded for %s of the period's %s. What happened then is not known."
              .formatted(ReportWords.length(unrecordedMs), period));
    }
    if (blindMs > 0) {
      findings.add(
          "For %s the level was not known for sure, so an overflow may have gone unseen."
              .formatted(ReportWords.length(blindMs)));
    }
    if (!removed.isEmpty()) {
      findings.add("Part of the period is older than the history keeps, and has been removed.");
    }
    findings.addAll(station.cautions());
    return findings;
  }

  @Override
  public void write(PrintedPage page) {
    page.section("Holes in the record");
    station.cautions().forEach(page::paragraph);
    removed.forEach(page::paragraph);
    page.tableOr(
        table, isWhole() ? "None: the whole period was recorded." : "No other hole can be seen.");
    if (count > MAX_LISTED) {
      page.note("These are the longest %d of %s.".formatted(MAX_LISTED, ReportWords.count(count)));
    }
    if (unrecordedMs > 0) {
      page.note(
          "The totals leave out a time with no record, unless the history could make it up from the controller's counters.");
    }
    Instant thinned = station.now().minusMillis(station.file().history().detailMs());
    if (blindMs > 0 && coverage.range().from().isBefore(thinned)) {
      page.note("Old trends are thinned, so a time without a level may be out by 15 minutes.");
    }
    if (clockSteps > 0) {
      page.paragraph(
          "The station's clock was set %s in the period. Times before that may be wrong, and figures may stand under the wrong day."
              .formatted(clockSteps == 1 ? "once" : ReportWords.counted(clockSteps, "time")));
    }
  }

  private void findBlindTimes() throws History.Unavailable {
    if (!station.settings().level().sensors().isEmpty()) {
      findWhile(
          PointIds.LEVEL,
          value -> value.quality() != Quality.GOOD,
          part -> {
            blindMs += Stretches.ms(part);
            add(new Hole(part, "A trusted level. An overflow or a peak may have gone unseen."));
          });
    }
    for (Device device : station.settings().devices()) {
      String lack = "The signals of device " + device.id() + ", which did not answer.";
      findWhile(
          PointIds.deviceOnline(device.id()),
          value -> Objects.equals(value.value(), false),
          part -> add(new Hole(part, lack)));
    }
  }

  private void findWhile(String point, Predicate<PointValue> test, Consumer<TimeRange> reader)
      throws History.Unavailable {
    Stretches.each(
        station.history(),
        point,
        coverage.range(),
        test,
        stretch ->
            coverage.recorded().within(stretch).all().stream()
                .filter(part -> Stretches.ms(part) >= LEAST_BLIND_MS)
                .forEach(reader));
  }

  private void add(Hole hole) {
    count++;
    longest.add(hole);
    if (longest.size() > MAX_LISTED) {
      longest.remove();
    }
  }

  private String explained(TimeRange hole, Audience audience) throws History.Unavailable {
    History history = station.history();
    LocalDate day = LocalDate.ofInstant(hole.from(), station.zone());
    if (history.sampleBefore(PointIds.PUMPS_CALLED, hole.to()).isEmpty()
        && history.days(LocalDate.MIN, day.minusDays(1)).isEmpty()
        && history.trendsRemovedUntil().isEmpty()) {
      return "Everything: the record had not begun.";
    }
    List<String> told = new ArrayList<>();
    station.eachEntry(
        new TimeRange(hole.to().minus(NEAR), hole.to().plus(NEAR)),
        entry -> {
          if (audience == Audience.LOGGED_IN && entry.subject().equals("station")) {
            told.add(entry.text());
          }
        },
        Event.Kind.CONTROLLER,
        Event.Kind.CLOCK_STEP);
    return told.isEmpty()
        ? "Everything: the controller was not running, could not keep its records, or had its clock set."
        : "Everything. At its end the journal says: \""
            + Words.shown(String.join("\", \"", told), 400)
            + "\".";
  }

  private void findRemoved() throws History.Unavailable {
    History history = station.history();
    if (coverage.hasLostTrends()) {
      removed.add(
          "Retention has removed the trends before %s. Until then, peak flows and holes are not known%s."
              .formatted(
                  words.time(coverage.removedUntil()),
                  coverage.days().containsKey(coverage.period().first())
                      ? ", though the daily totals are kept"
                      : ", nor are the totals and overflows of the days that are marked as not kept"));
    }
    // The logbook's entries outlast the rest, so they do not show where the journal is whole.
    Set<String> kinds =
        EnumSet.complementOf(EnumSet.of(Event.Kind.NOTE, Event.Kind.SERVICE, Event.Kind.TEST))
            .stream()
            .map(Event.Kind::key)
            .collect(Collectors.toSet());
    TimeRange all = TimeRange.ALL;
    JournalQuery oldest =
        new JournalQuery(all.from(), all.to(), kinds, Set.of(), false, OptionalLong.empty(), 1);
    for (JournalEntry first : history.events(oldest)) {
      if (first.sequence() > 1 && first.time().isAfter(coverage.range().from())) {
        removed.add(
            "The journal no longer has its alarms before %s, so they are not counted. Its tests, service and notes are kept longer, though not for ever."
                .formatted(words.time(first.time())));
      }
    }
  }
}
