package dev.wetwell.hmi.notify;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.foundation.file.JsonFormat;
import java.time.YearMonth;
import java.util.Map;
import java.util.Objects;

/**
 * The months whose reports have gone, or are owed, as the data folder keeps them.
 *
 * @param mailboxes by a digest of the address, so that a recipient may be renamed; then by month
 */
record SentReports(Map<String, Map<String, Extent>> mailboxes) {
  static final String NAME = "report-mail.json";
  static final JsonFormat<SentReports> FORMAT =
      new JsonFormat<>(
          1,
          1,
          new GsonBuilder()
              .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
              .create(),
          SentReports.class);

  SentReports {
    for (Map<String, Extent> months : mailboxes.values()) {
      months.forEach(
          (month, extent) -> Objects.requireNonNull(extent, YearMonth.parse(month).toString()));
    }
  }

  /**
   * How much the history had of a month when its report went. It grows afterwards only if that was
   * too soon, by a clock that was ahead.
   *
   * @param workMs the pumps' run times and the overflows' durations
   */
  record Extent(int days, long workMs) {
    /** Of a report that is owed and has not gone. */
    static final Extent NOTHING = new Extent(0, 0);

    Extent and(DayTotals day) {
      long runMs = day.pumps().values().stream().mapToLong(DayTotals.Duty::runMs).sum();
      return new Extent(days + 1, workMs + runMs + day.overflowMs());
    }

    boolean exceeds(Extent sent) {
      return days > sent.days || workMs > sent.workMs;
    }
  }
}
