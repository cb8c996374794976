package dev.wetwell.historian.state;

import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.foundation.file.SealedFormat;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.format.StoredStation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The station files that have run on a data folder, each in a file named by its number. Control
 * adds to them, and any process may read them.
 */
public final class StationVersions {
  public static final int MAX_KEPT = 100;
  static final long MAX_BYTES = 16 << 20;

  private static final SealedFormat<StationVersion> FORMAT =
      new SealedFormat<>("station-version", 1, Stored.class, Stored::of, Stored::restored);

  private record Stored(long sinceEpochMs, String cause, StoredStation station) {
    static Stored of(StationVersion version) {
      return new Stored(
          version.since().toEpochMilli(),
          version.cause().name(),
          StoredStation.of(version.source().asWritten()));
    }

    StationVersion restored() {
      return new StationVersion(
          Instant.ofEpochMilli(sinceEpochMs),
          StationVersion.Cause.valueOf(cause),
          station.restored());
    }
  }

  private final DataFolder folder;

  public StationVersions(DataFolder folder) {
    this.folder = folder;
  }

  /** Newest first. They go by number, since the clock may have been wrong. */
  public List<Integer> numbers() throws IOException {
    try (Stream<Path> files = Files.list(folder.stationVersions())) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.matches("[1-9]\\d{0,8}"))
          .map(Integer::valueOf)
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (NoSuchFileException noneYet) {
      return List.of();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Empty if it is not kept. Fails with {@link DamagedFile} or {@link NewerFormat}. */
  public Optional<StationVersion> read(int number) throws IOException {
    return FORMAT.read(file(number));
  }

  /** Keeps it unless it reads as the newest does, and drops the oldest beyond the limits. */
  public void add(StationVersion version) throws IOException {
    int newest = numbers().stream().findFirst().orElse(0);
    if (!holds(newest, version)) {
      if (!Files.isDirectory(folder.root())) {
        throw new NoSuchFileException(folder.root().toString());
      }
      DurableFile.makeFolder(folder.stationVersions());
      FORMAT.write(file(newest + 1), version);
    }
    dropOldest();
  }

  private boolean holds(int number, StationVersion version) throws IOException {
    try {
      return read(number).filter(kept -> kept.hasTextOf(version.source())).isPresent();
    } catch (DamagedFile | NewerFormat unreadable) {
      return false;
    }
  }

  private void dropOldest() throws IOException {
    List<Integer> numbers = numbers();
    long bytes = 0;
    for (int place = 0; place < numbers.size(); place++) {
      Path file = file(numbers.get(place));
      bytes += Files.size(file);
      if (place >= MAX_KEPT || (place > 0 && bytes > MAX_BYTES)) {
        Files.delete(file);
      }
    }
  }

  private Path file(int number) {
    return folder.stationVersions().resolve(Integer.toString(number));
  }
}
