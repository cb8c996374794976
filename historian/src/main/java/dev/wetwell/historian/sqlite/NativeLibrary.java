package dev.wetwell.historian.sqlite;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite. Its driver unpacks a copy at each start and removes it only at a clean exit, so it
 * is given a folder of its own, which goes as soon as the library is in memory.
 */
public final class NativeLibrary {
  private static final Logger LOG = LoggerFactory.getLogger(NativeLibrary.class);
  private static final String PLACE = "org.sqlite.tmpdir";
  private static final Pattern NAME = Pattern.compile("wetwell-sqlite-(\\d{1,18})-.*");

  /** Each try writes a megabyte. */
  private static final long BETWEEN_TRIES_NANOS = 60_000_000_000L;

  private static boolean loaded;
  private static @Nullable String failure;
  private static long failedAtNanos;

  private NativeLibrary() {}

  static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    if (failure != null && System.nanoTime() - failedAtNanos < BETWEEN_TRIES_NANOS) {
      throw new IOException(failure);
    }
    String temp = System.getProperty(PLACE, System.getProperty("java.io.tmpdir"));
    try {
      sweep(Path.of(temp));
      Path own =
          Files.createTempDirectory(
              Path.of(temp), "wetwell-sqlite-" + ProcessHandle.current().pid() + "-");
      try {
        System.setProperty(PLACE, own.toString());
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(PLACE, temp);
        remove(own);
      }
    } catch (Exception | LinkageError e) {
      failedAtNanos = System.nanoTime();
      failure =
          "SQLite's library cannot be loaded; %s must have room and allow programs to run"
              .formatted(temp);
      throw new IOException(failure, e);
    }
  }

  /** Removes what was left by a process that was killed while it loaded. */
  public static void sweep(Path temp) throws IOException {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(temp, "wetwell-sqlite-*")) {
      for (Path folder : folders) {
        Matcher name = NAME.matcher(String.valueOf(folder.getFileName()));
        if (name.matches() && !isAnotherProcess(Long.parseLong(name.group(1)))) {
          remove(folder);
        }
      }
    }
  }

  private static boolean isAnotherProcess(long pid) {
    return pid != ProcessHandle.current().pid() && ProcessHandle.of(pid).isPresent();
  }

  private static void remove(Path folder) {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "sqlite-*")) {
      for (Path file : files) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      LOG.info("{} is left for the next start: {}", folder, e.toString());
    }
  }
}
