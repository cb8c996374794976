package dev.wetwell.foundation.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  /** Too little for a statistical guess at the encoding. */
  private static final List<String> SHORT_TEXTS =
      List.of(
          "20 °C",
          "m³/h",
          "m²",
          "µS/cm",
          "4–20 mA",
          "Hélène",
          "Müller",
          "São João",
          "Größe",
          "Süßenmühle");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aShortFileReadsAsItWasTyped(String encoding) throws Exception {
    for (String text : SHORT_TEXTS) {
      String line = "name: " + text + "\n";
      Path file = Files.write(folder.resolve("short.txt"), line.getBytes(encoding));
      assertEquals(line, TextFile.tidy(TextFile.read(file, 1)));
    }
  }
}
