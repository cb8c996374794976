package dev.wetwell.foundation.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.foundation.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionedFormatTest {
  record Note(String text, Integer timesSeen) {}

  private static final Note NOTE = new Note("Süd", 2);

  @TempDir Path folder;

  private static JsonFormat<Note> json(int version) {
    return new JsonFormat<>(version, 1, Json.GSON, Note.class);
  }

  private static List<VersionedFormat<Note>> formats(int version) {
    return List.of(json(version), new SealedFormat<>("note", version, Note.class));
  }

  @Test
  void whatIsWrittenComesBackAndNoFileIsEmpty() throws IOException {
    Path file = folder.resolve("note");
    for (VersionedFormat<Note> format : formats(1)) {
      assertEquals(Optional.empty(), format.read(folder.resolve("none")));
      format.write(file, NOTE);
      assertEquals(Optional.of(NOTE), format.read(file));
    }
  }

  @Test
  void jsonHasItsVersionFirstAndMayBeSavedByAnEditor() throws IOException {
    String text = "{\"version\":1,\"text\":\"Süd\",\"times_seen\":2}\n";
    assertEquals(text, new String(json(1).seal(NOTE), StandardCharsets.UTF_8));
    assertEquals(NOTE, json(1).open("note", text.getBytes(StandardCharsets.UTF_16)));
  }

  @Test
  void aLaterVersionIsNotDamage() {
    for (int i = 0; i < 2; i++) {
      VersionedFormat<Note> today = formats(1).get(i);
      byte[] later = formats(2).get(i).seal(NOTE);
      assertThrows(NewerFormat.class, () -> today.open("note", later));
    }
  }

  @Test
  void aFileThatIsCutShortOrAFolderIsDamaged() {
    for (VersionedFormat<Note> format : formats(1)) {
      byte[] whole = format.seal(NOTE);
      for (int length = 0; length < whole.length - 1; length++) {
        byte[] part = Arrays.copyOf(whole, length);
        assertThrows(DamagedFile.class, () -> format.open("note", part));
      }
      assertThrows(DamagedFile.class, () -> format.read(folder));
    }
  }

  @Test
  void theSizeLimitIsExact() throws IOException {
    String text = "{\"version\":1,\"text\":\"a\",\"times_seen\":2}";
    Path file =
        Files.writeString(folder.resolve("note"), text + " ".repeat((1 << 20) - text.length()));
    assertEquals(Optional.of(new Note("a", 2)), json(1).read(file));
    Files.writeString(file, " ", StandardOpenOption.APPEND);
    assertTrue(
        assertThrows(DamagedFile.class, () -> json(1).read(file)).getMessage().contains("1 MiB"));
  }
}
