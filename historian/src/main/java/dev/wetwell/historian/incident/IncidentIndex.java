package dev.wetwell.historian.incident;

import dev.wetwell.historian.folder.StoreHealth;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A folder's records by name. Each is read for its listing again only when its size has changed.
 */
public final class IncidentIndex {
  /**
   * One record. It has either its alarm and its extent, or a problem.
   *
   * @param problem why it cannot be opened
   */
  public record Listing(
      String name,
      long bytes,
      @Nullable String alarm,
      long alarmEpochMs,
      IncidentRecord.@Nullable Extent extent,
      @Nullable String problem) {}

  private final Path folder;
  private Map<String, Listing> known = Map.of();

  public IncidentIndex(Path folder) {
    this.folder = folder;
  }

  /** Newest first, and no more than the recorder keeps. */
  public synchronized List<Listing> list() throws IOException {
    List<Path> files = files();
    List<Listing> all = new ArrayList<>();
    Map<String, Listing> lasting = new HashMap<>();
    for (int place = files.size() - 1;
        place >= 0 && all.size() < IncidentFolder.MAX_RECORDS;
        place--) {
      Path file = files.get(place);
      try {
        Listing was = known.get(name(file));
        Listing now = was != null && was.bytes() == Files.size(file) ? was : listing(file);
        all.add(now);
        lasting.put(now.name(), now);
      } catch (NoSuchFileException removedMeanwhile) {
        lasting.remove(name(file));
      } catch (IOException e) {
        all.add(new Listing(name(file), 0, null, 0, null, StoreHealth.cause(e)));
      }
    }
    known = lasting;
    return all;
  }

  /** As far as it is written. Only a name from the list finds anything. */
  public Optional<byte[]> bytes(String name) throws IOException {
    for (Path file : files()) {
      if (name(file).equals(name)) {
        return Optional.of(read(file));
      }
    }
    return Optional.empty();
  }

  private List<Path> files() throws IOException {
    return Files.notExists(folder) ? List.of() : IncidentFolder.records(folder);
  }

  private static Listing listing(Path file) throws IOException {
    byte[] bytes = read(file);
    try {
      IncidentRecord record = IncidentRecord.open(name(file), bytes);
      RecordHeader header = record.header();
      return new Listing(
          name(file), bytes.length, header.alarm(), header.alarmEpochMs(), record.extent(), null);
    } catch (IOException e) {
      return new Listing(name(file), bytes.length, null, 0, null, e.getMessage());
    }
  }

  private static byte[] read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(2 * IncidentRecord.LARGEST_RECORD);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
