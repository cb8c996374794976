package dev.wetwell.historian.history.table;

import static dev.wetwell.historian.history.table.RecordClock.DAY_MS;

import dev.wetwell.config.history.HistorySettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.historian.sqlite.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Deletes and thins the oldest records, a little at a time. Age is counted in recorded time, so a
 * clock that leaps ahead makes nothing old. The logbook's entries outlast the events around them.
 */
public record Retention(Sql sql, RecordClock.Mark clock) {
  /** In SQL, whether a row of the journal is an entry of the logbook. */
  private static final String IN_LOGBOOK =
      Stream.of(Event.Kind.NOTE, Event.Kind.SERVICE, Event.Kind.TEST)
          .map(Event.Kind::key)
          .collect(Collectors.joining("', '", "kind IN ('", "')"));

  private static final int ENTRIES_AT_ONCE = 50;
  private static final String THINNED = "thinned";
  private static final String FORGOTTEN = "forgotten";
  private static final long NEVER = Long.MIN_VALUE;
  private static final int EVENTS_AT_ONCE = 2000;
  private static final int EVENT_BYTES = 150;

  /**
   * Keeps each quarter hour's lowest, highest and last sample, and the first where it was unknown.
   */
  private static final String THIN =
      """
      WITH old AS (SELECT time, value, (time - ?2) / ?4 AS quarter FROM sample
        WHERE series = ?1 AND time >= ?2 AND time < ?3)
      DELETE FROM sample WHERE series = ?1 AND time >= ?2 AND time < ?3 AND time NOT IN (
        SELECT time FROM (SELECT time, min(value) FROM old GROUP BY quarter)
        UNION SELECT time FROM (SELECT time, max(value) FROM old GROUP BY quarter)
        UNION SELECT max(time) FROM old GROUP BY quarter
        UNION SELECT min(time) FROM old WHERE value IS NULL GROUP BY quarter)
      """;

  static long thinnedUntil(Sql sql) throws SQLException {
    return sql.number("SELECT time FROM horizon WHERE name = ?", NEVER, THINNED);
  }

  /** From this number on the journal is whole. Before it, only the logbook's entries are left. */
  public static long firstWhole(Sql sql) throws SQLException {
    return sql.number(
        "SELECT sequence FROM journal WHERE NOT " + IN_LOGBOOK + " ORDER BY sequence LIMIT 1",
        sql.number("SELECT max(sequence) + 1 FROM journal", 0));
  }

  public static Optional<Instant> forgottenUntil(Sql sql) throws SQLException {
    long ms = sql.number("SELECT time FROM horizon WHERE name = ?", NEVER, FORGOTTEN);
    return ms == NEVER ? Optional.empty() : Optional.of(Instant.ofEpochMilli(ms));
  }

  public static long fileBytes(Sql sql) throws SQLException {
    return sql.number("PRAGMA page_count", 0) * sql.number("PRAGMA page_size", 0);
  }

  public static long usedBytes(Sql sql) throws SQLException {
    return fileBytes(sql)
        - sql.number("PRAGMA freelist_count", 0) * sql.number("PRAGMA page_size", 0);
  }

  /**
   * Does one short piece of work; false if there was none. The file should not outgrow the room.
   */
  public boolean step(HistorySettings settings, long roomBytes) throws SQLException {
    long tooOld = Millis.floor(timeAtAge(settings.keepMs()), DAY_MS);
    if (forgetTrends(tooOld)
        || forgetEvents(tooOld)
        || forgetTotals(tooOld)
        || thin(timeAtAge(settings.detailMs()))) {
      return true;
    }
    // A tenth is left free for what is written before the next check.
    long limit = Math.min(settings.maxBytes(), roomBytes);
    if (usedBytes(sql) > limit - limit / 10) {
      long events =
          sql.number(
              "SELECT min((SELECT max(sequence) FROM journal) - ?,"
                  + " (SELECT count(*) + 1 FROM journal_block) * ?)",
              0,
              firstWhole(sql),
              JournalWriter.BLOCK);
      boolean journalIsLarge = events * EVENT_BYTES > limit / 4;
      return thin(clock.head() - DAY_MS)
          || forgetLogbook(limit / 4)
          || (journalIsLarge && forgetEvents(Long.MAX_VALUE))
          || forgetTrends(clock.head())
          || (events > EVENTS_AT_ONCE && forgetEvents(Long.MAX_VALUE));
    }
    if (fileBytes(sql) > settings.maxBytes()) {
      long before = fileBytes(sql);
      sql.script("PRAGMA incremental_vacuum(1000)");
      return fileBytes(sql) < before;
    }
    return false;
  }

  /** The time since which so much has been recorded; far in the past if not that much has. */
  private long timeAtAge(long ageMs) throws SQLException {
    long leftMs = ageMs - (clock.head() - clock.begins());
    if (leftMs <= 0) {
      return clock.head() - ageMs;
    }
    return sql.number(
        """
        SELECT begins + recorded - ?2 FROM (
          SELECT begins, sum(ends - begins) OVER (ORDER BY begins DESC) AS recorded
          FROM stretch WHERE begins < ?1)
        WHERE recorded >= ?2 ORDER BY begins DESC LIMIT 1
        """,
        Millis.of(Instant.MIN),
        clock.begins(),
        leftMs);
  }

  /** Moves a horizon over the next recorded day, if that ends by this time, and returns its end. */
  private OptionalLong advance(String horizon, long until) throws SQLException {
    sql.change("DELETE FROM horizon WHERE time > ?", clock.head());
    long done = sql.number("SELECT time FROM horizon WHERE name = ?", NEVER, horizon);
    long begins =
        Math.min(
            clock.begins(),
            sql.number("SELECT min(begins) FROM stretch WHERE ends >= ?", clock.begins(), done));
    long ends = Millis.floor(Math.max(done, begins), DAY_MS) + DAY_MS;
    if (ends > until) {
      return OptionalLong.empty();
    }
    sql.change("INSERT OR REPLACE INTO horizon VALUES (?, ?)", horizon, ends);
    return OptionalLong.of(ends);
  }

  private boolean thin(long until) throws SQLException {
    OptionalLong ends = advance(THINNED, until);
    if (ends.isPresent()) {
      for (long series :
          sql.list("SELECT id FROM series WHERE type = 'NUMBER'", row -> row.getLong(1))) {
        sql.change(THIN, series, ends.getAsLong() - DAY_MS, ends.getAsLong(), RollUps.FINE_MS);
      }
    }
    return ends.isPresent();
  }

  /** The sample that stands at the horizon stays, or a steady value would be lost. */
  private boolean forgetTrends(long until) throws SQLException {
    OptionalLong horizon = advance(FORGOTTEN, until);
    if (horizon.isEmpty()) {
      return false;
    }
    long ends = horizon.getAsLong();
    for (long series : sql.list("SELECT id FROM series", row -> row.getLong(1))) {
      sql.change(
          "DELETE FROM sample WHERE series = ?1"
              + " AND time < (SELECT max(time) FROM sample WHERE series = ?1 AND time <= ?2)",
          series,
          ends);
      sql.change("UPDATE sample SET time = ?2 WHERE series = ?1 AND time < ?2", series, ends);
      sql.change(
          "DELETE FROM rollup WHERE series = ? AND minutes IN (?, ?) AND time < ?",
          series,
          RollUps.FINE_MS / 60_000,
          RollUps.COARSE_MS / 60_000,
          ends);
    }
    sql.change("DELETE FROM stretch WHERE ends < ?", ends);
    return true;
  }

  private boolean forgetEvents(long until) throws SQLException {
    long first = firstWhole(sql);
    int gone =
        sql.change(
            "DELETE FROM journal WHERE sequence >= ? AND sequence < ? AND time + ahead_ms < ? AND NOT "
                + IN_LOGBOOK,
            first,
            first + EVENTS_AT_ONCE,
            until);
    forgetMarks(first);
    return gone > 0;
  }

  /**
   * The oldest entries go only while those that have outlasted their events take more than this.
   */
  private boolean forgetLogbook(long maxBytes) throws SQLException {
    long first = firstWhole(sql);
    long bytes =
        sql.number(
            "SELECT sum(length(CAST(text AS BLOB)) + ?) FROM journal WHERE sequence < ?",
            0,
            EVENT_BYTES,
            first);
    if (bytes <= maxBytes) {
      return false;
    }
    sql.change(
        "DELETE FROM journal WHERE sequence IN ("
            + "SELECT sequence FROM journal WHERE sequence < ? ORDER BY sequence LIMIT ?)",
        first,
        ENTRIES_AT_ONCE);
    forgetMarks(first);
    return true;
  }

  /** The blocks, and the marks of an uncertain clock, before this number that cover no entry. */
  private void forgetMarks(long before) throws SQLException {
    sql.change(
        "DELETE FROM journal_block WHERE first + ?1 <= ?2 AND NOT EXISTS ("
            + "SELECT 1 FROM journal WHERE sequence >= first AND sequence < first + ?1)",
        JournalWriter.BLOCK,
        before);
    sql.change(
        "DELETE FROM doubt WHERE last < ? AND NOT EXISTS ("
            + "SELECT 1 FROM journal WHERE sequence BETWEEN first AND last)",
        before);
  }

  private boolean forgetTotals(long until) throws SQLException {
    return sql.change("DELETE FROM day WHERE day < ?", until / DAY_MS - 1)
            + sql.change("DELETE FROM overflow WHERE began < ? AND ended", until)
        > 0;
  }
}
