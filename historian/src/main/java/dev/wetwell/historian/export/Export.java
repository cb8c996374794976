package dev.wetwell.historian.export;

import dev.wetwell.config.journal.JournalCsv;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.csv.CsvWriter;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.time.TimeRange;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Writes a range of the history as CSV. It holds one page at a time, however long the range. */
public record Export(History history, ZoneId zone, UnitSystem units, TimeRange range, Instant now) {
  public void events(Appendable out) throws IOException, History.Unavailable {
    JournalCsv.write(
        new CsvWriter(out, zone), history::events, JournalQuery.between(range.from(), range.to()));
  }

  /** The points with these ids; with none, all that have a trend. */
  public List<History.Series> points(List<String> ids) throws BadInput, History.Unavailable {
    Map<String, History.Series> known = new TreeMap<>();
    history.series().forEach(series -> known.put(series.point(), series));
    Set<History.Series> chosen = new LinkedHashSet<>();
    for (String typed : ids) {
      String id = typed.strip();
      Optional<String> nearest =
          known.containsKey(id)
              ? Optional.of(id)
              : Words.meant(id, known.keySet()).or(() -> Words.nearest(id, known.keySet()));
      if (nearest.filter(id::equalsIgnoreCase).isEmpty()) {
        throw new BadInput(
            "--point: there is no trend of "
                + Words.quoted(id)
                + nearest
                    .map(near -> "; the nearest is " + near)
                    .orElse("; none has been recorded yet"));
      }
      chosen.add(Objects.requireNonNull(known.get(nearest.orElseThrow())));
    }
    return List.copyOf(ids.isEmpty() ? known.values() : chosen);
  }

  /** A row for each time at which any of the points has a sample. */
  public void trends(Appendable out, List<History.Series> points)
      throws IOException, History.Unavailable {
    CsvWriter sheet = new CsvWriter(out, zone).text("time");
    for (History.Series point : points) {
      sheet.text(
          CsvWriter.withUnit(point.point(), point.unit()),
          SampleCursor.qualityHeading(point, points));
    }
    sheet.endRow();
    List<SampleCursor> cursors = SampleCursor.of(history, points, range, now);
    for (Optional<Instant> time = SampleCursor.first(cursors, range);
        time.isPresent();
        time = SampleCursor.next(cursors)) {
      sheet.time(time.get());
      for (SampleCursor cursor : cursors) {
        cursor.moveTo(time.get());
        cursor.write(sheet);
      }
      sheet.endRow();
    }
  }

  /** A row for each step, with the least, the mean and the most. Text has none of them. */
  public void steps(Appendable out, List<History.Series> points, Duration step)
      throws IOException, History.Unavailable {
    new EvenSteps(history, zone, points, step).write(new CsvWriter(out, zone), range, now);
  }

  /** The station's pumps come first, in this order, and then any that it once had. */
  public void daily(Appendable out, List<String> pumps) throws IOException, History.Unavailable {
    new TotalsExport(days(), pumps, units).daily(new CsvWriter(out, zone));
  }

  public void monthly(Appendable out, List<String> pumps) throws IOException, History.Unavailable {
    new TotalsExport(days(), pumps, units).monthly(new CsvWriter(out, zone));
  }

  public void overflows(Appendable out) throws IOException, History.Unavailable {
    CsvWriter sheet = new CsvWriter(out, zone);
    String volume = CsvWriter.withUnit("estimated volume", units.symbol(Measure.VOLUME));
    sheet.text("began", "ended", "clock", "duration (s)", volume).endRow();
    List<Overflow> page = history.overflows(range.from(), range.to());
    while (!page.isEmpty()) {
      for (Overflow spill : page) {
        sheet.time(spill.began());
        if (spill.over()) {
          sheet.time(spill.began().plusMillis(spill.durationMs()));
        } else {
          sheet.text("");
        }
        sheet.clock(spill.timeUncertain()).number(spill.durationMs() / 1000.0);
        sheet.number(units.fromSi(Measure.VOLUME, spill.volumeM3())).endRow();
      }
      page = history.overflows(page.get(page.size() - 1).began().plusMillis(1), range.to());
    }
  }

  /** Each day that the range touches. */
  private List<DayTotals> days() throws History.Unavailable {
    LocalDate last = LocalDate.ofInstant(range.to().minusMillis(1), zone);
    List<DayTotals> days = new ArrayList<>();
    List<DayTotals> page = history.days(LocalDate.ofInstant(range.from(), zone), last);
    while (!page.isEmpty()) {
      days.addAll(page);
      page = history.days(page.get(page.size() - 1).day().plusDays(1), last);
    }
    return days;
  }
}
