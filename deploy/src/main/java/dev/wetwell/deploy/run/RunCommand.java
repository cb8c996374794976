package dev.wetwell.deploy.run;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.shadow.Comparison;
import dev.wetwell.controller.shadow.OldController;
import dev.wetwell.deploy.cli.Lifetime;
import dev.wetwell.deploy.cli.StationArgument;
import dev.wetwell.deploy.systemd.SystemdWatchdog;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.StationStorage;
import dev.wetwell.historian.folder.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Control a station, until SIGTERM or Ctrl-C.")
public final class RunCommand implements Callable<Integer> {
  private static final long LOG_EVERY_MS = 100;

  @Spec CommandSpec spec;
  @Mixin StationArgument stationFile;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description =
          "Where the station keeps its state, journal, trends and incident records. Without it nothing is stored.")
  @Nullable Path dataDir;

  @Option(
      names = "--shadow",
      description = "Write nothing, and report where the old controller acts differently.")
  boolean shadow;

  @Override
  public Integer call() throws BadInput, IOException, InterruptedException {
    if (shadow) {
      StationFile.Sourced file = told(StationFile.loadSourced(stationFile.file));
      return Lifetime.of(lifetime -> shadow(file, lifetime));
    }
    return Lifetime.of(this::control);
  }

  private int control(Lifetime lifetime) throws BadInput, IOException, InterruptedException {
    try (StationStorage memory =
            dataDir == null
                ? StationStorage.none(StationFile.loadSourced(stationFile.file))
                : StationStorage.open(stationFile.file, new DataFolder(dataDir));
        DeviceLock claim = DeviceLock.takeOver(told(memory.station()).station().wiring())) {
      claim.warnings().forEach(log()::warn);
      return control(memory, claim, lifetime);
    }
  }

  private int control(StationStorage memory, DeviceLock claim, Lifetime lifetime)
      throws IOException, InterruptedException {
    Station station = memory.station().station();
    LiveStation live = LiveStation.start(memory, station.wiring());
    SystemdWatchdog.follow(live.view());
    live.awaitFirstOutputs();
    // Closed last to first: the pumps stop and the devices are free before any time goes on
    // records, and those are safe before any goes on telemetry.
    try (Publishers unused = Publishers.start(station.telemetry(), live.served(dataDir));
        memory;
        claim;
        live) {
      log().info("Controlling {} ({})", station.settings().name(), station.settings().id());
      StopPlan stops = new StopPlan(station.settings(), station.wiring());
      stops.lines().forEach(log()::info);
      stops.warnings().forEach(log()::warn);
      FindingsLog.write(station, memory.activeSettings().control().settings());
      if (dataDir == null) {
        log()
            .warn(
                "Without --data-dir nothing is stored: a restart forgets modes, faults and counters");
      }
      while (live.isScanning() && lifetime.goesOnAfter(LOG_EVERY_MS)) {
        live.logEvents();
      }
    }
    return live.status();
  }

  private StationFile.Sourced told(StationFile.Sourced file) {
    file.station().notices().forEach(spec.commandLine().getErr()::println);
    return file;
  }

  private int shadow(StationFile.Sourced file, Lifetime lifetime)
      throws IOException, InterruptedException {
    Station station = file.station();
    StationSettings settings = station.settings();
    LiveStation live = LiveStation.shadow(file);
    SystemdWatchdog.follow(live.view());
    Comparison comparison = new Comparison(live.view().snapshot().control());
    StationView view = new ShadowView(live.view(), settings, live::realInputs);
    try (Publishers unused =
            Publishers.start(station.telemetry(), live.servedAsShadow(view, dataDir));
        live) {
      log()
          .info(
              "Shadow of {} ({}): Wetwell only reads, and controls nothing",
              settings.name(),
              settings.id());
      settings.pumps().stream()
          .filter(pump -> !OldController.canBeSeen(pump))
          .forEach(pump -> log().warn("{} has no run feedback, so it is not compared", pump.id()));
      while (live.isScanning() && lifetime.goesOnAfter(LOG_EVERY_MS)) {
        live.logEvents();
        comparison.observe(view.snapshot().state(), live.realInputs()).ifPresent(log()::info);
      }
    }
    comparison.summary().forEach(spec.commandLine().getOut()::println);
    return live.status();
  }

  /** Not a constant: every command is made at each start, and most never need logging set up. */
  private static Logger log() {
    return LoggerFactory.getLogger(RunCommand.class);
  }
}
