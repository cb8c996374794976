package dev.wetwell.hmi.notify;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.station.ServedStation;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** A station's monthly mail on a virtual clock, over a history that has only daily totals. */
final class MonthlyMailBench implements StationClock, History {
  final SystemFaults faults = new SystemFaults();
  final List<String> journal = new ArrayList<>();
  final Station station;

  private final NavigableMap<LocalDate, DayTotals> days = new TreeMap<>();
  private final Path dataDir;
  private final ReportMail.Post post;
  private ReportMail mail;
  private Instant wallTime;
  private Instant recordEnds;
  private long nowMs;

  MonthlyMailBench(String notifications, Path dataDir, String begins, ReportMail.Post post)
      throws BadInput {
    station = station(notifications);
    this.dataDir = dataDir;
    this.post = post;
    wallTime = Instant.parse(begins);
    recordEnds = wallTime;
    mail = newMail();
  }

  static Station station(String notifications) throws BadInput {
    return StationFile.parse(
        "lift.yaml",
        """
        station: {id: lift, name: Côte Road, service: wastewater, time_zone: America/Detroit}
        wet_well:
          storage: [{cylinder: {diameter: 2 m, bottom: 0 m}}]
          design_high_water: 3.5 m
          overflow: 4 m
        devices: {rio: {type: modbus-tcp, host: 127.0.0.1}}
        level:
          sensors:
            - {id: LT1, input: {device: rio, input_register: 0}, signal: 4-20 mA, counts: [4000, 20000], range: [0 m, 5 m]}
        pumps: [{id: P1, capacity: 30 L/s, run: {device: rio, coil: 0}}]
        control: {stages: [{start: 2 m, stop: 1 m}]}
        notifications:
        """
            + notifications.indent(2));
  }

  /** The station runs, and keeps its record, until the clock shows this. */
  void runUntil(String time) {
    while (wallTime.isBefore(Instant.parse(time))) {
      nowMs += 300_000;
      wallTime = wallTime.plusMillis(300_000);
      if (wallTime.isAfter(recordEnds)) {
        recordEnds = wallTime;
        record(LocalDate.ofInstant(wallTime, station.settings().zone()));
      }
      mail.look();
    }
  }

  void record(LocalDate day) {
    DayTotals.Duty duty = new DayTotals.Duty(10, 3_600_000, 108);
    days.put(day, new DayTotals(day, Map.of("P1", duty), 108, 0, 0, 0, 0));
  }

  void setClock(String time) {
    wallTime = Instant.parse(time);
  }

  /** As the history does when the clock is set back to a time that has no record. */
  void recordFromHere() {
    recordEnds = wallTime;
  }

  void restartAt(String time) {
    setClock(time);
    mail = newMail();
  }

  private ReportMail newMail() {
    ScanLoop scan =
        new ScanLoop(
            new Control(station.settings()),
            Retained.NOTHING,
            new FieldExchange(station.settings().inputSlots()),
            this);
    ServedStation plain = ServedStation.of(station, scan, scan, null, this, null, faults);
    ServedStation served =
        new ServedStation(
            station,
            scan,
            scan.events(),
            this,
            plain.gate(),
            null,
            plain.accounts(),
            dataDir,
            faults,
            scan.diagnostics(),
            note -> journal.add(note.text()),
            List.of());
    NotifySettings settings = Objects.requireNonNull(station.telemetry().notifications());
    return new ReportMail(served, this, dataDir, settings.reportReaders(), this, post);
  }

  @Override
  public long nowMs() {
    return nowMs;
  }

  @Override
  public Instant wallTime() {
    return wallTime;
  }

  @Override
  public List<DayTotals> days(LocalDate first, LocalDate last) {
    return List.copyOf(days.subMap(first, true, last, true).values());
  }

  @Override
  public List<Span> spans(String point, Instant from, Instant to, int most) {
    return from.isBefore(recordEnds) ? List.of(new Span(from, recordEnds, 0, 0, 0)) : List.of();
  }

  @Override
  public List<JournalEntry> events(JournalQuery query) {
    return List.of();
  }

  @Override
  public List<Series> series() {
    return List.of();
  }

  @Override
  public List<History.Sample> samples(
      String point, Instant from, Instant to, int most, boolean newestFirst) {
    return List.of();
  }

  @Override
  public Optional<History.Sample> sampleBefore(String point, Instant time) {
    return Optional.empty();
  }

  @Override
  public List<Overflow> overflows(Instant from, Instant to) {
    return List.of();
  }
}
