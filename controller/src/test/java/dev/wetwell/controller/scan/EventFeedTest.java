package dev.wetwell.controller.scan;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.event.Event;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class EventFeedTest {
  @Test
  void aSlowReaderFindsAGapAndTheNewestEvents() {
    EventFeed feed = new EventFeed();
    for (int count = 0; count < EventFeed.KEPT + 5; count++) {
      feed.add(Instant.EPOCH, new Event(count, "P1", Event.Kind.START, ""));
    }
    List<EventFeed.Entry> kept = feed.from(0);
    assertEquals(EventFeed.KEPT, kept.size());
    assertEquals(5, kept.get(0).number());
    assertEquals(5, kept.get(0).event().atMs());
    assertEquals(List.of(), feed.from(EventFeed.KEPT + 5));
  }

  @Test
  void aReaderThatWaitsIsWokenByItsEventAndNotByAnOlderOne() throws Exception {
    EventFeed feed = new EventFeed();
    Event start = new Event(0, "P1", Event.Kind.START, "");
    feed.add(Instant.EPOCH, start);
    assertTrue(feed.await(0, 0));
    assertFalse(feed.await(1, 0));

    FutureTask<Boolean> woken = new FutureTask<>(() -> feed.await(1, TimeUnit.HOURS.toMillis(1)));
    Thread reader = new Thread(woken);
    reader.setDaemon(true);
    reader.start();
    await().until(() -> reader.getState() == Thread.State.TIMED_WAITING);
    feed.add(Instant.EPOCH, start);

    assertTrue(woken.get(1, TimeUnit.MINUTES));
  }
}
