package dev.wetwell.office.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.foundation.text.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfficeFileTest {
  @TempDir Path home;

  @Test
  void theExampleLoads() throws BadInput {
    OfficeSettings office = OfficeFile.load(Path.of("../config/examples", "office", "office.yaml"));
    assertEquals(
        List.of("underpass", "mill-lane"),
        office.stations().stream().map(ExpectedStation::id).toList());
    assertEquals(2, office.notifications().recipients().size());
    assertEquals(List.of(), office.notices());
  }

  @Test
  void aBrokerIsEnough() throws Exception {
    OfficeSettings office = load("mqtt: {broker: tcp://127.0.0.1}");
    assertEquals(120_000, office.graceMs());
    assertEquals("127.0.0.1", office.web().host());
    assertFalse(office.web().anybodyMayRead());
  }

  @Test
  void everyProblemIsTold() {
    String told =
        assertThrows(
                BadInput.class,
                () -> load("stations: [a, {id: a}, {id: b, page: 'ftp://10.0.0.7'}]"))
            .getMessage();
    for (String words : List.of("mqtt", "already the id", "https://")) {
      assertTrue(told.contains(words), told);
    }
  }

  private OfficeSettings load(String text) throws Exception {
    return OfficeFile.load(Files.writeString(home.resolve("office.yaml"), text));
  }
}
