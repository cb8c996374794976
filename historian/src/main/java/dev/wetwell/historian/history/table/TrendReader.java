package dev.wetwell.historian.history.table;

import dev.wetwell.controller.history.History;
import dev.wetwell.historian.history.sampling.ScanSampler;
import dev.wetwell.historian.sqlite.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one point's trend, filed or not, within one transaction. */
public final class TrendReader {
  /** A running controller commits well within this. */
  private static final long SILENT_MS = 3 * ScanSampler.BATCH_MS;

  /** ?4 is where a record that was cut off ends, which the next start will mark. */
  private static final String SAMPLES =
      """
      SELECT time, value, uncertain FROM sample WHERE series = ?1 AND time >= ?2 AND time < ?3
      UNION ALL
      SELECT time, value, uncertain FROM recent WHERE series = ?1 AND time >= ?2 AND time < ?3
      UNION ALL
      SELECT ?4, NULL, 0 WHERE ?4 >= ?2 AND ?4 < ?3
      ORDER BY 1""";

  private static final String FORWARD = SAMPLES + " LIMIT ?5";
  private static final String BACKWARD = SAMPLES + " DESC LIMIT ?5";

  private final Sql sql;
  private final Trend trend;
  private final HistoryPosition position;

  public TrendReader(Sql sql, Trend trend) throws SQLException {
    this.sql = sql;
    this.trend = trend;
    position = HistoryPosition.load(sql);
  }

  /** {@code live} is true if the reader is the controller itself. */
  public List<History.Sample> samples(
      long from, long to, int most, boolean newestFirst, boolean live) throws SQLException {
    RecordClock.Mark clock = position.clock();
    boolean cutOff =
        !live && clock != null && Math.abs(System.currentTimeMillis() - clock.wallMs()) > SILENT_MS;
    return sql.list(
        newestFirst ? BACKWARD : FORWARD,
        trend::sample,
        trend.id(),
        from,
        to,
        cutOff ? openEnd() : null,
        most);
  }

  public List<History.Span> spans(long from, long to, int most) throws SQLException {
    RecordClock.Mark clock = position.clock();
    if (trend.isText() || clock == null || from >= to || most < 1) {
      return List.of();
    }
    // A range far wider than the record must not put all of it in one span.
    long oldest =
        sql.number("SELECT min(time) FROM sample WHERE series = ?", clock.begins(), trend.id());
    long newest = sql.number("SELECT max(ends) FROM stretch", clock.head());
    long first = Math.max(from, oldest < clock.head() ? oldest : clock.begins());
    long last = Math.min(to, Math.max(clock.head(), newest) + 1);
    if (first >= last) {
      return List.of();
    }
    long wantedMs = (last - first + most - 1) / most;
    long stepMs =
        wantedMs >= RollUps.COARSE_MS / 2
            ? RollUps.COARSE_MS
            : wantedMs >= RollUps.FINE_MS / 3 || first < Retention.thinnedUntil(sql)
                ? RollUps.FINE_MS
                : 1;
    long origin = Millis.floor(first, stepMs);
    Buckets buckets =
        new Buckets(origin, Millis.ceiling((last - origin + most - 1) / most, stepMs));
    buckets.holdUntil(first);
    sql.each(
        BACKWARD,
        row -> buckets.sample(first, RollUps.number(row, 2)),
        trend.id(),
        Long.MIN_VALUE,
        first + 1,
        openEnd(),
        1);
    // Roll-ups know nothing of what is not yet filed.
    long unfiled = sql.number("SELECT min(time) FROM recent", clock.head());
    long staleFrom = within(Millis.floor(unfiled, stepMs), first, last);
    long staleTo = within(Millis.ceiling(clock.head() + 2, stepMs), staleFrom, last);
    read(first, staleFrom, stepMs, buckets);
    read(staleFrom, staleTo, 1, buckets);
    read(staleTo, last, stepMs, buckets);
    buckets.holdUntil(last);
    return buckets.byStart().values().stream().map(this::span).toList();
  }

  /** From the widest roll-ups that lie wholly in the range, and finer ones at its edges. */
  private void read(long from, long to, long stepMs, Buckets buckets) throws SQLException {
    if (from >= to) {
      return;
    }
    if (stepMs == 1) {
      sql.each(
          FORWARD,
          row -> buckets.sample(row.getLong(1), RollUps.number(row, 2)),
          trend.id(),
          from,
          to,
          openEnd(),
          -1);
      return;
    }
    long finerMs = stepMs == RollUps.COARSE_MS ? RollUps.FINE_MS : 1;
    long wholeFrom = within(Millis.ceiling(from, stepMs), from, to);
    long wholeTo = within(Millis.floor(to, stepMs), wholeFrom, to);
    read(from, wholeFrom, finerMs, buckets);
    RollUps.read(sql, trend.id(), stepMs, wholeFrom, wholeTo, buckets);
    read(wholeTo, to, finerMs, buckets);
  }

  private @Nullable Long openEnd() {
    RecordClock.Mark clock = position.clock();
    return clock == null || position.stopped() ? null : clock.head() + 1;
  }

  private History.Span span(Buckets.Bucket bucket) {
    return new History.Span(
        Instant.ofEpochMilli(bucket.from),
        Instant.ofEpochMilli(bucket.to),
        trend.shown(bucket.least),
        trend.shown(bucket.mean()),
        trend.shown(bucket.most));
  }

  private static long within(long time, long least, long most) {
    return Math.max(least, Math.min(most, time));
  }
}
