package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Station files to change for a test. */
public final class Texts {
  public static final String DUPLEX = read("../config/examples/duplex.yaml");
  public static final String EVERY_KEY = read("../config/src/test/resources/every-key.yaml");
  public static final String LIFT = read("../engineering/src/test/resources/lift.inp");

  private Texts() {}

  /** The text with the first {@code from} changed. A tilde in either stands for a line end. */
  public static String changed(String text, String from, String to) {
    String old = from.replace('~', '\n');
    int at = text.indexOf(old);
    assertTrue(at >= 0, from);
    return text.substring(0, at) + to.replace('~', '\n') + text.substring(at + old.length());
  }

  public static List<String> problems(String text) {
    return assertThrows(BadInput.class, () -> StationFile.parse("s.yaml", text))
        .getMessage()
        .lines()
        .toList();
  }

  private static String read(String file) {
    try {
      return Files.readString(Path.of(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
