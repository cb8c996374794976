package dev.wetwell.historian.export;

import java.time.Instant;

/** Includes its start and excludes its end. */
public record TimeRange(Instant from, Instant to) {
  public static final TimeRange ALL =
      new TimeRange(Instant.parse("1900-01-01T00:00:00Z"), Instant.parse("9999-01-01T00:00:00Z"));
}
