package dev.wetwell.hmi.station;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.Diagnostics;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanFeed;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.gate.RateLimitedJournal;
import dev.wetwell.hmi.web.route.Route;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a protocol may have of a running station.
 *
 * @param file the station as its file gives it; the settings in force are the snapshot's
 * @param setpoints to preview, since changes pass the gate; null where none can be made
 * @param history null without a data folder
 * @param dataDir for a protocol's own files, such as certificates; null where nothing is stored
 * @param diagnostics where each protocol keeps a line that says how it is doing
 * @param journal takes a note without waiting
 * @param folderRoutes the API's routes that read the data folder's stores, which this module cannot
 */
public record ServedStation(
    Station file,
    StationView view,
    EventFeed events,
    @Nullable History history,
    CommandGate gate,
    @Nullable Setpoints setpoints,
    Accounts accounts,
    @Nullable Path dataDir,
    SystemFaults systemFaults,
    Diagnostics diagnostics,
    Consumer<Note> journal,
    List<Route> folderRoutes) {

  /** With no operations, as for a shadow, it takes no command. */
  public static ServedStation of(
      Station file,
      StationView view,
      ScanFeed scan,
      @Nullable Operations operations,
      @Nullable History history,
      @Nullable Path dataDir,
      SystemFaults systemFaults) {
    Consumer<Note> journal = new RateLimitedJournal(scan::note, Worker::nowMs);
    return new ServedStation(
        file,
        view,
        scan.events(),
        history,
        new CommandGate(view, operations, journal),
        operations == null ? null : operations.setpoints(),
        Accounts.of(dataDir, journal),
        dataDir,
        systemFaults,
        scan.diagnostics(),
        journal,
        List.of());
  }

  public ServedStation withFolderRoutes(List<Route> routes) {
    return new ServedStation(
        file,
        view,
        events,
        history,
        gate,
        setpoints,
        accounts,
        dataDir,
        systemFaults,
        diagnostics,
        journal,
        List.copyOf(routes));
  }
}
