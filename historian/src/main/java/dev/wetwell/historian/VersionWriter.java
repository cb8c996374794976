package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.state.LastGoodStation;
import dev.wetwell.historian.state.StationVersion;
import dev.wetwell.historian.state.StationVersion.Cause;
import dev.wetwell.historian.state.StationVersions;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Adds each station file that comes into force to the data folder's versions. */
final class VersionWriter {
  /** While the disk fails. Beyond it the oldest goes. */
  private static final int MAX_WAITING = 8;

  private final DataFolder folder;
  private final StationVersions versions;
  private final Queue<StationVersion> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private volatile StationVersion inForce;

  /** What the folder last ran with before it had versions, until that is among them. */
  private @Nullable StationVersion earlier;

  /** Of the versions as they were last found right. Another disk may be mounted with its own. */
  private @Nullable Object kept;

  VersionWriter(DataFolder folder, StationSource started) {
    this.folder = folder;
    versions = new StationVersions(folder);
    inForce = new StationVersion(Instant.now(), Cause.START, started);
    waiting.add(inForce);
  }

  /** It never waits. */
  void reloaded(StationSource source) {
    StationVersion version = new StationVersion(Instant.now(), Cause.RELOAD, source);
    while (!waiting.offer(version)) {
      waiting.poll();
    }
    inForce = version;
  }

  /** For one thread, before it replaces the last good station. */
  void write() throws IOException {
    StationVersion last = inForce;
    if (waiting.isEmpty() && DurableFile.stamp(folder.stationVersions()).equals(kept)) {
      return;
    }
    if (earlier == null) {
      earlier = lastGood().orElse(null);
    }
    if (earlier != null && versions.numbers().isEmpty()) {
      versions.add(earlier);
    }
    earlier = null;
    for (StationVersion next = waiting.peek(); next != null; next = waiting.peek()) {
      versions.add(next);
      waiting.remove(next);
      last = next;
    }
    versions.add(last);
    kept = DurableFile.stamp(folder.stationVersions());
  }

  private Optional<StationVersion> lastGood() throws IOException {
    try {
      Optional<StationSource> source = LastGoodStation.read(folder);
      if (source.isEmpty()) {
        return Optional.empty();
      }
      Instant written = Files.getLastModifiedTime(folder.lastGoodStation()).toInstant();
      return Optional.of(new StationVersion(written, Cause.EARLIER, source.get()));
    } catch (DamagedFile | NewerFormat toldByItsOwnWriter) {
      return Optional.empty();
    }
  }
}
