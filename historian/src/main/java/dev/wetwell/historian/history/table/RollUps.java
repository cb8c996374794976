package dev.wetwell.historian.history.table;

import dev.wetwell.historian.sqlite.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The least, mean and most of each quarter of an hour and of each three hours. Only a stretch with
 * a sample in it has a row; its last value stands until the next row.
 */
final class RollUps {
  static final long FINE_MS = 900_000;
  static final long COARSE_MS = 12 * FINE_MS;

  private RollUps() {}

  /** Recomputes the roll-ups that cover these times, from the filed samples. */
  static void renew(Sql sql, long series, long first, long last) throws SQLException {
    for (long widthMs : List.of(FINE_MS, COARSE_MS)) {
      long from = Millis.floor(first, widthMs);
      long to = Millis.floor(last, widthMs) + widthMs;
      Buckets buckets = new Buckets(from, widthMs);
      Map<Long, Double> lastValues = new TreeMap<>();
      sql.each(
          """
          SELECT time, value FROM sample WHERE series = ?1 AND time < ?3 AND time >=
            coalesce((SELECT max(time) FROM sample WHERE series = ?1 AND time < ?2), ?2)
          ORDER BY time
          """,
          row -> {
            long time = row.getLong(1);
            double value = number(row, 2);
            buckets.sample(time, value);
            if (time >= from) {
              lastValues.put(Millis.floor(time, widthMs), value);
            }
          },
          series,
          from,
          to);
      buckets.holdUntil(to);
      for (Map.Entry<Long, Double> each : lastValues.entrySet()) {
        Buckets.Bucket bucket = buckets.byStart().get(each.getKey());
        sql.change(
            "INSERT OR REPLACE INTO rollup VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            series,
            widthMs / 60_000,
            each.getKey(),
            bucket == null ? 0 : bucket.knownMs,
            bucket == null ? null : bucket.least,
            bucket == null ? null : bucket.mean(),
            bucket == null ? null : bucket.most,
            each.getValue().isNaN() ? null : each.getValue());
      }
    }
  }

  /** Adds to the buckets the roll-ups of this width in the range. */
  static void read(Sql sql, long series, long widthMs, long from, long to, Buckets buckets)
      throws SQLException {
    sql.each(
        "SELECT time, known_ms, least, mean, most, last FROM rollup"
            + " WHERE series = ? AND minutes = ? AND time >= ? AND time < ? ORDER BY time",
        row -> {
          long time = row.getLong(1);
          buckets.rollUp(
              time,
              time + widthMs,
              row.getLong(2),
              row.getDouble(3),
              row.getDouble(4),
              row.getDouble(5));
          buckets.sample(time + widthMs, number(row, 6));
        },
        series,
        widthMs / 60_000,
        from,
        to);
  }

  /** NaN for null. */
  static double number(ResultSet row, int column) throws SQLException {
    double value = row.getDouble(column);
    return value == 0 && row.wasNull() ? Double.NaN : value;
  }
}
