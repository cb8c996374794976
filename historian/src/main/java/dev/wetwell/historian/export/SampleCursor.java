package dev.wetwell.historian.export;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.foundation.csv.CsvWriter;
import dev.wetwell.foundation.time.TimeRange;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Walks forwards through one point's samples, a page at a time. */
final class SampleCursor {
  private static final int SMALLEST_PAGE = 200;
  private static final PointValue UNKNOWN = new PointValue(null, Quality.BAD);

  private final History history;
  private final String point;
  private final Instant end;
  private final int pageSize;
  private final Deque<History.Sample> ahead = new ArrayDeque<>();
  private PointValue standing = UNKNOWN;

  private SampleCursor(History history, String point, TimeRange range, Instant now, int pageSize)
      throws History.Unavailable {
    this.history = history;
    this.point = point;
    this.pageSize = pageSize;
    end = range.to();
    history.sampleBefore(point, range.from()).ifPresent(sample -> standing = sample.value());
    ahead.addAll(history.samples(point, range.from(), end, pageSize, false));
    if (ahead.isEmpty() && range.from().isAfter(now)) {
      standing = UNKNOWN;
    }
  }

  /** Together they hold about one page. */
  static List<SampleCursor> of(
      History history, List<History.Series> points, TimeRange range, Instant now)
      throws History.Unavailable {
    List<SampleCursor> cursors = new ArrayList<>();
    for (History.Series point : points) {
      cursors.add(
          new SampleCursor(
              history,
              point.point(),
              range,
              now,
              Math.max(SMALLEST_PAGE, History.MAX_ROWS / points.size())));
    }
    return cursors;
  }

  static String qualityHeading(History.Series point, List<History.Series> all) {
    return all.size() == 1 ? "quality" : point.point() + " quality";
  }

  /** The start of the range if a value stood then, or else the time of the first sample. */
  static Optional<Instant> first(List<SampleCursor> cursors, TimeRange range) {
    return cursors.stream().anyMatch(SampleCursor::isKnown)
        ? Optional.of(range.from())
        : next(cursors);
  }

  /** The time of the earliest sample still ahead. */
  static Optional<Instant> next(List<SampleCursor> cursors) {
    return cursors.stream()
        .flatMap(cursor -> cursor.next().stream())
        .min(Comparator.naturalOrder());
  }

  Optional<Instant> next() {
    return Optional.ofNullable(ahead.peekFirst()).map(History.Sample::time);
  }

  /** Takes up the sample that stands at this time. */
  void moveTo(Instant time) throws History.Unavailable {
    while (!ahead.isEmpty() && !ahead.getFirst().time().isAfter(time)) {
      History.Sample sample = ahead.removeFirst();
      standing = sample.value();
      if (ahead.isEmpty()) {
        ahead.addAll(history.samples(point, sample.time().plusMillis(1), end, pageSize, false));
      }
    }
  }

  String point() {
    return point;
  }

  Quality quality() {
    return standing.quality();
  }

  boolean isKnown() {
    return quality() != Quality.BAD;
  }

  /** A flag is 1 or 0. Text, and a bad value, is NaN. */
  double number() {
    if (standing.value() instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return standing.value() instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The value and its quality. */
  void write(CsvWriter sheet) throws IOException {
    if (standing.value() instanceof String text) {
      sheet.text(text);
    } else {
      sheet.number(number());
    }
    sheet.word(quality());
  }
}
