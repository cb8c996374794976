package dev.wetwell.hmi.report;

import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.foundation.time.TimeRange;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The period in time, and how much of it the history has.
 *
 * @param range from the period's first midnight to its last, or to the present
 * @param recorded when trends were kept, also outside the period
 * @param removedUntil retention has taken the trends before this
 * @param days those that have totals
 */
record Coverage(
    ReportPeriod period,
    TimeRange range,
    boolean unfinished,
    Stretches recorded,
    Instant removedUntil,
    NavigableMap<LocalDate, DayTotals> days) {

  /** A count that is known whenever anything is recorded, and is never thinned. */
  private static final String ALWAYS_KNOWN = PointIds.PUMPS_CALLED;

  /** Another process sees a running controller's record up to a minute late. */
  private static final Duration COMMIT_LAG = Duration.ofSeconds(90);

  private static final Duration RESTART = Duration.ofMinutes(2);

  /** Further back than any overflow lasts. */
  static final Duration LEAD_IN = Duration.ofDays(31);

  static Coverage of(ReportedStation station, ReportPeriod period) throws History.Unavailable {
    History history = station.history();
    TimeRange whole = period.range(station.zone());
    TimeRange around = new TimeRange(whole.from().minus(LEAD_IN), whole.to().plus(LEAD_IN));
    // The last sample of a running station stands for ever, and its spans end with its record.
    List<History.Span> spans = history.spans(ALWAYS_KNOWN, around.from(), around.to(), 1);
    Instant recordEnds = spans.isEmpty() ? around.from() : spans.get(spans.size() - 1).to();
    List<TimeRange> recorded = new ArrayList<>();
    Stretches.each(
        history,
        ALWAYS_KNOWN,
        new TimeRange(around.from(), recordEnds),
        value -> value.value() != null,
        recorded::add);
    boolean upToDate =
        recordEnds.isAfter(whole.from()) && recordEnds.plus(COMMIT_LAG).isAfter(station.now());
    Instant present = upToDate ? recordEnds : station.now();
    boolean unfinished = present.isAfter(whole.from()) && present.isBefore(whole.to());
    NavigableMap<LocalDate, DayTotals> days = new TreeMap<>();
    history.days(period.first(), period.last()).forEach(day -> days.put(day.day(), day));
    return new Coverage(
        period,
        new TimeRange(whole.from(), unfinished ? present : whole.to()),
        unfinished,
        new Stretches(recorded),
        history.trendsRemovedUntil().orElse(TimeRange.ALL.from()),
        days);
  }

  /** The times in which nothing was recorded, as far as retention has left that to be seen. */
  Stretches holes() {
    return recorded.gapsIn(range).within(new TimeRange(removedUntil, TimeRange.ALL.to()));
  }

  @Nullable DayTotals dayOf(Instant time, ZoneId zone) {
    return days.get(LocalDate.ofInstant(time, zone));
  }

  /** Those that lack no more than a restart takes. */
  List<DayTotals> wholeDays(ZoneId zone) {
    return days.values().stream()
        .filter(
            day ->
                recorded.gapsIn(new ReportPeriod(day.day(), day.day()).range(zone)).totalMs()
                    < RESTART.toMillis())
        .toList();
  }

  boolean hasLostTrends() {
    return removedUntil.isAfter(range.from());
  }

  double sum(ToDoubleFunction<DayTotals> figure) {
    return days.values().stream().mapToDouble(figure).sum();
  }

  long total(ToLongFunction<DayTotals> figure) {
    return days.values().stream().mapToLong(figure).sum();
  }
}
