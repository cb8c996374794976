package dev.wetwell.controller.history;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The station's past, including what is not yet on disk. Any thread may ask, and may have to wait.
 * A time range includes its start and excludes its end. Values are in the units of the catalogue.
 */
public interface History {
  /** The most that one call returns; ask again from where it ended. */
  int MAX_ROWS = 10_000;

  /** The store cannot be read just now. The message is for the user. */
  final class Unavailable extends Exception {
    private static final long serialVersionUID = 1;

    public Unavailable(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  /** A point that has a trend. */
  record Series(String point, Point.Type type, String unit) {}

  /**
   * One sample, which stands until the next.
   *
   * @param value bad where it was unknown, and where recording stopped or left a gap
   */
  record Sample(Instant time, PointValue value) {}

  /** What a number did in a stretch of time. A flag counts as 0 or 1. */
  record Span(Instant from, Instant to, double least, double mean, double most) {}

  List<JournalEntry> events(JournalQuery query) throws Unavailable;

  List<Series> series() throws Unavailable;

  /**
   * Samples as they were recorded, each at a time of its own. Where those have been rolled up, the
   * lowest and highest of each roll-up stand for them.
   */
  List<Sample> samples(String point, Instant from, Instant to, int most, boolean newestFirst)
      throws Unavailable;

  /** The sample that stood at this time: the last one before it. */
  Optional<Sample> sampleBefore(String point, Instant time) throws Unavailable;

  /** At most so many spans, oldest first, which keep every peak. A gap has none. */
  List<Span> spans(String point, Instant from, Instant to, int most) throws Unavailable;

  /** The local days that have a record, from the first to the last, both included. */
  List<DayTotals> days(LocalDate first, LocalDate last) throws Unavailable;

  /** Retention has removed the trends before this time; empty if it has removed none. */
  default Optional<Instant> trendsRemovedUntil() throws Unavailable {
    return Optional.empty();
  }

  /** Those that began in the range, oldest first. */
  List<Overflow> overflows(Instant from, Instant to) throws Unavailable;
}
