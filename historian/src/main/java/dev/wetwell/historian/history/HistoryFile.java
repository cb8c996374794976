package dev.wetwell.historian.history;

import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.file.TempFolder;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.format.SavedState;
import dev.wetwell.historian.history.salvage.Salvage;
import dev.wetwell.historian.history.salvage.Salvaged;
import dev.wetwell.historian.history.table.HistoryPosition;
import dev.wetwell.historian.history.table.StateCopy;
import dev.wetwell.historian.sqlite.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A station's history as it stands on disk, for a process other than its controller. Nothing here
 * changes the data folder, and no file is held open between queries. Failures have a message for
 * the user, and may be {@link NewerFormat} or {@link DamagedFile}.
 */
public final class HistoryFile extends HistoryQueries implements AutoCloseable {
  private static final int SALVAGE_TRIES = 3;

  private final DataFolder folder;
  private final @Nullable Path scratch;
  private @Nullable TempFolder temp;
  private Path file;
  private @Nullable Damage damage;

  /** What was wrong with the file, and what could be read in spite of it. */
  public record Damage(String cause, Salvaged salvaged) {}

  private HistoryFile(DataFolder folder, @Nullable Path scratch) throws IOException {
    super(false);
    this.folder = folder;
    this.scratch = scratch;
    file = existing(folder);
  }

  public static HistoryFile openToRead(DataFolder folder) throws IOException {
    return new HistoryFile(folder, null).tried();
  }

  /**
   * Once it meets damage, it goes on with a copy of what is sound, which lies in the scratch folder
   * until this is closed.
   */
  public static HistoryFile openToSalvage(DataFolder folder, Path scratch) throws IOException {
    return new HistoryFile(folder, scratch).tried();
  }

  /** Empty unless a query so far has met damage. */
  public Optional<Damage> damage() {
    return Optional.ofNullable(damage);
  }

  /** True also while a controller is salvaging it. */
  public static boolean isIn(DataFolder folder) throws IOException {
    return !Files.notExists(new DamagedHistory(folder).current());
  }

  /** Writes what is sound in the history to a new file, as far as its disk has room. */
  public static Salvaged salvage(DataFolder folder, Path target) throws IOException {
    for (int tries = 1; ; tries++) {
      Files.deleteIfExists(target);
      Path file = existing(folder);
      Object before = DurableFile.stamp(file);
      long roomBytes =
          DiskSpace.of(target.toAbsolutePath().resolveSibling("")).space().salvageBytes();
      Salvaged salvaged = Salvage.copy(file, target, roomBytes, 1, () -> {});
      if (before.equals(DurableFile.stamp(file))) {
        return salvaged;
      }
      if (tries == SALVAGE_TRIES) {
        throw new IOException(file + " keeps changing while it is salvaged; try again");
      }
    }
  }

  /**
   * The retained state as of the last significant change in the journal. Empty if there is no
   * history, or it has no sound copy; damage elsewhere in it does no harm. It does not load SQLite,
   * and must not be called by the process that is writing the history.
   */
  public static Optional<SavedState> savedState(DataFolder folder) {
    try {
      return StateCopy.read(new DamagedHistory(folder).current());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Writes a consistent copy of the history to a new file, and syncs it. */
  public static void copy(DataFolder folder, Path target) throws IOException {
    Path file = existing(folder);
    if (Files.exists(target) && Files.size(target) > 0) {
      throw new IOException(target + " exists already");
    }
    try {
      ReadOnlyAccess.open(
          file,
          (sql, hasHistory) -> {
            if (!hasHistory) {
              throw new IOException(file + " holds no history yet");
            }
            Files.write(target, new byte[0]);
            return sql.change("VACUUM INTO ?", target.toAbsolutePath().toString());
          });
      DurableFile.sync(target);
    } catch (IOException e) {
      Files.deleteIfExists(target);
      throw e;
    }
  }

  /** Fails unless a copy on the same disk would leave the running history all that it needs. */
  public static void requireRoomForACopy(DataFolder folder) throws IOException {
    Path file = new DamagedHistory(folder).current();
    long bytes = file.toFile().length() + ReadOnlyAccess.log(file).toFile().length();
    DiskSpace.of(folder.root()).space().requireRoomForACopyOf(bytes);
  }

  /** Reads the whole of a history file, and fails unless it is sound. */
  public static void verify(Path file) throws IOException {
    ReadOnlyAccess.read(existing(file), HistoryFile::check);
  }

  @Override
  <T> T read(Sql.Work<T> work) throws IOException {
    try {
      return ReadOnlyAccess.read(file, work);
    } catch (DamagedFile e) {
      if (scratch == null || damage != null) {
        throw e;
      }
      goOnWithCopy(scratch, String.valueOf(e.getMessage()));
      return read(work);
    }
  }

  @Override
  public void close() {
    if (temp != null) {
      temp.close();
    }
  }

  private void goOnWithCopy(Path place, String cause) throws IOException {
    try {
      temp = TempFolder.in(place);
      Path copy = new DataFolder(temp.path()).history();
      damage = new Damage(cause, salvage(folder, copy));
      file = copy;
    } catch (IOException e) {
      close();
      throw new IOException(cause + ", and cannot be salvaged: " + StoreHealth.cause(e), e);
    }
  }

  private HistoryFile tried() throws IOException {
    read(HistoryPosition::load);
    if (damage != null && damage.salvaged().rows() == 0) {
      close();
      throw new IOException(damage.cause() + ". " + damage.salvaged().summary());
    }
    return this;
  }

  static HistoryPosition check(Sql sql) throws SQLException {
    String finding = sql.list("PRAGMA integrity_check(1)", row -> row.getString(1)).get(0);
    if (!finding.equals("ok")) {
      throw Sql.corrupt(finding.replaceAll("\\*\\*\\*.*\\*\\*\\*|\\n", " ").strip());
    }
    return HistoryPosition.load(sql);
  }

  private static Path existing(DataFolder folder) throws IOException {
    return existing(new DamagedHistory(folder).current());
  }

  private static Path existing(Path file) throws IOException {
    if (Files.notExists(file)) {
      throw new IOException("There is no history at " + file + "; a running station makes one");
    }
    return file;
  }
}
