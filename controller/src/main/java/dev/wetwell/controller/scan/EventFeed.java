package dev.wetwell.controller.scan;

import dev.wetwell.controller.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The latest events, numbered from 0, for any number of readers to follow at their own pace. */
public final class EventFeed {
  /** A reader that falls further behind than this finds a gap in the numbers. */
  static final int KEPT = 1024;

  /** An event with its number and the wall time of its scan. */
  public record Entry(long number, Instant time, Event event) {}

  private final AtomicReferenceArray<Entry> ring = new AtomicReferenceArray<>(KEPT);
  private final AtomicLong next = new AtomicLong();
  private volatile CountDownLatch news = new CountDownLatch(1);

  /** Only the scan thread adds. */
  Entry add(Instant time, Event event) {
    long number = next.get();
    Entry entry = new Entry(number, time, event);
    ring.set((int) (number % KEPT), entry);
    next.set(number + 1);
    CountDownLatch told = news;
    news = new CountDownLatch(1);
    told.countDown();
    return entry;
  }

  /** Waits at most this long for the event of this number. Says whether it has come. */
  public boolean await(long number, long ms) throws InterruptedException {
    // Taken first, so that an event cannot slip in between the look and the wait.
    CountDownLatch awaited = news;
    return next.get() > number || (awaited.await(ms, TimeUnit.MILLISECONDS) && next.get() > number);
  }

  /** The events from this number on, as far as they are still kept. */
  public List<Entry> from(long number) {
    long end = next.get();
    List<Entry> entries = new ArrayList<>();
    for (long wanted = Math.max(number, end - KEPT); wanted < end; wanted++) {
      Entry entry = ring.get((int) (wanted % KEPT));
      if (entry != null && entry.number() == wanted) {
        entries.add(entry);
      }
    }
    return entries;
  }
}
