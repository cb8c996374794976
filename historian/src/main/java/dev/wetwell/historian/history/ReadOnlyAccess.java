package dev.wetwell.historian.history;

import dev.wetwell.historian.history.table.Schema;
import dev.wetwell.historian.sqlite.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.sqlite.SQLiteErrorCode;

/** Opens a history for one piece of work, in a way that creates and changes no file. */
final class ReadOnlyAccess {
  private static final int TRIES = 5;
  private static final String NO_LOCKS = "?vfs=unix-none";
  private static final String INDEX_IN_MEMORY = "PRAGMA locking_mode = EXCLUSIVE";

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
    return open(
        file,
        (sql, hasHistory) -> {
          if (!hasHistory) {
            throw new IOException(file + " holds no history yet");
          }
          return sql.withRollback(work);
        });
  }

  /** It is done again if a controller started or stopped meanwhile. */
  static <T> T open(Path file, ReadWork<T> work) throws IOException {
    for (int tries = 1; tries <= TRIES; tries++) {
      FileStamp before = FileStamp.of(file);
      try (Sql sql = new Sql(file, true, before.options())) {
        if (before.logged() && !before.indexed()) {
          sql.script(INDEX_IN_MEMORY);
        }
        T result = work.on(sql, Schema.isIn(sql, file));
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

  /**
   * Without its index, even a reader deletes a log in which it finds no commit. So SQLite is first
   * shown a copy of the log, beside a stand-in for the database.
   */
  private static boolean holdsACommit(Path log) throws IOException {
    Path standIn;
    try {
      standIn = Files.write(Files.createTempFile("wetwell-log", ".db"), new byte[512]);
    } catch (IOException e) {
      throw new IOException(
          log
              + " is read from a copy, and none can be made in "
              + System.getProperty("java.io.tmpdir"),
          e);
    }
    try {
      Files.copy(log, log(standIn));
      try (Sql sql = new Sql(standIn, true, NO_LOCKS)) {
        sql.script(INDEX_IN_MEMORY + "; PRAGMA user_version");
      } catch (SQLException notADatabase) {
        // SQLite has read the log by the time that it finds this.
      }
      return Files.exists(log(standIn));
    } catch (NoSuchFileException removedMeanwhile) {
      return false;
    } finally {
      Files.deleteIfExists(log(standIn));
      Files.delete(standIn);
    }
  }

  private record FileStamp(boolean logged, boolean indexed, long size, FileTime changed) {
    static FileStamp of(Path file) throws IOException {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new IOException(file + " is not a file");
      }
      boolean indexed = Files.exists(logIndex(file));
      boolean logged = log(file).toFile().length() > 0 && (indexed || holdsACommit(log(file)));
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
      return !logged ? "?immutable=1" : indexed ? "?readonly_shm=1" : NO_LOCKS;
    }
  }
}
