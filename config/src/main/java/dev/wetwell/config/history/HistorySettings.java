package dev.wetwell.config.history;

import java.time.Duration;

/**
 * How much of its past a station keeps.
 *
 * @param keepMs the journal, the trends and the totals
 * @param detailMs every sample; older ones are thinned to their peaks
 * @param mostBytes the oldest records go when the file would be larger
 */
public record HistorySettings(long keepMs, long detailMs, long mostBytes) {
  public static final HistorySettings DEFAULT =
      new HistorySettings(
          Duration.ofDays(5 * 366).toMillis(), Duration.ofDays(90).toMillis(), 900_000_000);
}
