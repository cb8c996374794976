package dev.wetwell.hmi.report;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.foundation.time.TimeRange;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Stretches of time, in order and apart from each other. */
record Stretches(List<TimeRange> all) {

  /** Hands over each stretch of the range in which the point's trend meets the test. */
  static void each(
      History history,
      String point,
      TimeRange range,
      Predicate<PointValue> test,
      Consumer<TimeRange> reader)
      throws History.Unavailable {
    Instant since =
        history
                .sampleBefore(point, range.from())
                .filter(last -> test.test(last.value()))
                .isPresent()
            ? range.from()
            : null;
    for (Instant next = range.from(); next.isBefore(range.to()); ) {
      List<History.Sample> page = history.samples(point, next, range.to(), History.MAX_ROWS, false);
      for (History.Sample sample : page) {
        if (test.test(sample.value())) {
          since = since == null ? sample.time() : since;
        } else if (since != null) {
          reader.accept(new TimeRange(since, sample.time()));
          since = null;
        }
      }
      next =
          page.size() < History.MAX_ROWS
              ? range.to()
              : page.get(page.size() - 1).time().plusMillis(1);
    }
    if (since != null && since.isBefore(range.to())) {
      reader.accept(new TimeRange(since, range.to()));
    }
  }

  static long ms(TimeRange range) {
    return Duration.between(range.from(), range.to()).toMillis();
  }

  long totalMs() {
    return all.stream().mapToLong(Stretches::ms).sum();
  }

  Stretches within(TimeRange range) {
    List<TimeRange> parts = new ArrayList<>();
    for (TimeRange each : all) {
      Instant from = each.from().isAfter(range.from()) ? each.from() : range.from();
      Instant to = each.to().isBefore(range.to()) ? each.to() : range.to();
      if (from.isBefore(to)) {
        parts.add(new TimeRange(from, to));
      }
    }
    return new Stretches(parts);
  }

  /** What they leave of the range. */
  Stretches gapsIn(TimeRange range) {
    List<TimeRange> gaps = new ArrayList<>();
    Instant from = range.from();
    for (TimeRange each : within(range).all) {
      gaps.add(new TimeRange(from, each.from()));
      from = each.to();
    }
    gaps.add(new TimeRange(from, range.to()));
    return new Stretches(gaps).within(range);
  }
}
