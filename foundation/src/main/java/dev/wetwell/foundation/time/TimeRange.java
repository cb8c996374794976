package dev.wetwell.foundation.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** Includes its start and excludes its end. */
public record TimeRange(Instant from, Instant to) {
  public static final TimeRange ALL =
      new TimeRange(Instant.parse("1900-01-01T00:00:00Z"), Instant.parse("9999-01-01T00:00:00Z"));

  static TimeRange ofDays(LocalDate first, LocalDate beyond, ZoneId zone) {
    return new TimeRange(
        first.atStartOfDay(zone).toInstant(), beyond.atStartOfDay(zone).toInstant());
  }
}
