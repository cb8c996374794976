package dev.wetwell.historian.export;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.foundation.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date or a time as people type it. */
public final class TypedTime {
  private static final Pattern DATE_AND_CLOCK =
      Pattern.compile(
          "(.+?)(?:t|,? |_)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?(?:([ap])\\.?m\\.?)? ?(z|utc|[+-]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern YEAR_OR_MONTH = Pattern.compile("(\\d{4})(?:[-/.](\\d\\d?))?");
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");
  private static final Pattern PACKED = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4})");
  private static final Pattern NAMED_MONTH =
      Pattern.compile("(?:(\\d\\d?)\\.?[ -])?([a-z]{3,9})\\.?(?: (\\d\\d?))?,?[ -](\\d{4})");

  private final ZoneId zone;
  private final Instant now;

  public TypedTime(ZoneId zone, Instant now) {
    this.zone = zone;
    this.now = now;
  }

  /** All that the text names: a year, a month, a day, or an instant, whose two ends are one. */
  public TimeRange read(String typed) throws BadInput {
    String text =
        Words.lower(TextFile.tidy(typed))
            .strip()
            .replaceAll("\\s+", " ")
            .replaceAll("\\p{Pd}", "-");
    if (text.equals("now")) {
      return new TimeRange(now, now);
    }
    try {
      Matcher timed = DATE_AND_CLOCK.matcher(text);
      if (timed.matches()) {
        Instant time = instant(day(timed.group(1)), timed);
        return new TimeRange(time, time);
      }
      Matcher whole = YEAR_OR_MONTH.matcher(text);
      if (whole.matches()) {
        boolean year = whole.group(2) == null;
        return months(number(whole, 1), year ? 1 : number(whole, 2), year ? 12 : 1);
      }
      Matcher named = NAMED_MONTH.matcher(text);
      if (named.matches() && named.group(1) == null && named.group(3) == null) {
        return months(number(named, 4), month(named.group(2)), 1);
      }
      LocalDate day = day(text);
      return days(day, day.plusDays(1));
    } catch (DateTimeException e) {
      throw new BadInput(
          "found "
              + Words.quoted(typed)
              + "; expected a date or a time that exists, such as 2026-01-31, 2026-01 or \"2026-01-31 08:00\"");
    }
  }

  private TimeRange months(int year, int month, int count) {
    LocalDate first = LocalDate.of(year, month, 1);
    return days(first, first.plusMonths(count));
  }

  private TimeRange days(LocalDate first, LocalDate beyond) {
    return new TimeRange(
        first.atStartOfDay(zone).toInstant(), beyond.atStartOfDay(zone).toInstant());
  }

  private LocalDate day(String text) throws BadInput {
    if (text.equals("today") || text.equals("yesterday")) {
      return LocalDate.ofInstant(now, zone).minusDays(text.equals("today") ? 0 : 1);
    }
    for (Pattern form : List.of(YEAR_FIRST, PACKED)) {
      Matcher date = form.matcher(text);
      if (date.matches()) {
        return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
      }
    }
    Matcher named = NAMED_MONTH.matcher(text);
    if (named.matches() && (named.group(1) == null || named.group(3) == null)) {
      return LocalDate.of(
          number(named, 4), month(named.group(2)), number(named, 1) + number(named, 3));
    }
    Matcher date = YEAR_LAST.matcher(text);
    if (!date.matches()) {
      throw new DateTimeException(text);
    }
    int first = number(date, 1);
    int second = number(date, 3);
    if (date.group(2).equals(".") || first > 12 || first == second) {
      return LocalDate.of(number(date, 4), second, first);
    }
    LocalDate monthFirst = LocalDate.of(number(date, 4), first, second);
    if (second > 12) {
      return monthFirst;
    }
    throw new BadInput(
        "%s could be either of two days; write %s or %s"
            .formatted(
                Words.quoted(text), monthFirst, LocalDate.of(number(date, 4), second, first)));
  }

  private Instant instant(LocalDate day, Matcher clock) {
    int hour = number(clock, 2);
    if (clock.group(6) != null) {
      if (hour > 12) {
        throw new DateTimeException(clock.group());
      }
      hour = hour % 12 + (clock.group(6).equals("p") ? 12 : 0);
    }
    int ms =
        Integer.parseInt((Objects.requireNonNullElse(clock.group(5), "") + "000").substring(0, 3));
    LocalTime time =
        LocalTime.of(hour == 24 ? 0 : hour, number(clock, 3), number(clock, 4), ms * 1_000_000);
    if (hour == 24 && !time.equals(LocalTime.MIDNIGHT)) {
      throw new DateTimeException(clock.group());
    }
    String offset = clock.group(7);
    return day.plusDays(hour / 24)
        .atTime(time)
        .atZone(offset == null ? zone : ZoneId.of(offset.toUpperCase(Locale.ROOT)))
        .toInstant();
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (Words.lower(month.name()).startsWith(name)) {
        return month.getValue();
      }
    }
    throw new DateTimeException(name);
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
  }
}
