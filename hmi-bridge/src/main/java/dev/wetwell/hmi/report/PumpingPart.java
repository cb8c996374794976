package dev.wetwell.hmi.report;

import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.meter.PumpedVolume;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The period's volume and peak flows, and each pump's work. */
final class PumpingPart implements ReportPart {
  private final ReportedStation station;
  private final Coverage coverage;
  private final FlowPeaks peaks;
  private final ReportWords words;

  PumpingPart(ReportedStation station, Coverage coverage, FlowPeaks peaks, ReportWords words) {
    this.station = station;
    this.coverage = coverage;
    this.peaks = peaks;
    this.words = words;
  }

  /** The station's pumps, and then those that it had in the period and has no more. */
  static List<String> pumps(ReportedStation station, Coverage coverage) {
    return Stream.concat(
            station.settings().pumps().stream().map(PumpSettings::id),
            coverage.days().values().stream().flatMap(day -> day.pumps().keySet().stream()))
        .distinct()
        .toList();
  }

  /** The mark of a figure that is in doubt on these days, or nothing. */
  static String doubt(Collection<DayTotals> days) {
    double m3 = days.stream().mapToDouble(DayTotals::pumpedM3).sum();
    double doubtM3 = days.stream().mapToDouble(DayTotals::doubtM3).sum();
    return PumpedVolume.quality(m3, doubtM3) == Quality.GOOD ? "" : ReportWords.ROUGH;
  }

  /** The mark of a day's peak inflow, also in doubt if it is brief or the well overflowed. */
  static String inflowDoubt(FlowPeaks.Flow peak, @Nullable DayTotals day) {
    return !peak.isLongEnough() || (day != null && day.overflowMs() > 0)
        ? ReportWords.ROUGH
        : doubt(Stream.ofNullable(day).toList());
  }

  @Override
  public List<String> findings() {
    if (coverage.days().isEmpty()) {
      return List.of();
    }
    DayTotals.Duty all = sum(duties(pump -> true));
    return List.of(
        "The pumps lifted an estimated %s%s, in %s run hours and %s."
            .formatted(
                words.volumeWithUnit(coverage.sum(DayTotals::pumpedM3)),
                doubt().isEmpty() ? "" : " (which may be more than 5 % out)",
                ReportWords.hours(all.runMs()),
                ReportWords.counted(all.starts(), "start")));
  }

  @Override
  public void write(PrintedPage page) {
    page.section("Volumes and peak flow");
    if (coverage.days().isEmpty()) {
      page.paragraph("Not known: the history has no totals for these days.");
      return;
    }
    page.facts(flows()).note(method());
    PrintedTable table =
        new PrintedTable()
            .text("Pump")
            .number("Run hours")
            .number("Starts")
            .number("Run time per start")
            .number("Pumped (" + words.volumeUnit() + ")");
    for (String pump : pumps(station, coverage)) {
      List<DayTotals.Duty> its = duties(pump::equals);
      table.row(
          its.isEmpty()
              ? List.of(station.pumpLabel(pump), "no record", "no record", "", "no record")
              : cells(station.pumpLabel(pump), sum(its)));
    }
    DayTotals.Duty all = sum(duties(pump -> true));
    double pumpedM3 = coverage.sum(DayTotals::pumpedM3);
    table.total(cells("All", new DayTotals.Duty(all.starts(), all.runMs(), pumpedM3)));
    page.section("Run hours and starts").table(table);
  }

  private Map<String, String> flows() {
    Map<String, String> facts = new LinkedHashMap<>();
    double pumpedM3 = coverage.sum(DayTotals::pumpedM3);
    facts.put("Volume pumped", doubt() + words.volumeWithUnit(pumpedM3) + ", estimated");
    List<DayTotals> whole = coverage.wholeDays(station.zone());
    if (!whole.isEmpty()) {
      double meanM3 = whole.stream().mapToDouble(DayTotals::pumpedM3).sum() / whole.size();
      facts.put(
          "Daily mean",
          "%s%s, over the %s recorded whole"
              .formatted(
                  doubt(whole),
                  words.volumeWithUnit(meanM3),
                  ReportWords.counted(whole.size(), "day")));
    }
    DayTotals most =
        Collections.max(coverage.days().values(), Comparator.comparingDouble(DayTotals::pumpedM3));
    if (coverage.days().size() > 1 && most.pumpedM3() > 0) {
      facts.put(
          "Highest day",
          doubt(List.of(most)) + words.volumeWithUnit(most.pumpedM3()) + " on " + most.day());
    }
    facts.put("Peak inflow", peaks.inflow().map(this::mean).orElse(ReportWords.NOT_KNOWN));
    peaks.inflowOverAnHour().ifPresent(hour -> facts.put("Peak hourly inflow", mean(hour)));
    facts.put(
        "Peak pumped flow",
        peaks
            .outflow()
            .map(
                peak ->
                    doubt(Stream.ofNullable(dayOf(peak)).toList())
                        + flow(peak.most())
                        + (peak.most() > 0
                            ? ", in the quarter of an hour from " + words.time(peak.from())
                            : ""))
            .orElse(ReportWords.NOT_KNOWN));
    return facts;
  }

  private String mean(FlowPeaks.Flow peak) {
    return "%s, as the mean over %s from %s"
        .formatted(
            inflowDoubt(peak, dayOf(peak)) + flow(peak.mean()),
            ReportWords.length(peak.ms()),
            words.time(peak.from()));
  }

  private String flow(double shown) {
    return words.flow(shown) + " " + words.flowUnit();
  }

  private @Nullable DayTotals dayOf(FlowPeaks.Flow peak) {
    return coverage.dayOf(peak.from(), station.zone());
  }

  private String method() {
    String method =
        station.settings().level().sensors().isEmpty()
            ? "Volumes and flows are estimates from the pumps' run times and rated capacities. With no level transducer, nothing checks those, and the inflow is not known."
            : "Volumes and flows are estimates from the well's level and the pumps' run times and capacities, not a flow meter's readings.";
    return method
        + " ≈ marks one that the station finds may be more than 5 % out."
        + (coverage.total(DayTotals::overflowMs) > 0
            ? " The inflow cannot be seen during an overflow, so its true peak may have been higher."
            : "")
        + (coverage.hasLostTrends() ? " The peaks are of the trends that are still kept." : "");
  }

  private List<String> cells(String name, DayTotals.Duty duty) {
    return List.of(
        name,
        ReportWords.hours(duty.runMs()),
        ReportWords.count(duty.starts()),
        duty.starts() == 0 ? "" : ReportWords.length(duty.runMs() / duty.starts()),
        (duty.pumpedM3() > 0 ? doubt() : "") + words.volume(duty.pumpedM3()));
  }

  private String doubt() {
    return doubt(coverage.days().values());
  }

  private List<DayTotals.Duty> duties(Predicate<String> ofPump) {
    return coverage.days().values().stream()
        .flatMap(day -> day.pumps().entrySet().stream())
        .filter(duty -> ofPump.test(duty.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  static DayTotals.Duty sum(List<DayTotals.Duty> duties) {
    return new DayTotals.Duty(
        duties.stream().mapToLong(DayTotals.Duty::starts).sum(),
        duties.stream().mapToLong(DayTotals.Duty::runMs).sum(),
        duties.stream().mapToDouble(DayTotals.Duty::pumpedM3).sum());
  }
}
