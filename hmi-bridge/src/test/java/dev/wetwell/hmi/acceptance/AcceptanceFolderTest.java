package dev.wetwell.hmi.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcceptanceFolderTest {
  private static final Path SAMPLE =
      Path.of("src/test/resources/dev/wetwell/hmi/acceptance/version-1.json");

  @TempDir Path dataDir;

  @Test
  void aTestOfVersionOneOpensWholeAndPrints() throws IOException {
    AcceptanceRecord test = AcceptanceFolder.FORMAT.read(SAMPLE).orElseThrow();

    assertEquals(
        JsonParser.parseString(Files.readString(SAMPLE)),
        JsonParser.parseString(
            new String(AcceptanceFolder.FORMAT.seal(test), StandardCharsets.UTF_8)));
    assertEquals(Verdict.FAILED, test.verdict());
    assertTrue(RecordPage.of(test).contains("21.0 L/s, 70.1 % of rated"));
  }

  @Test
  void aFileThatIsLaterTornOrMisplacedIsNamedAndNotUsed() throws IOException {
    String sample = Files.readString(SAMPLE);
    Path folder = Files.createDirectory(dataDir.resolve(AcceptanceFolder.NAME));
    Files.writeString(folder.resolve("1.json"), sample.replace("\"version\":1", "\"version\":2"));
    Files.writeString(folder.resolve("2.json"), sample.substring(0, 900));
    Files.writeString(folder.resolve("3.json"), sample);

    AcceptanceFolder.Contents contents = new AcceptanceFolder(dataDir).read();

    assertEquals(List.of(), contents.tests());
    assertEquals(Set.of(1, 2, 3), contents.unread().keySet());
  }
}
