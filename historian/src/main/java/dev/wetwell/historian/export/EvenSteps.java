package dev.wetwell.historian.export;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.foundation.csv.CsvWriter;
import dev.wetwell.foundation.time.TimeRange;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Trends in even steps. Steps of whole days follow the calendar when the clocks change. */
record EvenSteps(History history, ZoneId zone, List<History.Series> points, Duration step) {
  /** Old samples are thinned to their peaks, and then only a roll-up knows the mean. */
  private static final Duration ROLLED_UP = Duration.ofMinutes(15);

  /** What one point did in one step. */
  private static final class Cell {
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double area;
    private long knownMs;
    private boolean allGood = true;

    void add(SampleCursor cursor, Instant from, Instant to) {
      allGood &= cursor.quality() == Quality.GOOD;
      double value = cursor.number();
      if (!Double.isNaN(value)) {
        long forMs = Duration.between(from, to).toMillis();
        least = Math.min(least, value);
        most = Math.max(most, value);
        area += value * (double) forMs;
        knownMs += forMs;
      }
    }

    Quality quality() {
      return knownMs == 0 ? Quality.BAD : allGood ? Quality.GOOD : Quality.UNCERTAIN;
    }
  }

  /** From the first step that has a sample to the end of the record. */
  void write(CsvWriter sheet, TimeRange range, Instant now)
      throws IOException, History.Unavailable {
    headings(sheet);
    List<SampleCursor> cursors = SampleCursor.of(history, points, range, now);
    Optional<Instant> first = SampleCursor.first(cursors, range);
    if (first.isEmpty()) {
      return;
    }
    Instant end = end(range, now);
    for (Instant from = stepThatHolds(first.get(), range);
        from.isBefore(end);
        from = after(from, 1)) {
      for (SampleCursor cursor : cursors) {
        cursor.moveTo(from);
      }
      if (SampleCursor.next(cursors).isEmpty()
          && cursors.stream().noneMatch(SampleCursor::isKnown)) {
        return;
      }
      sheet.time(from);
      for (SampleCursor cursor : cursors) {
        cell(sheet, cursor, from, Collections.min(List.of(after(from, 1), end)));
      }
      sheet.endRow();
    }
  }

  private void headings(CsvWriter sheet) throws IOException {
    sheet.text("time");
    for (History.Series point : points) {
      for (String figure : List.of("least", "mean", "most")) {
        sheet.text(CsvWriter.withUnit(point.point() + " " + figure, point.unit()));
      }
      sheet.text(SampleCursor.qualityHeading(point, points));
    }
    sheet.endRow();
  }

  private void cell(CsvWriter sheet, SampleCursor cursor, Instant from, Instant to)
      throws IOException, History.Unavailable {
    Cell cell = new Cell();
    for (Instant time = from; time.isBefore(to); ) {
      cursor.moveTo(time);
      Instant until = cursor.next().filter(to::isAfter).orElse(to);
      cell.add(cursor, time, until);
      time = until;
    }
    double mean = cell.area / (double) cell.knownMs;
    if (cell.least < cell.most && step.compareTo(ROLLED_UP) >= 0) {
      mean =
          history.spans(cursor.point(), from, to, 1).stream()
              .map(History.Span::mean)
              .findFirst()
              .orElse(mean);
    }
    sheet.number(cell.least).number(mean).number(cell.most).word(cell.quality());
  }

  /** A running station's last sample stands until now. A clock that was wrong leaves later ones. */
  private Instant end(TimeRange range, Instant now) throws History.Unavailable {
    List<Instant> ends = new ArrayList<>(List.of(now));
    for (History.Series point : points) {
      history
          .sampleBefore(point.point(), TimeRange.ALL.to())
          .ifPresent(last -> ends.add(last.time().plusMillis(1)));
    }
    return Collections.min(List.of(range.to(), Collections.max(ends)));
  }

  /** Steps count from the start of the range, or else from midnight. */
  private Instant stepThatHolds(Instant time, TimeRange range) {
    ZonedDateTime origin =
        range.from().equals(TimeRange.ALL.from())
            ? LocalDate.ofInstant(time, zone).atStartOfDay(zone)
            : range.from().atZone(zone);
    return after(
        origin.toInstant(),
        wholeDays()
            ? ChronoUnit.DAYS.between(origin, time.atZone(zone)) / step.toDays()
            : Duration.between(origin.toInstant(), time).toMillis() / step.toMillis());
  }

  private boolean wholeDays() {
    return step.equals(Duration.ofDays(step.toDays()));
  }

  private Instant after(Instant start, long steps) {
    if (!wholeDays()) {
      return start.plus(step.multipliedBy(steps));
    }
    ZonedDateTime local = start.atZone(zone);
    LocalDate day = local.toLocalDate().plusDays(steps * step.toDays());
    // Where the clocks skip midnight, one day starts late; the next must not.
    boolean startsDay = local.equals(local.toLocalDate().atStartOfDay(zone));
    return (startsDay ? day.atStartOfDay(zone) : local.with(day)).toInstant();
  }
}
