package dev.wetwell.historian.incident;

import dev.wetwell.foundation.file.DurableFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The records of a station. They are numbered, so a wrong clock cannot change their order. */
public final class IncidentFolder {
  static final int MAX_RECORDS = 200;
  static final long MAX_BYTES = 64 << 20;

  private static final Pattern NAME = Pattern.compile("(\\d{1,18})-.*\\.incident");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private IncidentFolder() {}

  /** Oldest first. */
  public static List<Path> records(Path folder) throws IOException {
    return files(folder).stream()
        .filter(file -> number(file) >= 0 && Files.isRegularFile(file))
        .sorted(Comparator.comparingLong(IncidentFolder::number).thenComparing(Path::toString))
        .toList();
  }

  /** Makes room for a record of the largest size, and writes its beginning whole or not at all. */
  public static Path begin(Path folder, RecordHeader header, byte[] opening) throws IOException {
    if (!Files.isDirectory(folder)) {
      DurableFile.makeFolder(folder);
      DurableFile.sync(folder.toAbsolutePath().resolveSibling(""));
    }
    long number = files(folder).stream().mapToLong(IncidentFolder::number).reduce(0, Math::max) + 1;
    makeRoom(folder);
    Path file =
        folder.resolve(
            String.format(
                Locale.ROOT,
                "%06d-%s-%s.incident",
                number,
                STAMP.format(Instant.ofEpochMilli(header.alarmEpochMs())),
                header.alarm().replaceAll("[^\\w-]", "_")));
    DurableFile.replace(file, opening);
    return file;
  }

  private static void makeRoom(Path folder) throws IOException {
    for (Path file : files(folder)) {
      if (file.toString().endsWith(".incident.new")) {
        Files.deleteIfExists(file);
      }
    }
    List<Path> records = records(folder);
    long bytes = IncidentRecord.LARGEST_RECORD;
    int count = 1;
    for (int index = records.size() - 1; index >= 0; index--) {
      Path record = records.get(index);
      bytes += Files.size(record);
      count++;
      if ((count > MAX_RECORDS || bytes > MAX_BYTES) && !IncidentRecord.isNewer(record)) {
        Files.deleteIfExists(record);
      }
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static long number(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? Long.parseLong(name.group(1)) : -1;
  }
}
