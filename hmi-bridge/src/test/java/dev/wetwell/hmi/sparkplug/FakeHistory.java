package dev.wetwell.hmi.sparkplug;

import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A history of samples alone. */
final class FakeHistory implements History {
  private final Map<String, NavigableMap<Instant, PointValue>> kept = new HashMap<>();
  boolean broken;

  void add(String point, Instant time, Object value) {
    kept.computeIfAbsent(point, id -> new TreeMap<>())
        .put(time, new PointValue(value, value == null ? Quality.BAD : Quality.GOOD));
  }

  @Override
  public List<Sample> samples(String point, Instant from, Instant to, int most, boolean newestFirst)
      throws Unavailable {
    if (broken) {
      throw new Unavailable("the disk fails", null);
    }
    NavigableMap<Instant, PointValue> range =
        kept.getOrDefault(point, new TreeMap<>()).subMap(from, true, to, false);
    return (newestFirst ? range.descendingMap() : range)
        .entrySet().stream()
            .limit(most)
            .map(entry -> new Sample(entry.getKey(), entry.getValue()))
            .toList();
  }

  @Override
  public List<JournalEntry> events(JournalQuery query) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<Series> series() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<Sample> sampleBefore(String point, Instant time) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<Span> spans(String point, Instant from, Instant to, int most) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<DayTotals> days(LocalDate first, LocalDate last) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<Overflow> overflows(Instant from, Instant to) {
    throw new UnsupportedOperationException();
  }
}
