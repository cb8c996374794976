package dev.wetwell.historian.folder;

import dev.wetwell.foundation.file.DurableFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** What lies where in a station's data folder. */
public record DataFolder(Path root) {
  private static final String DAMAGED = "damaged";

  public Path state() {
    return root.resolve("state");
  }

  /** What a save renames to the state, once that has become the previous one. */
  public Path nextState() {
    return DurableFile.next(state());
  }

  public Path previousState() {
    return root.resolve("state.previous");
  }

  public Path latestState() {
    return root.resolve("state.latest");
  }

  public Path lastGoodStation() {
    return root.resolve("last-good-station");
  }

  public Path stationVersions() {
    return root.resolve("station-versions");
  }

  /** Where the running station copies its history, while a backup is downloaded. */
  public Path backupWork() {
    return root.resolve("backup.tmp");
  }

  public Path unsentEvents() {
    return root.resolve("unsent-events");
  }

  public Path history() {
    return root.resolve("history.db");
  }

  public Path incidents() {
    return root.resolve("incidents");
  }

  public Path accounts() {
    return root.resolve("accounts.json");
  }

  /** In a spare folder: where the data folder's disk was mounted. */
  public Path dataDisk() {
    return root.resolve("data-disk");
  }

  public Path lock() {
    return root.resolve("lock");
  }

  public Path damaged() {
    return root.resolve(DAMAGED);
  }

  /** What shows that a controller has run here, where an account or a certificate does not. */
  public List<Path> signsOfARun() {
    return List.of(
        state(),
        previousState(),
        latestState(),
        lastGoodStation(),
        history(),
        incidents(),
        damaged());
  }

  /** For sound files that others took the place of. */
  public Path replaced() {
    return root.resolve("replaced");
  }

  /** Moves those of the files that exist to a new numbered folder, and returns that. */
  public Path setAside(List<Path> files) throws IOException {
    Files.createDirectories(damaged());
    Path aside = newNumberedFolder();
    for (Path file : files) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.move(file, aside.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    return aside;
  }

  private Path newNumberedFolder() throws IOException {
    for (int number = 1; ; number++) {
      try {
        return Files.createDirectory(damaged().resolve(Integer.toString(number)));
      } catch (FileAlreadyExistsException taken) {
        // The next number may be free.
      }
    }
  }
}
