package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.state.LastGoodStation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Puts the running station's text in the data folder, and keeps trying until it is there. */
final class LastGoodWriter implements AutoCloseable {
  private static final long CHECK_EVERY_MS = 2000;
  private static final long ALLOWED_WITHIN_MS = 500;

  private final AtomicBoolean changed = new AtomicBoolean();
  private final DataFolder folder;
  private volatile StationSource source;
  private final @Nullable VersionWriter versions;
  private final StoreHealth health;
  private final CompletableFuture<Void> allowed;
  private final Worker worker = new Worker("last good station", this::run);

  /** Of the file as it was last found right. Another disk may be mounted with its own. */
  private @Nullable Object kept;

  /** It writes nothing until that is allowed. A spare folder keeps no versions. */
  LastGoodWriter(
      DataFolder folder,
      StationSource source,
      @Nullable VersionWriter versions,
      StoreHealth health,
      CompletableFuture<Void> allowed) {
    this.allowed = allowed;
    this.folder = folder;
    this.source = source;
    this.versions = versions;
    this.health = health;
    worker.start();
    CompletableFuture<Void> unused = allowed.thenRun(worker::wake);
  }

  /** After a reload. It never waits. */
  void change(StationSource next) {
    if (versions != null) {
      versions.reloaded(next);
    }
    source = next;
    changed.set(true);
    worker.wake();
  }

  @Override
  public void close() {
    allowed.copy().completeOnTimeout(null, ALLOWED_WITHIN_MS, TimeUnit.MILLISECONDS).join();
    worker.stop().join(1000);
  }

  private void run(Worker self) throws InterruptedException {
    do {
      writeIfMissing();
    } while (self.pause(CHECK_EVERY_MS));
    writeIfMissing();
  }

  private void writeIfMissing() {
    if (!allowed.isDone()) {
      return;
    }
    if (changed.getAndSet(false)) {
      kept = null;
    }
    try {
      try {
        if (versions != null) {
          versions.write();
        }
      } finally {
        keepLastGood();
      }
      health.works();
    } catch (IOException | RuntimeException e) {
      health.failed(e);
    }
  }

  private void keepLastGood() throws IOException {
    if (!DurableFile.stamp(folder.lastGoodStation()).equals(kept)) {
      if (!isThere()) {
        LastGoodStation.write(folder, source);
      }
      kept = DurableFile.stamp(folder.lastGoodStation());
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
