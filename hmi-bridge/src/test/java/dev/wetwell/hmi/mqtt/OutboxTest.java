package dev.wetwell.hmi.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
  @TempDir Path home;

  @Test
  void whatIsUnconfirmedOutlivesARestartAndATornLine() throws IOException {
    OutboxFile file = new OutboxFile(home.resolve("outbox"));
    Outbox first = new Outbox(file);
    first.add("{\"n\":1}");
    first.confirm(1);
    first.save(1);
    assertFalse(Files.exists(file.path()));
    first.add("{\"n\":2}");
    first.save(2);
    Files.writeString(file.path(), "{\"n\":", StandardOpenOption.APPEND);

    Outbox second = new Outbox(file);
    second.add("{\"n\":3}");
    second.save(2);
    assertEquals(List.of("{\"n\":2}", "{\"n\":3}"), file.read());
    second.confirm(2);
    second.save(2);
    assertFalse(Files.exists(file.path()));
  }

  @Test
  void withAFailedDiskItKeepsTheNewestAndCountsTheRest() {
    Outbox outbox = new Outbox(new OutboxFile(home.resolve("absent/outbox")));
    for (int n = 0; n < Outbox.MAX_MESSAGES + 5; n++) {
      outbox.add("{\"n\":" + n + "}");
    }
    assertThrows(IOException.class, () -> outbox.save(Long.MAX_VALUE));
    assertEquals(Map.entry(6L, "{\"n\":5}"), outbox.after(0));
    assertEquals(5, outbox.takeDropped());
  }
}
