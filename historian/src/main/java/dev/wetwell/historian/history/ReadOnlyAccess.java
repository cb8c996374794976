package dev.wetwell.historian.history;

import dev.wetwell.historian.sqlite.Sql;
import dev.wetwell.historian.sqlite.WriteAheadLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.sqlite.SQLiteErrorCode;

/** Opens a history for one piece of work, in a way that creates and changes no file. */
final class ReadOnlyAccess {
  private static final int TRIES = 5;

  private ReadOnlyAccess() {}

  /** Work on a file that may not hold a history yet. */
  interface ReadWork<T> {
    T on(Sql sql, boolean hasHistory) throws SQLException, IOException;
  }

  static Path log(Path file) {
    return file.resolveSibling(file.getFileName() + "-wal");
  }

  static Path logIndex(Path file) {
    return file.resolveSibling(file.getFileName() + "-shm");
  }

  static <T> T read(Path file, Sql.Work<T> work) throws IOException {
    return visit(
        file,
        (sql, hasHistory) -> {
          if (!hasHistory) {
            throw new IOException(file + " holds no history yet");
          }
          return sql.look(work);
        });
  }

  /** It is done again if a controller started or stopped meanwhile. */
  static <T> T visit(Path file, ReadWork<T> visit) throws IOException {
    for (int tries = 1; tries <= TRIES; tries++) {
      FileStamp before = FileStamp.of(file);
      try (Sql sql = new Sql(file, true, before.options())) {
        if (before.logged() && !before.indexed()) {
          sql.script("PRAGMA locking_mode = EXCLUSIVE");
        }
        T result = visit.on(sql, Schema.isIn(sql, file));
        if (before.isShared() || before.equals(FileStamp.of(file))) {
          return result;
        }
      } catch (SQLException e) {
        // A controller that is just starting has yet to build the log's index.
        boolean passing = Sql.is(e, SQLiteErrorCode.SQLITE_READONLY) && tries < TRIES;
        if (passing) {
          LockSupport.parkNanos(100_000_000);
        } else if (before.equals(FileStamp.of(file))) {
          throw Sql.explain(file, e);
        }
      }
    }
    throw new IOException(file + " keeps changing, as its controller starts and stops; try again");
  }

  private record FileStamp(boolean logged, boolean indexed, long size, FileTime changed) {
    static FileStamp of(Path file) throws IOException {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new IOException(file + " is not a file");
      }
      boolean indexed = Files.exists(logIndex(file));
      // Without the index, SQLite would delete a log in which it found nothing.
      boolean logged =
          indexed ? log(file).toFile().length() > 0 : WriteAheadLog.holdsACommit(log(file));
      return new FileStamp(
          attributes.size() > 0 && logged,
          indexed,
          attributes.size(),
          attributes.lastModifiedTime());
    }

    /** Whether SQLite's own locks keep the reading whole. */
    boolean isShared() {
      return logged && indexed;
    }

    /** Left to itself, even a reader would make the log and its index, or rebuild that. */
    String options() {
      return !logged ? "?immutable=1" : indexed ? "?readonly_shm=1" : "?vfs=unix-none";
    }
  }
}
