package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.state.StateSaver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** What control itself keeps in its data and spare folders, each part on a thread of its own. */
final class Stores implements AutoCloseable {
  private static final long STATE_WITHIN_MS = 2000;
  private static final long SPARE_WITHIN_MS = 500;
  private static final long FIRST_WITHIN_MS = 3000;
  private static final long DISK_EVERY_MS = 2000;

  private final StateSaver state;
  private final @Nullable StateSaver spareState;
  private final List<LastGoodWriter> lastGood = new ArrayList<>();
  private final @Nullable Worker diskWatch;
  private final CompletableFuture<Void> begun;

  Stores(
      StoredData data,
      @Nullable StoredData spare,
      LateState found,
      StationSource source,
      ScanLoop scan,
      SystemFaults systemFaults) {
    long run = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    boolean first = found.start().isFirst();
    state = StateSaver.start(data.folder(), data.lock(), run, found, systemFaults);
    scan.follow(state::accept);
    begun = allowedBy(state, first).completeOnTimeout(null, FIRST_WITHIN_MS, TimeUnit.MILLISECONDS);
    lastGood.add(
        new LastGoodWriter(
            data.folder(),
            source,
            new VersionWriter(data.folder(), source),
            new StoreHealth(systemFaults, "The copy of the station file"),
            allowedBy(state, first)));
    if (spare == null) {
      spareState = null;
      diskWatch = null;
      return;
    }
    StateSaver second = StateSaver.startSpare(spare.folder(), spare.lock(), run, systemFaults);
    spareState = second;
    scan.follow(
        each -> {
          if (begun.isDone()) {
            second.accept(each);
          }
        });
    lastGood.add(
        new LastGoodWriter(
            spare.folder(),
            source,
            null,
            new StoreHealth(systemFaults, "The spare copy of the station file"),
            allowedBy(second, first)));
    DataDisk disk = new DataDisk(data.folder(), spare.folder());
    StoreHealth mounted = new StoreHealth(systemFaults, "The data folder");
    StoreHealth copies = new StoreHealth(systemFaults, "The spare copy of the accounts");
    diskWatch = Worker.every("data disk", DISK_EVERY_MS, () -> disk.check(mounted, copies));
    diskWatch.start().wake();
  }

  /** At a first start the state comes first: any other sign of a run would say that it was lost. */
  private static CompletableFuture<Void> allowedBy(StateSaver saver, boolean first) {
    return first ? saver.firstSave() : CompletableFuture.completedFuture(null);
  }

  /** Waits until a first start has saved its state, or has had its time for that. */
  void awaitBegun() {
    begun.join();
  }

  /** Waits until every scan so far is on disk. Gives the cause if it is not. */
  Optional<String> save() throws InterruptedException {

    // A spare that fails has its alarm, and does not make a command unsaved.
    CompletableFuture<Void> spare =
        spareState == null
            ? CompletableFuture.completedFuture(null)
            : spareState
                .saved()
                .exceptionally(failure -> null)
                .completeOnTimeout(null, SPARE_WITHIN_MS, TimeUnit.MILLISECONDS);
    try {
      state.saved().get(STATE_WITHIN_MS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      return Optional.of(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    } catch (TimeoutException e) {
      return Optional.of("the disk does not answer");
    } finally {
      spare.join();
    }

    return Optional.empty();
  }

  void changeStation(StationSource source) {
    lastGood.forEach(writer -> writer.change(source));
  }

  /** The state goes to disk first, and its saver closes last, since it holds the folder's lock. */
  @Override
  public void close() {
    CompletableFuture<Void> unused = state.saved();

    if (diskWatch != null) {
      diskWatch.stop().join(SPARE_WITHIN_MS);
    }
    lastGood.forEach(LastGoodWriter::close);
    if (spareState != null) {
      spareState.close();
    }
    state.close();
  }
}
