package dev.wetwell.historian.replay;

import dev.wetwell.controller.cause.FloodFacts;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.meter.Spill;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Catalogue;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.historian.incident.RecordedScan;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers from a record's scans the facts that an account is made of, in bounded memory. */
final class RecordedFacts implements Reenactment.Watcher {
  private static final int MOST_FACTS = 60_000;
  private static final long LOOK_EVERY_MS = 250;

  /** Numbers are taken each second at first, and a second further apart after each so many. */
  private static final int NUMBERS_AT_A_PACE = 1500;

  /** The services, which record, start a little after control. */
  private static final long JUST_STARTED_MS = 60_000;

  private final Map<String, PointValue> latest = new HashMap<>();
  private List<Point> points = List.of();
  private @Nullable FloodFacts facts;
  private @Nullable Spill spill;
  private @Nullable Spill asItBegan;
  private long spillBeganMs;
  private long lookAtMs = Long.MIN_VALUE;
  private long measureAtMs = Long.MIN_VALUE;
  private int measured;
  private int taken;

  @Override
  public void see(long timeMs, RecordedScan scan, @Nullable Snapshot station) {
    if (station == null || isFull()) {
      return;
    }
    FloodFacts all = facts == null ? begin(station, timeMs) : facts;
    boolean spillTurned = follow(all, station.state().meter().spill(), timeMs);
    if (timeMs < lookAtMs && scan.remarks() == null && !spillTurned) {
      return;
    }
    lookAtMs = timeMs + LOOK_EVERY_MS;
    boolean due = timeMs >= measureAtMs;
    if (due) {
      measureAtMs = timeMs + 1000L * (1 + measured++ / NUMBERS_AT_A_PACE);
    }
    boolean eventful =
        spillTurned || (scan.remarks() != null && !scan.remarks().events().isEmpty());
    for (Point point : points) {
      PointValue now = real(point, station);
      PointValue was = latest.get(point.id());
      boolean onlyDrifts =
          was != null && point.type() == Point.Type.NUMBER && was.quality() == now.quality();
      if (!now.equals(was) && (due || eventful || !onlyDrifts)) {
        latest.put(point.id(), now);
        all.add(point.id(), timeMs, now);
        taken++;
      }
    }
    all.reachTo(timeMs);
  }

  /** Whether it has stopped short of the record's end. */
  boolean isFull() {
    return taken >= MOST_FACTS;
  }

  /** Null if no scan's state was known. For when the last has been seen. */
  @Nullable FloodFacts finish() {
    if (facts != null && spill != null && asItBegan != null) {
      facts.add(overflow(asItBegan, spill));
      asItBegan = null;
    }
    return facts;
  }

  /** A simulated level is no fact, and nor is an alarm that only it raised. */
  private static PointValue real(Point point, Snapshot station) {
    return point.owner().kind() == Owner.Kind.ALARM
            && station.state().level().simulation().isTest(point.owner().id())
        ? new PointValue(false, Quality.GOOD)
        : point.measured().apply(station);
  }

  private FloodFacts begin(Snapshot station, long timeMs) {
    FloodFacts all = new FloodFacts(station.control(), timeMs);
    if (station.state().nowMs() - station.state().lineup().limits().bootedAtMs()
        < JUST_STARTED_MS) {
      all.beginAtAStart();
    }
    points =
        Catalogue.of(station.control()).stream()
            .filter(point -> all.points().contains(point.id()))
            .toList();
    facts = all;
    return all;
  }

  /** Returns whether a spill began or ended. */
  private boolean follow(FloodFacts all, Spill now, long timeMs) {
    spill = now;
    if (now.on() && asItBegan == null) {
      asItBegan = now;
      spillBeganMs = timeMs;
      return true;
    }
    if (!now.on() && asItBegan != null) {
      all.add(overflow(asItBegan, now));
      asItBegan = null;
      taken++;
      return true;
    }
    return false;
  }

  private Overflow overflow(Spill first, Spill last) {
    return new Overflow(
        Instant.ofEpochMilli(spillBeganMs),
        false,
        !last.on(),
        last.totalMs() - first.totalMs(),
        last.totalM3() - first.totalM3());
  }
}
