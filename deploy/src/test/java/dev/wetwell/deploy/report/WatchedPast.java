package dev.wetwell.deploy.report;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.deploy.testing.StationWithAPast;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.state.LastGoodStation;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;

/** Runs a station into a data folder, and keeps what its plant really did on each local day. */
final class WatchedPast implements AutoCloseable {
  static final ZoneId ZONE = ZoneId.of("America/Detroit");
  private static final Duration STEP = Duration.ofSeconds(5);

  /** One day's work. */
  static final class Day {
    final long[] starts = new long[2];
    final double[] hours = new double[2];
    double pumpedM3;
    double spiltM3;
    double spiltS;
  }

  final Map<LocalDate, Day> days = new TreeMap<>();
  StationWithAPast station;

  private final StationBuilder draft;
  private final Path data;

  WatchedPast(StationBuilder draft, Path data, String begins) throws IOException {
    this.draft = draft.set("station.time_zone", ZONE.getId()).set("control.scan", "5 s");
    this.data = data;
    station = start(begins);
    LastGoodStation.write(
        new DataFolder(data), new StationSource("trial.yaml", draft.text(), Map.of()));
  }

  void runUntil(String time, double inflowM3s) {
    Plant plant = station.plant;
    for (int steps = 1; station.wallTime().isBefore(at(time)); steps++) {
      Day day =
          days.computeIfAbsent(LocalDate.ofInstant(station.wallTime(), ZONE), any -> new Day());
      boolean[] ran = {plant.isRunning(0), plant.isRunning(1)};
      double pumpedM3 = plant.pumpedM3();
      double spiltM3 = plant.overflowM3();
      station.run(STEP, inflowM3s);
      for (int pump = 0; pump < ran.length; pump++) {
        day.starts[pump] += !ran[pump] && plant.isRunning(pump) ? 1 : 0;
        day.hours[pump] += plant.isRunning(pump) ? STEP.toSeconds() / 3600.0 : 0;
      }
      day.pumpedM3 += plant.pumpedM3() - pumpedM3;
      day.spiltM3 += plant.overflowM3() - spiltM3;
      day.spiltS += plant.overflowM3() > spiltM3 ? STEP.toSeconds() : 0;
      if (steps % 2000 == 0) {
        station.commit();
      }
    }
    station.commit();
  }

  void fail(InjectedFault.Kind kind, int subject, Duration time) {
    long nowMs = station.plant.ageMs();
    station.plant.plan(new InjectedFault(kind, subject, 0, nowMs, nowMs + time.toMillis()));
  }

  void journal(Event.Kind kind, String text) {
    station.scan.note(new Note("P1", kind, text, null));
  }

  void restartAt(String time) throws IOException {
    station.close();
    station = start(time);
  }

  Day day(String date) {
    return days.get(LocalDate.parse(date));
  }

  @Override
  public void close() {
    station.close();
  }

  private StationWithAPast start(String time) throws IOException {
    StationWithAPast started = new StationWithAPast(draft, data);
    started.setClock(Duration.between(StationWithAPast.BEGINNING, at(time)));
    return started;
  }

  private static Instant at(String localTime) {
    return LocalDateTime.parse(localTime).atZone(ZONE).toInstant();
  }
}
