package dev.wetwell.hmi.report;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.foundation.time.TimeRange;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The highest flows, in the station's unit. The inflow is worked out from the level and is noisy,
 * so its peaks are those of its means over the quarters of an hour, which thinning leaves exact.
 */
final class FlowPeaks {
  private static final long QUARTER_MS = 900_000;

  /** A mean over less may be one of the estimate's first seconds, and counts only in part. */
  private static final long LEAST_MS = 60_000;

  /** A mean over less is rough. */
  private static final long ENOUGH_MS = 300_000;

  private static final long READ_AT_ONCE_MS = 672 * QUARTER_MS;

  /** What a flow did from a time on, over so much of a quarter of an hour as is known. */
  record Flow(Instant from, long ms, double mean, double most) {
    boolean isLongEnough() {
      return ms >= ENOUGH_MS;
    }

    Flow and(Flow next) {
      return new Flow(
          from,
          ms + next.ms,
          (mean * ms + next.mean * next.ms) / (ms + next.ms),
          Math.max(most, next.most));
    }
  }

  private static final Comparator<Flow> BY_MEAN =
      Comparator.comparingDouble(flow -> flow.mean() * Math.min(flow.ms(), LEAST_MS));

  private final Map<LocalDate, Flow> inflowByDay = new TreeMap<>();
  private final Deque<Flow> lastHour = new ArrayDeque<>();
  private @Nullable Flow inflowHour;
  private @Nullable Flow outflow;

  FlowPeaks(ReportedStation station, Coverage coverage) throws History.Unavailable {
    Stretches recorded = coverage.recorded().within(coverage.range());
    long fromMs = coverage.range().from().toEpochMilli();
    for (; fromMs < coverage.range().to().toEpochMilli(); fromMs += READ_AT_ONCE_MS) {
      Instant from = Instant.ofEpochMilli(fromMs);
      List<TimeRange> parts =
          recorded.within(new TimeRange(from, from.plusMillis(READ_AT_ONCE_MS))).all();
      if (parts.isEmpty()) {
        continue;
      }
      TimeRange week = new TimeRange(parts.get(0).from(), parts.get(parts.size() - 1).to());
      for (Flow quarter : quarters(station.history(), PointIds.INFLOW, week)) {
        addInflow(quarter, LocalDate.ofInstant(quarter.from(), station.zone()));
      }
      for (Flow quarter : quarters(station.history(), PointIds.OUTFLOW, week)) {
        outflow = outflow == null || quarter.most() > outflow.most() ? quarter : outflow;
      }
    }
  }

  Optional<Flow> inflow() {
    return inflowByDay.values().stream().max(BY_MEAN);
  }

  Optional<Flow> inflowOn(LocalDate day) {
    return Optional.ofNullable(inflowByDay.get(day)).filter(flow -> flow.ms() >= LEAST_MS);
  }

  Optional<Flow> inflowOverAnHour() {
    return Optional.ofNullable(inflowHour);
  }

  /** The quarter of an hour in which the pumps lifted most at one time. */
  Optional<Flow> outflow() {
    return Optional.ofNullable(outflow);
  }

  private void addInflow(Flow quarter, LocalDate day) {
    inflowByDay.merge(day, quarter, (old, next) -> BY_MEAN.compare(next, old) > 0 ? next : old);
    Instant hourBegan = quarter.from().minusMillis(3 * QUARTER_MS);
    lastHour.add(quarter);
    lastHour.removeIf(earlier -> earlier.from().isBefore(hourBegan));
    Flow hour = lastHour.stream().reduce(Flow::and).orElseThrow();
    if (hour.ms() >= 4 * QUARTER_MS && (inflowHour == null || hour.mean() > inflowHour.mean())) {
      inflowHour = hour;
    }
  }

  private static Collection<Flow> quarters(History history, String point, TimeRange range)
      throws History.Unavailable {
    int count = (int) (Stretches.ms(range) / QUARTER_MS) + 2;
    Map<Long, Flow> quarters = new TreeMap<>();
    for (History.Span span : history.spans(point, range.from(), range.to(), count)) {
      long ms = Math.max(1, Duration.between(span.from(), span.to()).toMillis());
      quarters.merge(
          Math.floorDiv(span.from().toEpochMilli(), QUARTER_MS),
          new Flow(span.from(), ms, span.mean(), span.most()),
          Flow::and);
    }
    return quarters.values();
  }
}
