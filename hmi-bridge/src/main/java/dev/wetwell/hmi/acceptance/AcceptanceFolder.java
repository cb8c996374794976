package dev.wetwell.hmi.acceptance;

import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.JsonFormat;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.foundation.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tests in the data folder, one to a file. Only one thread may use it. */
final class AcceptanceFolder {
  static final String NAME = "acceptance";
  static final int MAX_KEPT = 20;
  static final JsonFormat<AcceptanceRecord> FORMAT =
      new JsonFormat<>(1, 16, Json.GSON, AcceptanceRecord.class);
  private static final Pattern FILE = Pattern.compile("([1-9]\\d{0,7})\\.json");

  /**
   * What the folder holds.
   *
   * @param unread why each of the other files cannot be used, by its number. They are left alone
   */
  record Contents(List<AcceptanceRecord> tests, Map<Integer, String> unread) {}

  private final Path folder;

  AcceptanceFolder(Path dataDir) {
    folder = dataDir.resolve(NAME);
  }

  Contents read() throws IOException {
    List<AcceptanceRecord> tests = new ArrayList<>();
    Map<Integer, String> unread = new TreeMap<>();
    for (int number : numbers()) {
      try {
        AcceptanceRecord test = FORMAT.read(file(number)).orElse(null);
        if (test != null && test.number() != number) {
          throw new DamagedFile(file(number).toString(), "it holds test " + test.number());
        }
        Stream.ofNullable(test).forEach(tests::add);
      } catch (DamagedFile | NewerFormat e) {
        unread.put(number, String.valueOf(e.getMessage()).replace(folder.toString(), NAME));
      }
    }
    return new Contents(tests, unread);
  }

  void write(AcceptanceRecord test) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectory(folder);
    }
    FORMAT.write(file(test.number()), test);
  }

  void delete(int number) throws IOException {
    Files.deleteIfExists(file(number));
  }

  private List<Integer> numbers() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> FILE.matcher(file.getFileName().toString()))
          .filter(Matcher::matches)
          .map(name -> Integer.valueOf(name.group(1)))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Path file(int number) {
    return folder.resolve(number + ".json");
  }
}
