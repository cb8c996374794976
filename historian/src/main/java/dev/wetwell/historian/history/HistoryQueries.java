package dev.wetwell.historian.history;

import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.history.table.DailyTotals;
import dev.wetwell.historian.history.table.JournalSearch;
import dev.wetwell.historian.history.table.Millis;
import dev.wetwell.historian.history.table.Retention;
import dev.wetwell.historian.history.table.Trend;
import dev.wetwell.historian.history.table.TrendReader;
import dev.wetwell.historian.sqlite.Sql;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The queries of the history, for the controller and for other processes. */
abstract class HistoryQueries implements History {
  private final boolean live;

  /** {@code live} is true if this process writes the history. */
  HistoryQueries(boolean live) {
    this.live = live;
  }

  /** Does the work in one read transaction. It may be done more than once. */
  abstract <T> T read(Sql.Work<T> work) throws IOException;

  @Override
  public List<JournalEntry> events(JournalQuery query) throws Unavailable {
    List<JournalEntry> entries = new ArrayList<>();
    OptionalLong beyond = query.beyond();
    do {
      OptionalLong from = beyond;
      int most = bounded(query.most()) - entries.size();
      JournalSearch.Batch batch = query(sql -> JournalSearch.batch(sql, query, from, most));
      entries.addAll(batch.entries());
      beyond = batch.beyond();
    } while (beyond.isPresent());
    return entries;
  }

  @Override
  public List<Series> series() throws Unavailable {
    return query(Trend::all).stream().map(Trend::series).toList();
  }

  @Override
  public List<Sample> samples(String point, Instant from, Instant to, int most, boolean newestFirst)
      throws Unavailable {
    return ofTrend(
        point,
        trend -> trend.samples(Millis.of(from), Millis.of(to), bounded(most), newestFirst, live));
  }

  @Override
  public Optional<Sample> sampleBefore(String point, Instant time) throws Unavailable {
    return samples(point, Instant.MIN, time, 1, true).stream().findFirst();
  }

  @Override
  public List<Span> spans(String point, Instant from, Instant to, int most) throws Unavailable {
    return ofTrend(point, trend -> trend.spans(Millis.of(from), Millis.of(to), bounded(most)));
  }

  @Override
  public List<DayTotals> days(LocalDate first, LocalDate last) throws Unavailable {
    return query(sql -> DailyTotals.days(sql, first, last));
  }

  @Override
  public List<Overflow> overflows(Instant from, Instant to) throws Unavailable {
    return query(sql -> DailyTotals.overflows(sql, Millis.of(from), Millis.of(to)));
  }

  @Override
  public Optional<Instant> trendsRemovedUntil() throws Unavailable {
    return query(Retention::forgottenUntil);
  }

  private interface TrendQuery<T> {
    List<T> of(TrendReader trend) throws SQLException;
  }

  private <T> List<T> ofTrend(String point, TrendQuery<T> work) throws Unavailable {
    return query(
        sql -> {
          Optional<Trend> trend = Trend.of(sql, point);
          return trend.isEmpty() ? List.of() : work.of(new TrendReader(sql, trend.get()));
        });
  }

  private <T> T query(Sql.Work<T> work) throws Unavailable {
    try {
      return read(work);
    } catch (IOException e) {
      throw new Unavailable("The history cannot be read: " + StoreHealth.cause(e), e);
    }
  }

  private static int bounded(int most) {
    return Math.max(0, Math.min(most, MAX_ROWS));
  }
}
