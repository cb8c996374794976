package dev.wetwell.historian;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.format.SavedState;
import dev.wetwell.historian.history.Historian;
import dev.wetwell.historian.recorder.IncidentRecorder;
import dev.wetwell.historian.state.StateSaver;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The stores of one data folder, each on a thread of its own, following one scan. */
final class Stores implements AutoCloseable {
  private static final long STATE_WITHIN_MS = 2000;

  /** A command waits this long for its journal entry to be written, and no longer. */
  private static final long JOURNAL_WITHIN_MS = 500;

  private final StateSaver state;
  private final Historian historian;
  private final IncidentRecorder incidents;
  private final LastGoodWriter lastGood;

  Stores(
      DataFolder folder,
      StoredData stored,
      StationFile.Sourced station,
      ScanLoop scan,
      SystemFaults systemFaults) {
    state =
        StateSaver.start(
            folder,
            stored.lock(),
            stored.state().map(SavedState::generation).orElse(0L),
            systemFaults);
    historian = Historian.start(folder, scan, station.station().history(), systemFaults);
    incidents = IncidentRecorder.start(folder, station.source(), systemFaults);
    lastGood = new LastGoodWriter(folder, station.source(), systemFaults);
    scan.follow(state::accept);
    scan.follow(historian::accept);
    scan.follow(incidents);
  }

  History history() {
    return historian.history();
  }

  /** Waits until every scan so far is on disk. Gives the cause if it is not. */
  Optional<String> save() throws InterruptedException {
    CompletableFuture<Void> journal = historian.written();
    try {
      state.saved().get(STATE_WITHIN_MS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      return Optional.of(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    } catch (TimeoutException e) {
      return Optional.of("the disk does not answer");
    }
    journal
        .exceptionally(failure -> null)
        .completeOnTimeout(null, JOURNAL_WITHIN_MS, TimeUnit.MILLISECONDS)
        .join();
    return Optional.empty();
  }

  /** The state goes to disk first, and its saver closes last, since it holds the folder's lock. */
  @Override
  public void close() {
    CompletableFuture<Void> unused = state.saved();
    historian.close();
    incidents.close();
    lastGood.close();
    state.close();
  }
}
