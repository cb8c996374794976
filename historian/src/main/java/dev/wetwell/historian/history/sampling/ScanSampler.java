package dev.wetwell.historian.history.sampling;

import dev.wetwell.controller.State;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.Scan;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns scans into pending records. Its lock is held only for work in memory. */
public final class ScanSampler {
  /** Samples wait this long for a commit, unless an event takes them along sooner. */
  public static final long BATCH_MS = 60_000;

  private static final long SAMPLE_EVERY_MS = 250;
  private static final int LONGEST_TEXT = 4000;

  /** Every zone's midnight falls on a quarter of an hour. */
  private static final long QUARTER_MS = 900_000;

  private final List<Point> points;
  private final List<Deadband> deadbands;
  private final HistoryQueue queue;
  private final PumpShares shares;
  private @Nullable Snapshot latest;
  private boolean latestCounted;
  private long sampledAtMs;
  private long batchedAtMs;
  private boolean afresh = true;
  private boolean stopped;
  private @Nullable Instant gapSince;
  private long lostEvents;
  private long nextEvent;

  public ScanSampler(StationView view, HistoryQueue queue) {
    shares = new PumpShares(view.snapshot().settings().pumps().size());
    this.queue = queue;
    points = view.points().stream().filter(Point::isTrended).toList();
    deadbands = points.stream().map(Deadband::new).toList();
  }

  public List<Point> points() {
    return points;
  }

  /**
   * Returns whether a write is due.
   *
   * @param missed the events of earlier scans, which were not seen here
   */
  public synchronized boolean accept(List<EventFeed.Entry> missed, Scan scan) {
    if (stopped) {
      return false;
    }
    Snapshot now = scan.after();
    Snapshot before = latest;
    long nowMs = now.state().nowMs();
    missed.forEach(entry -> journal(entry, now));
    if (before == null) {
      add(now, new PendingRecord.Counted(counters(now, scan.before())));
    } else if (quarter(before) != quarter(now)) {
      count();
    }
    shares.add(scan);
    latest = now;
    latestCounted = false;
    if (scan.before().meter().spill().on() != now.state().meter().spill().on()) {
      count();
    }
    boolean gapEnded = gapSince != null && !queue.isFilling();
    if (gapEnded) {
      endGap(now);
    }
    scan.events().forEach(entry -> journal(entry, now));
    boolean eventful = !scan.events().isEmpty() || !missed.isEmpty();
    if (gapSince == null && (afresh || eventful || nowMs - sampledAtMs >= SAMPLE_EVERY_MS)) {
      sample(now);
    }
    boolean due =
        before == null
            || eventful
            || gapEnded
            || nowMs - batchedAtMs >= BATCH_MS
            || queue.isFilling();
    if (due) {
      batchedAtMs = nowMs;
    }
    return due;
  }

  /**
   * The queue, and then the present totals. Those are not queued, since later totals replace them.
   */
  public synchronized List<PendingRecord> pending() {
    List<PendingRecord> pending = queue.all();
    if (latest != null && !stopped) {
      pending.add(
          new PendingRecord(
              PendingRecord.UNQUEUED,
              latest.time().toEpochMilli(),
              latest.state().nowMs(),
              new PendingRecord.Counted(counters(latest, latest.state()))));
    }
    return pending;
  }

  /** The next scan samples every point, as a new file needs. */
  public synchronized void beginAfresh() {
    afresh = true;
  }

  /**
   * Journals a note about the history itself. False before the first scan, or if there is no room.
   */
  public synchronized boolean addNote(String text) {
    return latest != null && add(latest, note(latest, text));
  }

  public synchronized void stop() {
    if (latest != null && !stopped) {
      if (gapSince != null) {
        endGap(latest);
      }
      count();
      add(latest, new PendingRecord.Stopped());
    }
    stopped = true;
  }

  /** The number of the first event that has not been taken yet. */
  public synchronized long nextEvent() {
    return nextEvent;
  }

  /**
   * An earlier event goes by its wall time alone, since the monotonic clock leaves out an outage.
   */
  private void journal(EventFeed.Entry entry, Snapshot now) {
    nextEvent = entry.number() + 1;
    long wallMs = entry.time().toEpochMilli();
    long monotonicMs = now.state().nowMs() - (now.time().toEpochMilli() - wallMs);
    if (!queue.add(
        wallMs, monotonicMs, new PendingRecord.Happened(bounded(entry.event()), entry.id()))) {
      lostEvents++;
      beginGap(now);
    }
  }

  private void sample(Snapshot now) {
    sampledAtMs = now.state().nowMs();
    if (afresh) {
      deadbands.forEach(Deadband::forget);
      afresh = false;
    }
    List<PendingRecord.Change> changes = new ArrayList<>();
    for (int place = 0; place < points.size(); place++) {
      PointValue value = points.get(place).measured().apply(now);
      if (deadbands.get(place).keeps(value, sampledAtMs)) {
        changes.add(new PendingRecord.Change(place, value));
      }
    }
    if (!changes.isEmpty() && !add(now, new PendingRecord.Changed(List.copyOf(changes)))) {
      beginGap(now);
    }
  }

  private void beginGap(Snapshot now) {
    if (gapSince == null) {
      gapSince = now.time();
      add(now, new PendingRecord.Stopped());
    }
  }

  private void endGap(Snapshot now) {
    String text =
        "the records have a gap from %s, as they could not be written: samples and %s events are lost"
            .formatted(
                Objects.requireNonNull(gapSince).truncatedTo(ChronoUnit.SECONDS),
                lostEvents == 0 ? "no" : lostEvents);
    if (add(now, note(now, text))) {
      gapSince = null;
      lostEvents = 0;
      afresh = true;
    }
  }

  private void count() {
    if (latest != null && !latestCounted) {
      latestCounted = add(latest, new PendingRecord.Counted(counters(latest, latest.state())));
    }
  }

  private boolean add(Snapshot at, PendingRecord.Content content) {
    return queue.add(at.time().toEpochMilli(), at.state().nowMs(), content);
  }

  private static long quarter(Snapshot snapshot) {
    return Math.floorDiv(snapshot.time().toEpochMilli(), QUARTER_MS);
  }

  private static PendingRecord.Happened note(Snapshot at, String text) {
    return new PendingRecord.Happened(
        new Event(at.state().nowMs(), "station", Event.Kind.CONTROLLER, text), null);
  }

  private static Event bounded(Event event) {
    return event.text().length() <= LONGEST_TEXT
        ? event
        : new Event(
            event.atMs(),
            event.subject(),
            event.kind(),
            event.text().substring(0, LONGEST_TEXT) + "...",
            event.audit(),
            null);
  }

  private Counters counters(Snapshot station, State state) {
    return Counters.of(station.settings(), state, shares.liftedM3());
  }
}
