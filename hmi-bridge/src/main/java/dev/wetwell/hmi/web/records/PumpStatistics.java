package dev.wetwell.hmi.web.records;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.meter.PumpedVolume;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.PumpHistory;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.text.BadInput;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each pump's work over some days, and what it lifts against what it should. */
final class PumpStatistics {
  static final String[] PARAMETERS = {"days", "last"};

  private static final int MAX_DAYS = 366;
  private static final DayTotals.Duty IDLE = new DayTotals.Duty(0, 0, 0);

  private final Snapshot snapshot;
  private final StationSettings station;

  record Report(
      boolean recorded,
      String first,
      String last,
      String today,
      String flowUnit,
      String volumeUnit,
      boolean pumpedUncertain,
      List<Pump> pumps,
      List<Day> days) {}

  record Pump(
      long starts,
      double runHours,
      double pumped,
      String id,
      PumpSettings.Role role,
      double ratedCapacity,
      double measuredCapacity,
      @Nullable String replaced) {}

  record Day(
      String day,
      double pumped,
      boolean pumpedUncertain,
      long overflows,
      double overflowHours,
      double overflowVolume,
      Map<String, Duty> pumps) {}

  record Duty(long starts, double runHours, double pumped) {}

  PumpStatistics(Snapshot snapshot) {
    this.snapshot = snapshot;
    station = snapshot.settings();
  }

  Report of(@Nullable History history, QueryParameters asked) throws BadInput, History.Unavailable {
    LocalDate today = LocalDate.ofInstant(snapshot.time(), station.zone());
    LocalDate last = asked.day("last").orElse(today);
    LocalDate first = last.minusDays(asked.whole("days", 1, MAX_DAYS).orElse(30) - 1);
    List<DayTotals> days = history == null ? List.of() : history.days(first, last);
    return new Report(
        history != null,
        first.toString(),
        last.toString(),
        today.toString(),
        station.units().symbol(Measure.FLOW),
        station.units().symbol(Measure.VOLUME),
        isUncertain(days),
        IntStream.range(0, station.pumps().size()).mapToObj(index -> pump(index, days)).toList(),
        days.stream().map(this::day).toList());
  }

  private Pump pump(int index, List<DayTotals> days) {
    PumpSettings pump = station.pumps().get(index);
    List<DayTotals.Duty> duties =
        days.stream().map(day -> day.pumps().getOrDefault(pump.id(), IDLE)).toList();
    return new Pump(
        duties.stream().mapToLong(DayTotals.Duty::starts).sum(),
        hours(duties.stream().mapToLong(DayTotals.Duty::runMs).sum()),
        shown(Measure.VOLUME, duties.stream().mapToDouble(DayTotals.Duty::pumpedM3).sum()),
        pump.id(),
        pump.role(),
        shown(Measure.FLOW, pump.capacityM3s()),
        shown(Measure.FLOW, snapshot.state().meter().capacity(index).measuredM3s()),
        replaced(snapshot.state().servicing().pump(pump.id())));
  }

  /** The day; empty where the clock was not set then, and null if it never was. */
  private static @Nullable String replaced(PumpHistory history) {
    if (history.replacedDay() != Times.NEVER) {
      return TaskStatus.date(history.replacedDay());
    }
    return history.earlierRunMs() > 0 || history.earlierStarts() > 0 ? "" : null;
  }

  private Day day(DayTotals day) {
    Map<String, Duty> pumps = new LinkedHashMap<>();
    day.pumps().forEach((id, duty) -> pumps.put(id, duty(duty)));
    return new Day(
        day.day().toString(),
        shown(Measure.VOLUME, day.pumpedM3()),
        isUncertain(List.of(day)),
        day.overflows(),
        hours(day.overflowMs()),
        shown(Measure.VOLUME, day.overflowM3()),
        pumps);
  }

  private Duty duty(DayTotals.Duty duty) {
    return new Duty(duty.starts(), hours(duty.runMs()), shown(Measure.VOLUME, duty.pumpedM3()));
  }

  private static boolean isUncertain(List<DayTotals> days) {
    return PumpedVolume.quality(
            days.stream().mapToDouble(DayTotals::pumpedM3).sum(),
            days.stream().mapToDouble(DayTotals::doubtM3).sum())
        != Quality.GOOD;
  }

  private double hours(long ms) {
    return shown(Measure.HOURS, ms / 1000.0);
  }

  private double shown(Measure measure, double si) {
    return Json.rounded(station.units().fromSi(measure, si));
  }
}
