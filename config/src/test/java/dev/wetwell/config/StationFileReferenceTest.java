package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Holds the manual's tables of keys against the loader. Such a table is headed "Key under `path`",
 * with one path or several, and has the keys in its first column. There "`a`: `b`, `c`" is a
 * section with its own keys.
 */
class StationFileReferenceTest {
  /** The tables whose heading spells no path, by page and heading. */
  private static final Map<String, String> OTHER_TABLES =
      Map.of(
          "station-file.md: Top-level key", "",
          "station-file.md: Key of every wire", LoaderKeys.WIRE + ".",
          "modbus.md: Key of a wire", LoaderKeys.WIRE + ".",
          "raspberry-pi.md: Key of a wire", LoaderKeys.WIRE + ".",
          "mqtt.md: Key", "mqtt.",
          "notifications.md: Key", "notifications.",
          "notifications.md: Of `email`", "notifications.email.",
          "notifications.md: Of a recipient", "notifications.recipients.ID.");

  /** These read other files, or a secret, which never lists its keys. */
  private static final Set<String> OTHER_READERS = Set.of("DeviceModel.java", "SecretReader.java");

  private static Set<String> taken;

  @BeforeAll
  static void askTheLoader() throws IOException, BadInput {
    taken = LoaderKeys.all();
  }

  @Test
  void everyKeyThatTheLoaderTakesIsDocumented() throws IOException {
    assertEquals(List.of(), without(taken, documented()));
  }

  @Test
  void everyDocumentedKeyIsTaken() throws IOException {
    assertEquals(List.of(), without(documented(), taken));
  }

  /** The schema is written from the declarations, so this holds them against the readers. */
  @Test
  void theSchemaHasTheKeysThatTheLoaderTakes() {
    Set<String> declared =
        new TreeSet<>(found("\"(\\w+)\": \\{\\s+\"description\"", StationSchema.text()));
    // A secret never lists its keys.
    declared.removeAll(List.of("file", "env"));
    assertEquals(
        new TreeSet<>(taken.stream().map(key -> key.replaceAll(".*\\.", "")).toList()), declared);
  }

  /** If this fails, a section is read only in a case that every-variant.yaml lacks. */
  @Test
  void theSearchFindsEveryKeyThatAReaderNames() throws IOException {
    Set<String> named = new TreeSet<>();
    for (Path source : files(Path.of("src/main/java/dev/wetwell/config"), ".java")) {
      if (!OTHER_READERS.contains(source.getFileName().toString())) {
        named.addAll(found("\\.(?:get|peek)\\(\"(\\w+)\"\\)", Files.readString(source)));
      }
    }
    assertTrue(named.contains("low_cutoff"), named::toString);
    assertEquals(
        List.of(), without(named, taken.stream().map(key -> key.replaceAll(".*\\.", "")).toList()));
  }

  private static Set<String> documented() throws IOException {
    Set<String> keys = new TreeSet<>();
    for (Path page : files(Path.of("../docs"), ".md")) {
      for (String table : found("(?m)((?:^\\|.*\n)+)", Files.readString(page))) {
        List<String> firstColumn = found("(?m)^\\|([^|]*)\\|", table);
        for (String prefix : prefixes(page, firstColumn.get(0).strip())) {
          firstColumn.stream()
              .skip(1)
              .flatMap(StationFileReferenceTest::keysIn)
              .forEach(key -> keys.add(prefix + key));
        }
      }
    }
    return keys;
  }

  private static Stream<String> keysIn(String cell) {
    List<String> keys = found("`([^`]+)`", cell);
    return cell.contains("`: ")
        ? Stream.concat(
            keys.stream().limit(1), keys.stream().skip(1).map(key -> keys.get(0) + "." + key))
        : keys.stream();
  }

  private static List<String> prefixes(Path page, String heading) {
    return heading.startsWith("Key under ")
        ? found("`([^`]+)`", heading).stream().map(path -> path + ".").toList()
        : Stream.ofNullable(OTHER_TABLES.get(page.getFileName() + ": " + heading)).toList();
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(each -> each.group(1)).toList();
  }

  private static List<String> without(Collection<String> all, Collection<String> others) {
    return all.stream().filter(each -> !others.contains(each)).toList();
  }

  private static List<Path> files(Path folder, String extension) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(extension)).toList();
    }
  }
}
