package dev.wetwell.deploy.testing;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.Scan;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.recorder.IncidentRecorder;
import dev.wetwell.hydraulics.plant.Plant;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;

/** An incident record of today's logic. */
public final class RecordedFlood {
  private RecordedFlood() {}

  /**
   * Records three minutes of a flood. The record may be told of another station than the one run.
   */
  public static Path record(Path root, String who, UnaryOperator<String> told) throws Exception {
    String text =
        Files.readString(Path.of(Cli.example("duplex.yaml")))
            .replace("units: si", "units: us\n  time_zone: America/Detroit");
    Station station = StationFile.parse("duplex.yaml", text);
    ActiveSettings activeSettings = ActiveSettings.ofFile(new Control(station.settings()));
    Plant plant = new Plant(station.settings(), station.well(), 1.5);
    DataFolder folder = new DataFolder(root);
    StationSource source = new StationSource("duplex.yaml", told.apply(text), Map.of());
    State state = activeSettings.control().boot(Retained.NOTHING);
    try (IncidentRecorder recorder = IncidentRecorder.start(folder, source, new SystemFaults())) {
      for (long second = 1; second <= 180; second++) {
        plant.advance(1000, 0.1);
        Instant time = Instant.parse("2026-01-31T08:00:00Z").plusSeconds(second);
        ScanInputs inputs =
            new ScanInputs(
                new InputImage(plant.ageMs(), plant.readings(plant.ageMs())),
                time.toEpochMilli(),
                second == 170
                    ? List.of(new CommandRequest(who, new Command.Silence()))
                    : List.of());
        Step step = activeSettings.control().step(state, inputs);
        recorder.accept(
            new Scan(
                second,
                state,
                inputs,
                step,
                new Snapshot(activeSettings, step.state(), time, 0),
                List.of()));
        state = step.state();
        plant.drive(state.outputs());
      }
    }
    // On a loaded machine, closing may return before the disk has it all.
    while (!Cli.run("replay", root.toString()).out().contains("was stopped")
        && !Thread.interrupted()) {
      LockSupport.parkNanos(50_000_000);
    }
    return IncidentFolder.records(folder.incidents()).get(0);
  }
}
