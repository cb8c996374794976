package dev.wetwell.deploy.services;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanFeed;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.deploy.cli.Program;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.Historian;
import dev.wetwell.historian.recorder.IncidentRecorder;
import dev.wetwell.hmi.acceptance.Acceptance;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Route;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A station's history and incident records, and the station as its protocols are handed it. */
public final class StationServices implements AutoCloseable {
  /** A command waits this long for its journal entry to be written, and no longer. */
  private static final long JOURNAL_WITHIN_MS = 500;

  /** A note is nowhere but in the journal, so it waits longer, and says if that was in vain. */
  private static final long NOTE_WITHIN_MS = 4000;

  private final @Nullable Historian historian;
  private final @Nullable IncidentRecorder incidents;
  private final @Nullable Worker accountsWatch;
  private final @Nullable Acceptance acceptance;
  private final ServedStation served;

  /** With no data folder it records nothing. */
  public StationServices(
      StationFile.Sourced file,
      ScanFeed scans,
      Operations operations,
      @Nullable Path dataDir,
      SystemFaults systemFaults) {
    if (dataDir == null) {
      historian = null;
      incidents = null;
      accountsWatch = null;
      acceptance = null;
      served = ServedStation.of(file.station(), scans, scans, operations, null, null, systemFaults);
      return;
    }
    DataFolder folder = new DataFolder(dataDir);
    historian =
        Historian.start(folder, scans, scans.events(), file.station().history(), systemFaults);
    incidents = IncidentRecorder.start(folder, file.source(), systemFaults);
    scans.follow(historian::accept);
    scans.follow(incidents);
    ServedStation station =
        ServedStation.of(
            file.station(),
            scans,
            scans,
            new Journalled(operations, historian),
            historian.history(),
            dataDir,
            systemFaults);
    acceptance =
        Acceptance.start(station, file.source(), new Program.Version().getVersion()[0], dataDir);
    scans.follow(acceptance::follow);
    List<Route> routes = new ArrayList<>(FolderRoutes.of(station, folder, file.source()));
    routes.addAll(acceptance.routes());
    served = station.withFolderRoutes(routes);
    accountsWatch = served.accounts().watch(systemFaults);
  }

  public ServedStation served() {
    return served;
  }

  boolean hasTriedTheDisk() {
    return historian == null || historian.hasTried();
  }

  @Override
  public void close() {
    if (acceptance != null) {
      acceptance.close();
    }
    if (historian != null && incidents != null && accountsWatch != null) {
      accountsWatch.stop();
      historian.close();
      incidents.close();
    }
  }

  /** Answers a command that was carried out once the journal has it too. */
  private record Journalled(Operations station, Historian historian)
      implements Operations, Setpoints {
    @Override
    public CommandResult carryOut(CommandRequest request) {
      CommandResult result = station.carryOut(request);
      return request.command() instanceof Command.AddNote ? noted(result) : written(result);
    }

    @Override
    public Setpoints setpoints() {
      return this;
    }

    @Override
    public CommandResult change(
        String who, String from, Map<String, String> values, Map<String, String> seen) {
      return written(station.setpoints().change(who, from, values, seen));
    }

    @Override
    public CommandResult revert(String who, String from, @Nullable String id) {
      return written(station.setpoints().revert(who, from, id));
    }

    @Override
    public Preview preview(Map<String, String> values) {
      return station.setpoints().preview(values);
    }

    private CommandResult noted(CommandResult result) {
      if (result.outcome() != CommandResult.Outcome.DONE) {
        return written(result);
      }
      boolean saved =
          historian
              .written()
              .thenApply(unused -> !historian.isFailing())
              .completeOnTimeout(false, NOTE_WITHIN_MS, TimeUnit.MILLISECONDS)
              .join();
      return saved
          ? result
          : new CommandResult(
              CommandResult.Outcome.DONE_UNSAVED,
              result.text() + "; but the history has not saved it yet, so keep a copy");
    }

    private CommandResult written(CommandResult result) {
      if (result.carriedOut()) {
        historian
            .written()
            .completeOnTimeout(null, JOURNAL_WITHIN_MS, TimeUnit.MILLISECONDS)
            .join();
      }
      return result;
    }
  }
}
