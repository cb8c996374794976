package dev.wetwell.deploy;

import dev.wetwell.config.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.Troubles;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.deploy.trial.Draft;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.Historian;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hydraulics.plant.Plant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;

/** The logic and the plant on a virtual clock, so that days of history take a moment to make. */
final class StationWithAPast implements StationClock, AutoCloseable {
  static final Instant BEGINNING = Instant.parse("2026-03-02T00:00:00Z");

  final Plant plant;
  final ScanLoop scan;
  final ServedStation served;
  long stepMs = 5000;

  private final FieldExchange field;
  private final Historian historian;
  private final AtomicLong nowMs = new AtomicLong();
  private final AtomicLong clockSetByMs = new AtomicLong();

  /** It has a viewer, with the password of {@link ServedBench}. */
  StationWithAPast(Draft draft, Path dataDir) throws IOException {
    Station station = draft.station();
    Files.writeString(
        Files.createDirectories(dataDir).resolve("accounts.json"),
        "{\"version\": 1, \"accounts\": [{\"name\": \"viewer\", \"role\": \"VIEWER\", \"passwordHash\": \"%s\"}]}"
            .formatted(
                OpenBSDBCrypt.generate(ServedBench.PASSWORD.toCharArray(), new byte[16], 4)));
    Troubles troubles = new Troubles();
    plant = new Plant(station.settings(), station.well(), 1.0);
    field = new FieldExchange(station.settings().inputSlots());
    scan = new ScanLoop(new Control(station.settings()), Retained.NOTHING, field, this);
    historian = Historian.start(new DataFolder(dataDir), scan, station.history(), troubles);
    scan.follow(historian::accept);
    served = ServedStation.of(station, scan, scan, null, historian.history(), dataDir, troubles);
  }

  void run(Duration time, double inflowM3s) {
    for (long leftMs = time.toMillis(); leftMs > 0; leftMs -= stepMs) {
      plant.advance(stepMs, inflowM3s * stepMs / 1000);
      List<Reading> readings = plant.readings(nowMs.addAndGet(stepMs));
      field.report(
          IntStream.range(0, readings.size())
              .boxed()
              .collect(Collectors.toMap(slot -> slot, readings::get)));
      scan.scan();
      plant.drive(scan.snapshot().state().outputs());
    }
  }

  /** Waits until all so far is on disk. */
  void commit() {
    historian.written().join();
  }

  void setClock(Duration by) {
    clockSetByMs.addAndGet(by.toMillis());
  }

  @Override
  public long nowMs() {
    return nowMs.get();
  }

  @Override
  public Instant wallTime() {
    return BEGINNING.plusMillis(nowMs.get() + clockSetByMs.get());
  }

  @Override
  public void close() {
    historian.close();
  }
}
