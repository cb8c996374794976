package dev.wetwell.deploy.demo;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.deploy.run.LiveOperations;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.StationStorage;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.Historian;
import dev.wetwell.historian.recorder.IncidentRecorder;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The demo station's past: a storm in which a pump trips and the well overflows. It runs through
 * the logic on a virtual clock, and is kept as any station keeps it, so the demo goes on from
 * there.
 */
final class DemoFlood implements StationClock {
  private static final long SCAN_MS = 250;
  private static final long STORM_FROM_MS = 150_000;
  private static final long TRIP_FROM_MS = 240_000;
  private static final long TRIP_UNTIL_MS = 290_000;
  private static final long STORM_UNTIL_MS = 400_000;

  /** It is dry from then on, so that the demo finds its pumps rested and P1 in the lead. */
  private static final long RAIN_UNTIL_MS = 930_000;

  /** The record is over by then. */
  private static final long LASTS_MS = 1_020_000;

  private final Plant plant;
  private final Instant began;

  private DemoFlood(Station station, Instant ends) {
    plant =
        new Plant(
            station.settings(), station.well(), station.pipework(), DemoCommand.START_LEVEL_M);
    plant.plan(new InjectedFault(InjectedFault.Kind.FAULT, 1, 0, TRIP_FROM_MS, TRIP_UNTIL_MS));
    began = ends.minus(Duration.ofMillis(LASTS_MS));
  }

  /** Fills a new data folder, and leaves it as after an orderly stop at that time. */
  static void play(Path stationFile, DataFolder folder, Instant ends)
      throws BadInput, InterruptedException {
    try (StationStorage storage = StationStorage.open(stationFile, folder)) {
      new DemoFlood(storage.station().station(), ends).run(storage, folder);
    }
  }

  @Override
  public long nowMs() {
    return plant.ageMs();
  }

  @Override
  public Instant wallTime() {
    return began.plusMillis(nowMs());
  }

  private void run(StationStorage storage, DataFolder folder) throws InterruptedException {
    Station station = storage.station().station();
    FieldExchange field = new FieldExchange(station.settings().inputSlots());
    ScanLoop scan =
        new ScanLoop(
            storage.activeSettings(),
            storage.retained(),
            field,
            this,
            storage.systemFaults(),
            (before, inputs) -> inputs);
    storage.follow(scan, new LiveOperations(scan, storage));
    try (Historian historian =
            Historian.start(
                folder, scan, scan.events(), station.history(), storage.systemFaults());
        IncidentRecorder recorder =
            IncidentRecorder.start(folder, storage.station().source(), storage.systemFaults())) {
      scan.follow(historian::accept);
      scan.follow(recorder);
      DemoWeather weather = new DemoWeather();
      while (nowMs() < LASTS_MS) {
        weather.setStorm(nowMs() >= STORM_FROM_MS && nowMs() < STORM_UNTIL_MS, nowMs());
        double inflowM3 = weather.inflowByM3(nowMs() + SCAN_MS) - weather.inflowByM3(nowMs());
        plant.advance(SCAN_MS, nowMs() < RAIN_UNTIL_MS ? inflowM3 : 0);
        if (nowMs() == RAIN_UNTIL_MS) {
          var unused = scan.submit(new CommandRequest("demo", new Command.Acknowledge(null)));
        }
        List<Reading> readings = plant.readings(nowMs());
        field.report(
            IntStream.range(0, readings.size())
                .boxed()
                .collect(Collectors.toMap(slot -> slot, readings::get)));
        recorder.awaitRoom();
        scan.scan();
        plant.drive(scan.snapshot().state().outputs());
      }
      historian.written().join();
    }
  }
}
