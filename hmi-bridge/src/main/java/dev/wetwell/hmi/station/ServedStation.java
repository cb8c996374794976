package dev.wetwell.hmi.station;

import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.Troubles;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.gate.RationedJournal;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a protocol may have of a running station.
 *
 * @param history null without a data folder
 * @param dataDir for a protocol's own files, such as certificates; null where nothing is stored
 * @param journal takes a note without waiting
 */
public record ServedStation(
    StationView view,
    EventFeed events,
    @Nullable History history,
    CommandGate gate,
    Accounts accounts,
    @Nullable Path dataDir,
    Troubles troubles,
    Consumer<Note> journal) {

  /** With no operations, as for a shadow, it takes no command. */
  public static ServedStation of(
      StationView view,
      ScanLoop scan,
      @Nullable Operations operations,
      @Nullable History history,
      @Nullable Path dataDir,
      Troubles troubles) {
    Consumer<Note> journal = new RationedJournal(scan::note, () -> System.nanoTime() / 1_000_000);
    return new ServedStation(
        view,
        scan.events(),
        history,
        new CommandGate(view, operations, journal),
        Accounts.of(dataDir, journal),
        dataDir,
        troubles,
        journal);
  }
}
