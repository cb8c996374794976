package dev.wetwell.historian.backup;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.foundation.file.PendingFile;
import dev.wetwell.foundation.file.TempFolder;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.historian.BestState;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.format.SavedState;
import dev.wetwell.historian.history.HistoryFile;
import dev.wetwell.historian.history.salvage.Salvaged;
import dev.wetwell.historian.state.LastGoodStation;
import dev.wetwell.historian.state.StateFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a data folder to one zip. It changes nothing there, so the controller may be running. */
public final class Backup {
  private final DataFolder folder;
  private final Path historyCopy;
  private final Map<String, byte[]> sealed = new LinkedHashMap<>();
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final List<String> leftOut = new ArrayList<>();
  private String station = "";
  private boolean hasHistory;
  private boolean salvaged;

  /** The station's id is empty if the folder did not say. */
  public record Made(String station, int files, boolean complete, List<String> warnings) {}

  private Backup(DataFolder folder, Path historyCopy) {
    this.folder = folder;
    this.historyCopy = historyCopy;
  }

  public static Made write(DataFolder folder, Path file, Instant now) throws BadInput, IOException {
    if (BackupPaths.RECORDS.stream().map(folder.root()::resolve).allMatch(Files::notExists)) {
      throw new BadInput(
          folder.root() + " holds no station's records; name the data folder that run was given");
    }
    if (FolderSwap.wasInterrupted(folder)) {
      throw new BadInput(
          "A restore into " + folder.root() + " has not finished; restore again, with --force");
    }
    Optional<Manifest> earlier = EarlierBackup.at(folder, file);
    try (PendingFile pending = new PendingFile(file, FilePermissions.PRIVATE);
        TempFolder temp = TempFolder.in(file.toAbsolutePath().resolveSibling(""))) {
      Manifest manifest = gather(folder, temp.path()).writeZip(pending.stream(), now);
      List<String> warnings = new ArrayList<>(manifest.leftOut());
      if (earlier.isPresent() && EarlierBackup.holdsMore(earlier.get(), manifest)) {
        warnings.add(
            "The earlier backup holds what this one does not, and is kept as "
                + EarlierBackup.keep(file));
      }
      pending.finish();
      return new Made(
          manifest.station(), manifest.files().size(), manifest.leftOut().isEmpty(), warnings);
    } catch (IOException e) {
      throw new IOException("No backup was written to " + file + ": " + StoreHealth.cause(e), e);
    }
  }

  /**
   * Finds all that goes in, and all that is left out. The history is copied to the scratch folder.
   */
  static Backup gather(DataFolder folder, Path scratch) throws IOException {
    DataFolder copies = new DataFolder(scratch);
    Backup backup = new Backup(folder, copies.history());
    backup.addStation();
    StateFiles.Found state = new StateFiles(folder).read();
    backup.addHistory(copies.history());
    // From the copy, since a process that opens its own history as a file loses SQLite's locks.
    backup.addState(state, BestState.in(copies, state).orElse(null));
    OtherFiles.in(folder.root(), backup.leftOut).forEach(backup::addOther);
    return backup;
  }

  List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** It leaves the stream open. */
  Manifest writeZip(OutputStream out, Instant now) throws IOException {
    ArchiveWriter zip = new ArchiveWriter(out);
    for (Map.Entry<String, byte[]> each : sealed.entrySet()) {
      zip.add(each.getKey(), each.getValue());
    }
    if (hasHistory) {
      zip.add(BackupPaths.HISTORY, historyCopy, FilePermissions.PRIVATE);
    }
    for (Map.Entry<String, Path> each : files.entrySet()) {
      try {
        Path file = each.getValue();
        zip.add(
            each.getKey(),
            file,
            PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
      } catch (NoSuchFileException e) {
        // The controller has dropped an old record since the folder was listed.
      }
    }
    String made = now.truncatedTo(ChronoUnit.SECONDS).toString();
    Manifest manifest = new Manifest(station, made, zip.items(), leftOut, salvaged);
    zip.finish(manifest);
    return manifest;
  }

  private void addStation() throws IOException {
    StationSource source;
    try {
      source =
          LastGoodStation.read(folder)
              .orElseThrow(() -> new IOException("the folder has no copy of it"));
      station = StationFile.parse(source).settings().id();
    } catch (NewerFormat e) {
      throw e;
    } catch (BadInput | IOException e) {
      leftOut.add("The station file is left out: " + StoreHealth.cause(e));
      return;
    }
    sealed.put(BackupPaths.STATION, LastGoodStation.FORMAT.seal(source));
  }

  private void addState(StateFiles.Found found, @Nullable BestState best) {
    String damage = String.join("; ", found.damaged().values());
    if (best == null) {
      leftOut.add(
          "The retained state is left out: " + (damage.isEmpty() ? "the folder has none" : damage));
      return;
    }
    SavedState state = best.state();
    if (best.recovered()) {
      state = state.unconfirmed(UnconfirmedModes.RECOVERED);
      leftOut.add(
          "The retained state is recovered from another copy, so its modes are unconfirmed: "
              + (damage.isEmpty() ? folder.state() + " is gone" : damage));
    }
    station = state.station();
    sealed.put(BackupPaths.STATE, SavedState.FORMAT.seal(state));
  }

  private void addHistory(Path copy) throws IOException {
    if (!HistoryFile.isIn(folder)) {
      leftOut.add("The journal and trends are left out: the folder has none");
      return;
    }
    try {
      HistoryFile.copy(folder, copy);
      HistoryFile.verify(copy);
    } catch (NewerFormat e) {
      throw e;
    } catch (IOException e) {
      if (!(e instanceof DamagedFile) && historyIsSound()) {
        throw new IOException(
            "its disk must have room for a copy of the history, %s bytes (%s)"
                .formatted(Files.size(folder.history()), StoreHealth.cause(e)),
            e);
      }
      if (!salvage(
          copy, StoreHealth.cause(e).replace(copy.toString(), folder.history().toString()))) {
        return;
      }
    }
    hasHistory = true;
  }

  /** Returns whether the copy holds anything. */
  private boolean salvage(Path copy, String cause) {
    String outcome;
    try {
      Salvaged sound = HistoryFile.salvage(folder, copy);
      salvaged = sound.rows() > 0;
      outcome = sound.summary();
    } catch (IOException e) {
      outcome = "Nothing could be salvaged: " + StoreHealth.cause(e);
    }
    leftOut.add(
        "The journal and trends are %s: %s. %s"
            .formatted(salvaged ? "kept as far as they are sound" : "left out", cause, outcome));
    return salvaged;
  }

  /** If so, a copy that failed is the fault of the disk that it was going to. */
  private boolean historyIsSound() {
    try {
      HistoryFile.verify(folder.history());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** It is read now as well, since an entry that fails halfway cannot be taken out of the zip. */
  private void addOther(String path, Path file) {
    try {
      long size = Files.size(file);
      if (size > 0 && size <= Manifest.MAX_BYTES) {
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
          Checksum.copy(in, OutputStream.nullOutputStream(), size);
        }
      }
      files.put(path, file);
    } catch (NoSuchFileException e) {
      // The controller has dropped an old record since the folder was listed.
    } catch (IOException e) {
      leftOut.add(Words.quoted(path) + " is left out: " + StoreHealth.cause(e));
    }
  }
}
