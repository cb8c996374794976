package dev.wetwell.controller.cause;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One point's values by epoch milliseconds. Each stands until the next; null is not known. */
final class Trace {
  private final NavigableMap<Long, @Nullable Object> values = new TreeMap<>();

  void put(long atMs, @Nullable Object value) {
    if (values.isEmpty() || !Objects.equals(at(atMs), value)) {
      values.put(atMs, value);
    }
  }

  @Nullable Object at(long atMs) {
    Map.Entry<Long, @Nullable Object> standing = values.floorEntry(atMs);
    return standing == null ? null : standing.getValue();
  }

  boolean isOn(long atMs) {
    return Objects.equals(at(atMs), true);
  }

  boolean isOff(long atMs) {
    return Objects.equals(at(atMs), false);
  }

  /** NaN where it is not known. */
  double number(long atMs) {
    return at(atMs) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The first time in the range, both ends included, at which the value is such. */
  OptionalLong first(long fromMs, long toMs, Predicate<@Nullable Object> such) {
    if (such.test(at(fromMs))) {
      return OptionalLong.of(fromMs);
    }
    return changes(fromMs, toMs).stream()
        .filter(atMs -> such.test(values.get(atMs)))
        .mapToLong(Long::longValue)
        .findFirst();
  }

  OptionalLong firstOn(long fromMs, long toMs) {
    return first(fromMs, toMs, value -> Objects.equals(value, true));
  }

  /** When the value that stands at a time came, but no sooner than the earliest time. */
  long sinceMs(long earliestMs, long atMs) {
    return Math.max(earliestMs, Objects.requireNonNullElse(values.floorKey(atMs), earliestMs));
  }

  /** When it changed, after the first time and up to the second, in order. */
  Set<Long> changes(long afterMs, long toMs) {
    return toMs <= afterMs ? Set.of() : values.subMap(afterMs, false, toMs, true).keySet();
  }
}
