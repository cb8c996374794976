package dev.wetwell.hmi.sparkplug;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.sample.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The recorded samples of a stretch of time, oldest first and a little at a time. Another thread
 * reads them, so that the current state never waits for the disk.
 */
final class Backfill {
  static final Duration LONGEST = Duration.ofDays(3);
  static final int MAX_PER_MESSAGE = 200;
  static final long PACE_MS = 250;
  static final long RETRY_MS = 10_000;

  private static final Logger LOG = LoggerFactory.getLogger(Backfill.class);
  private static final Duration PAGE = Duration.ofHours(1);
  private static final int MAX_PER_POINT = 100;

  /** Every sample from where the last page ended, up to but without {@code end}. */
  private record Page(List<Sample> samples, Instant end) {}

  private final History history;
  private final List<Point> points;
  private final Executor reader;
  private final Instant until;
  private final Deque<Sample> waiting = new ArrayDeque<>();
  private Instant readTo;
  private @Nullable CompletableFuture<Page> reading;
  private long notBeforeMs = Long.MIN_VALUE;
  private boolean failureLogged;

  Backfill(History history, List<Point> points, Executor reader, Instant from, Instant until) {
    this.history = history;
    this.points = points.stream().filter(Point::isTrended).toList();
    this.reader = reader;
    this.until = until;
    Instant earliest = until.minus(LONGEST);
    readTo = from.isBefore(earliest) ? earliest : from;
  }

  boolean isDone() {
    return waiting.isEmpty() && !readTo.isBefore(until);
  }

  /** All before this has been handed out. */
  Instant reached() {
    return waiting.isEmpty() ? readTo : waiting.getFirst().time();
  }

  /** One message's worth, or none for now. It never waits. */
  List<Sample> next(long nowMs) {
    if (nowMs < notBeforeMs || isDone()) {
      return List.of();
    }
    if (waiting.isEmpty()) {
      nextPage(nowMs);
    }
    List<Sample> some = new ArrayList<>();
    while (!waiting.isEmpty() && some.size() < MAX_PER_MESSAGE) {
      some.add(waiting.removeFirst());
      notBeforeMs = nowMs + PACE_MS;
    }
    return some;
  }

  private void nextPage(long nowMs) {
    Instant from = readTo;
    CompletableFuture<Page> asked =
        reading != null ? reading : CompletableFuture.supplyAsync(() -> read(from), reader);
    if (!asked.isDone()) {
      reading = asked;
      return;
    }
    reading = null;
    try {
      Page page = asked.join();
      waiting.addAll(page.samples());
      readTo = page.end();
    } catch (CompletionException e) {
      notBeforeMs = nowMs + RETRY_MS;
      if (!failureLogged) {
        LOG.warn("The Sparkplug backfill waits for the history: {}", e.getMessage());
      }
      failureLogged = true;
    }
  }

  private Page read(Instant from) {
    Instant end = from.plus(PAGE).isBefore(until) ? from.plus(PAGE) : until;
    List<Sample> found = new ArrayList<>();
    for (Point point : points) {
      List<History.Sample> some;
      try {
        some = history.samples(point.id(), from, end, MAX_PER_POINT + 1, false);
      } catch (History.Unavailable e) {
        throw new CompletionException(e.getMessage(), e);
      }
      if (some.size() > MAX_PER_POINT) {
        // The page ends where its busiest point overflows it.
        end = some.get(MAX_PER_POINT).time();
      }
      some.forEach(each -> found.add(sample(point, each)));
    }
    Instant cut = end;
    found.removeIf(sample -> !sample.time().isBefore(cut));
    found.sort(Comparator.comparing(Sample::time));
    return new Page(found, cut);
  }

  /** One that was recorded when the point had another type is bad. */
  private static Sample sample(Point point, History.Sample recorded) {
    Object value = recorded.value().value();
    boolean fits =
        switch (point.type()) {
          case BOOLEAN -> value instanceof Boolean;
          case INTEGER, NUMBER -> value instanceof Number;
          case TEXT -> value instanceof String;
        };
    return fits && recorded.value().quality() != Quality.BAD
        ? new Sample(point, value, recorded.value().quality(), recorded.time())
        : new Sample(point, null, Quality.BAD, recorded.time());
  }
}
