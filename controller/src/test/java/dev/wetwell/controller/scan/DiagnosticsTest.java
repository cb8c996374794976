package dev.wetwell.controller.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
  @Test
  void aSlowStartIsForgottenLatelyButNotForGood() {
    Stopwatch watch = new Stopwatch();
    watch.add(900, 59_000);
    watch.add(10, 119_000);
    assertEquals(900, watch.times().longestLatelyNanos());
    watch.add(5, 120_000);
    assertEquals(new Stopwatch.Times(3, 915, 5, 10, 900), watch.times());
    watch.add(1, 600_000);
    assertEquals(1, watch.times().longestLatelyNanos());
  }

  @Test
  void anOutageCountsOnceAndDatesFromItsBeginning() {
    AtomicLong seconds = new AtomicLong();
    StatusLine line =
        new StatusLine("MQTT", () -> Instant.ofEpochSecond(seconds.getAndIncrement()));
    line.working("connected");
    line.failing("lost");
    line.failing("refused");
    assertEquals(
        new StatusLine.Status(StatusLine.Condition.FAILING, "refused", Instant.ofEpochSecond(2), 1),
        line.status());
  }

  @Test
  void anAddressLosesItsLoginAndItsQuery() {
    StatusLine line =
        new StatusLine("MQTT tcp://station:p@ss/word@broker:1883", () -> Instant.EPOCH);
    line.failing("https://relay.example/send?token=secret did not answer");
    assertEquals("MQTT tcp://broker:1883", line.part());
    assertEquals("https://relay.example/send did not answer", line.status().text());
  }
}
