package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.state.LastGoodStation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Puts the running station's text in the data folder, and keeps trying until it is there. */
final class LastGoodWriter implements AutoCloseable {
  private static final long LOOK_EVERY_S = 2;

  private final DataFolder folder;
  private final StationSource source;
  private final StoreHealth health;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread made = new Thread(work, "last good station");
            made.setDaemon(true);
            return made;
          });
  private boolean kept;

  LastGoodWriter(DataFolder folder, StationSource source, SystemFaults systemFaults) {
    this.folder = folder;
    this.source = source;
    health = new StoreHealth(systemFaults, "The copy of the station file");
    Future<?> unused = thread.scheduleWithFixedDelay(this::keep, 0, LOOK_EVERY_S, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    thread.execute(this::keep);
    thread.shutdown();
    try {
      boolean unused = thread.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keep() {
    try {
      if (!kept || !Files.exists(folder.lastGoodStation())) {
        if (!isThere()) {
          LastGoodStation.write(folder, source);
        }
        kept = true;
        health.works();
      }
    } catch (IOException | RuntimeException e) {
      health.failed(e);
    }
  }

  private boolean isThere() throws IOException {
    try {
      return LastGoodStation.read(folder).equals(Optional.of(source));
    } catch (DamagedFile e) {
      health.damaged(
          e.getMessage() + "; it is now in " + folder.setAside(List.of(folder.lastGoodStation())));
      return false;
    }
  }
}
