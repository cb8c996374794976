package dev.wetwell.historian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.format.SavedState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredDataTest {
  @TempDir Path root;

  @Test
  void aDiskThatHangsOnWritesStillTellsWhichPumpIsOff() throws Exception {
    DataFolder folder = new DataFolder(root);
    Files.copy(Path.of("src/test/resources/version-1/state"), folder.state());
    // Loads the reader's classes, so that the short patience below is enough.
    SavedState saved = SavedState.FORMAT.read(folder.state()).orElseThrow();
    // Opening a pipe to write hangs until somebody reads it.
    assertEquals(0, new ProcessBuilder("mkfifo", folder.lock().toString()).start().waitFor());

    StoredData stored = StoredData.of(folder, Duration.ofSeconds(1));
    Files.newInputStream(folder.lock()).close();

    assertNull(stored.lock());
    assertEquals(Optional.of(saved), stored.state());
  }
}
