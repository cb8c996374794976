package dev.wetwell.hmi.report;

import dev.wetwell.controller.history.History;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.time.TimeRange;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Whole days of the station's zone, since that is how totals are kept. Both ends are included. */
public record ReportPeriod(LocalDate first, LocalDate last) {
  private static final int USUAL_DAYS = 31;
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

  public static ReportPeriod of(YearMonth month) {
    return new ReportPeriod(month.atDay(1), month.atEndOfMonth());
  }

  /**
   * Every day that the range touches, up to today. Without a beginning it begins with the record;
   * with neither end, it is the record's last 31 days.
   *
   * @param to excluded
   */
  public static ReportPeriod choose(
      @Nullable Instant from, @Nullable Instant to, History history, ZoneId zone, Instant now)
      throws BadInput, History.Unavailable {
    LocalDate today = LocalDate.ofInstant(now, zone);
    TreeSet<LocalDate> recorded = new TreeSet<>();
    history.days(LocalDate.MIN, LocalDate.MAX).forEach(day -> recorded.add(day.day()));
    LocalDate last = to == null ? today : LocalDate.ofInstant(to.minusMillis(1), zone);
    if (from == null && to == null && !recorded.isEmpty()) {
      last = Objects.requireNonNullElse(recorded.floor(today), recorded.last());
    } else if (last.isAfter(today)) {
      // A clock that was ahead may have left records beyond today.
      last = later(today, Objects.requireNonNullElse(recorded.floor(last), today));
    }
    if (from == null) {
      LocalDate earliest = to == null ? last.minusDays(USUAL_DAYS - 1) : LocalDate.MIN;
      LocalDate first = recorded.isEmpty() ? last : later(earliest, recorded.first());
      return new ReportPeriod(first.isAfter(last) ? last : first, last);
    }
    LocalDate first = LocalDate.ofInstant(from, zone);
    if (first.isAfter(last)) {
      throw new BadInput(
          "The period has not begun: it is from %s, and today is %s".formatted(first, today));
    }
    return new ReportPeriod(first, last);
  }

  /** As in "March 2026" or "2026-03-02 to 2026-03-08". */
  public String words() {
    return isAMonth()
        ? MONTH.format(first)
        : first.equals(last) ? first.toString() : first + " to " + last;
  }

  public String fileName(String stationId) {
    String when = isAMonth() ? YearMonth.from(first).toString() : words().replace(' ', '-');
    return stationId + "-report-" + when + ".html";
  }

  TimeRange range(ZoneId zone) {
    return new TimeRange(
        first.atStartOfDay(zone).toInstant(), last.plusDays(1).atStartOfDay(zone).toInstant());
  }

  private boolean isAMonth() {
    return equals(of(YearMonth.from(first)));
  }

  private static LocalDate later(LocalDate one, LocalDate other) {
    return one.isAfter(other) ? one : other;
  }
}
