package dev.wetwell.historian.backup;

import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.history.HistoryFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A backup that the running station makes of itself, ready to be sent. The zip is never stored:
 * only a copy of the history is, until {@link #removeCopy}. A folder takes one at a time.
 */
public final class LiveBackup {
  private static final Logger LOG = LoggerFactory.getLogger(LiveBackup.class);

  private final Backup backup;

  private LiveBackup(Backup backup) {
    this.backup = backup;
  }

  /** Does all that is likely to fail. A failure's message is for the user. */
  public static LiveBackup prepare(DataFolder folder) throws IOException {
    HistoryFile.requireRoomForACopy(folder);
    DurableFile.makeFolder(folder.backupWork());
    return new LiveBackup(Backup.gather(folder, folder.backupWork()));
  }

  /** After each backup, made or not, and at a start for what a kill left behind. */
  public static void removeCopy(DataFolder folder) {
    if (!Files.isDirectory(folder.backupWork(), LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder.backupWork())) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder.backupWork());
    } catch (IOException e) {
      LOG.warn("{} is left: {}", folder.backupWork(), StoreHealth.cause(e));
    }
  }

  /** Each thing that it will lack, and why. */
  public List<String> leftOut() {
    return backup.leftOut();
  }

  /** After a failure, what was written has no list of files, so no program takes it for a zip. */
  public void writeTo(OutputStream out, Instant now) throws IOException {
    backup.writeZip(out, now);
  }
}
