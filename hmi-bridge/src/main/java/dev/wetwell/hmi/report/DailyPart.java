package dev.wetwell.hmi.report;

import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The figures of each day, and of each month of a long period. */
final class DailyPart implements ReportPart {
  private static final int MAX_DAYS = 400;
  private static final int MONTHS_FROM_DAYS = 63;

  /** So many pumps fit on a sheet beside the flows, and so many in a table of their own. */
  private static final int PUMPS_WITH_FLOWS = 3;

  private static final int PUMPS_ALONE = 4;
  private static final String NONE = "–";

  /** Days that make one row. */
  private record Days(String label, ReportPeriod period, Collection<DayTotals> totals) {}

  private record Figures(String heading, Function<Days, String> cell) {}

  private final ReportedStation station;
  private final Coverage coverage;
  private final FlowPeaks peaks;
  private final ReportWords words;
  private final Stretches holes;

  DailyPart(ReportedStation station, Coverage coverage, FlowPeaks peaks, ReportWords words) {
    this.station = station;
    this.coverage = coverage;
    this.peaks = peaks;
    this.words = words;
    holes = coverage.holes();
  }

  @Override
  public List<String> findings() {
    return List.of();
  }

  @Override
  public void write(PrintedPage page) {
    int days = coverage.days().size();
    if (days == 0) {
      return;
    }
    if (days >= MONTHS_FROM_DAYS) {
      page.section("Month by month");
      tables(page, "Month", rows(day -> ReportPeriod.of(YearMonth.from(day))));
    }
    if (days <= MAX_DAYS) {
      page.section("Day by day");
      tables(page, "Day", rows(day -> new ReportPeriod(day, day)));
    }
    page.note(
        "Figures are of the time that was recorded, and a dash is one that is not known. The peak inflow is the highest mean over a quarter of an hour."
            + (days > MAX_DAYS ? " A report on up to " + MAX_DAYS + " days lists each day." : ""));
  }

  /** Days that have no totals make one row for each run of them. */
  private List<Days> rows(Function<LocalDate, ReportPeriod> rowOf) {
    List<Days> rows = new ArrayList<>();
    LocalDate end = coverage.period().last();
    for (LocalDate first = coverage.period().first(); !first.isAfter(end); ) {
      LocalDate next = coverage.days().ceilingKey(first);
      LocalDate last = rowOf.apply(first).last();
      if (next == null || next.isAfter(last)) {
        last = next == null ? end : rowOf.apply(next).first().minusDays(1);
      }
      ReportPeriod period = new ReportPeriod(first, last.isAfter(end) ? end : last);
      Collection<DayTotals> totals =
          coverage.days().subMap(first, true, period.last(), true).values();
      rows.add(new Days(period.words().replace(" to ", " to\n"), period, totals));
      first = period.last().plusDays(1);
    }
    return rows;
  }

  private void tables(PrintedPage page, String heading, List<Days> rows) {
    List<Figures> flows = new ArrayList<>();
    flows.add(new Figures("Pumped (" + words.volumeUnit() + ")", this::pumped));
    if (!station.settings().level().sensors().isEmpty()) {
      flows.add(new Figures("Peak inflow (" + words.flowUnit() + ")", this::peak));
    }
    if (coverage.total(DayTotals::overflowMs) > 0) {
      flows.add(new Figures("Overflow (" + words.volumeUnit() + ")", this::spilt));
    }
    List<String> pumps = PumpingPart.pumps(station, coverage);
    if (pumps.size() <= PUMPS_WITH_FLOWS) {
      flows.addAll(ofPumps(pumps));
      page.table(table(heading, flows, rows));
      return;
    }
    page.table(table(heading, flows, rows));
    for (int first = 0; first < pumps.size(); first += PUMPS_ALONE) {
      List<String> some = pumps.subList(first, Math.min(pumps.size(), first + PUMPS_ALONE));
      page.subsection(String.join(", ", some)).table(table(heading, ofPumps(some), rows));
    }
  }

  private PrintedTable table(String heading, List<Figures> columns, List<Days> rows) {
    PrintedTable table = new PrintedTable().brief(heading);
    columns.forEach(column -> table.number(column.heading()));
    table.number("Not recorded");
    rows.forEach(row -> table.row(cells(row, columns)));
    return table.total(
        cells(new Days("All", coverage.period(), coverage.days().values()), columns));
  }

  private List<String> cells(Days row, List<Figures> columns) {
    List<String> cells = new ArrayList<>(List.of(row.label()));
    columns.forEach(column -> cells.add(row.totals().isEmpty() ? NONE : column.cell().apply(row)));
    cells.add(missing(row));
    return cells;
  }

  private String missing(Days row) {
    TimeRange range = row.period().range(station.zone());
    if (range.from().isBefore(coverage.removedUntil())) {
      return row.totals().isEmpty() ? "not kept" : ReportWords.NOT_KNOWN;
    }
    long ms = holes.within(range).totalMs();
    return row.totals().isEmpty() ? "all" : ms < HolesPart.LEAST_MS ? "" : ReportWords.length(ms);
  }

  private String pumped(Days row) {
    return PumpingPart.doubt(row.totals())
        + words.volume(row.totals().stream().mapToDouble(DayTotals::pumpedM3).sum());
  }

  private String peak(Days row) {
    return row.totals().stream()
        .flatMap(day -> peaks.inflowOn(day.day()).stream())
        .max(Comparator.comparingDouble(FlowPeaks.Flow::mean))
        .map(
            peak ->
                PumpingPart.inflowDoubt(peak, coverage.dayOf(peak.from(), station.zone()))
                    + words.flow(peak.mean()))
        .orElse(NONE);
  }

  private String spilt(Days row) {
    double m3 = row.totals().stream().mapToDouble(DayTotals::overflowM3).sum();
    boolean any = row.totals().stream().anyMatch(day -> day.overflowMs() + day.overflows() > 0);
    return any ? OverflowPart.volume(words, m3) : "0";
  }

  private static List<Figures> ofPumps(List<String> pumps) {
    List<Figures> columns = new ArrayList<>();
    for (String pump : pumps) {
      columns.add(ofPump(pump, "hours", duty -> ReportWords.hours(duty.runMs())));
      columns.add(ofPump(pump, "starts", duty -> ReportWords.count(duty.starts())));
    }
    return columns;
  }

  private static Figures ofPump(String pump, String name, Function<DayTotals.Duty, String> figure) {
    return new Figures(
        pump + " " + name,
        row -> {
          List<DayTotals.Duty> its =
              row.totals().stream()
                  .flatMap(day -> Stream.ofNullable(day.pumps().get(pump)))
                  .toList();
          return its.isEmpty() ? NONE : figure.apply(PumpingPart.sum(its));
        });
  }
}
