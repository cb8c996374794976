package dev.wetwell.historian.history.salvage;

import dev.wetwell.controller.point.Point;
import dev.wetwell.historian.history.table.HistoryPosition;
import dev.wetwell.historian.history.table.JournalWriter;
import dev.wetwell.historian.history.table.RecordClock;
import dev.wetwell.historian.history.table.Retention;
import dev.wetwell.historian.sqlite.Sql;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the salvaged tables agree with each other again. */
record Mending(Sql sql) {
  private static final long NONE = Long.MIN_VALUE;

  /**
   * Samples whose series is lost go on as a retired trend with no unit, or a new point would be
   * given their number and so their past. Returns false if there were any.
   */
  boolean trends(Map<Long, String> names) throws SQLException {
    sql.script(
        Arrays.stream(Point.Type.values())
            .map(Point.Type::name)
            .collect(Collectors.joining("', '", "DELETE FROM series WHERE type NOT IN ('", "')")));
    List<Long> orphans =
        sql.list(
            "SELECT series FROM sample UNION SELECT series FROM recent"
                + " UNION SELECT series FROM rollup EXCEPT SELECT id FROM series",
            row -> row.getLong(1));
    for (long id : orphans) {
      sql.change(
          """
          INSERT OR IGNORE INTO series VALUES (?1, ?2, CASE typeof((
            SELECT value FROM sample WHERE series = ?1 AND value NOT NULL
            UNION ALL SELECT value FROM recent WHERE series = ?1 AND value NOT NULL LIMIT 1))
            WHEN 'text' THEN 'TEXT' WHEN 'integer' THEN 'INTEGER' ELSE 'NUMBER' END, '', '')
          """,
          id,
          names.getOrDefault(id, "unnamed") + "@" + id);
    }
    return orphans.isEmpty();
  }

  /** Makes the note of progress anew if it is lost. Returns the next event's number. */
  long position(boolean journalIsWhole, long firstSequence) throws SQLException {
    long last = sql.number("SELECT max(sequence) FROM journal", 0);
    try {
      HistoryPosition kept = HistoryPosition.load(sql);
      if (kept.nextSequence() > last) {
        return kept.nextSequence();
      }
    } catch (SQLException lost) {
      // It is made from the other tables.
    }
    long leap = JournalWriter.SEQUENCE_LEAP;
    long next =
        journalIsWhole && last > 0
            ? last + 1
            : Math.max(firstSequence, (last / leap + 1) * leap + 1);
    new HistoryPosition(0, 0, next, next, false, clock(), null, null).save(sql);
    return next;
  }

  void journalBlocks() throws SQLException {
    String following = "SELECT min(sequence) FROM journal WHERE sequence >= ?";
    for (long next = sql.number(following, NONE, 0); next >= 0; ) {
      next = sql.number(following, NONE, JournalWriter.noteBlock(sql, next));
    }
  }

  long missingEvents(long nextSequence) throws SQLException {
    return sql.number(
        """
        SELECT sum(gap) FROM (
          SELECT lead(sequence, 1, ?1) OVER (ORDER BY sequence) - sequence - 1 AS gap
          FROM journal WHERE sequence >= ?3)
        WHERE gap < ?2 / 2
        """,
        0,
        nextSequence,
        JournalWriter.SEQUENCE_LEAP,
        Retention.firstWhole(sql));
  }

  /** The stretch that was being recorded: from the end of the one before to the latest sample. */
  private RecordClock.@Nullable Mark clock() throws SQLException {
    String times = "(SELECT time FROM sample UNION ALL SELECT time FROM recent)";
    long head = sql.number("SELECT max(time) FROM " + times, NONE);
    if (head == NONE) {
      return null;
    }
    long begins =
        sql.number(
            "SELECT min(time) FROM "
                + times
                + " WHERE time > coalesce((SELECT max(ends) + 1 FROM stretch), ?)",
            head,
            NONE);
    return new RecordClock.Mark(begins, head, head, head, 0, NONE, NONE);
  }
}
