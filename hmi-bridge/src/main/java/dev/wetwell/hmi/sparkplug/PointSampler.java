package dev.wetwell.hmi.sparkplug;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.sample.Sample;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/**
 * Samples points. A host reads silence as "unchanged", so after a stopped scan they become
 * uncertain.
 */
final class PointSampler {
  static final long STALE_MS = 30_000;

  private Instant scanned = Instant.MIN;
  private long seenAtMs;

  List<Sample> of(Collection<Point> points, Snapshot snapshot, long nowMs) {
    if (!snapshot.time().equals(scanned)) {
      scanned = snapshot.time();
      seenAtMs = nowMs;
    }
    boolean stale = nowMs - seenAtMs >= STALE_MS;
    return points.stream()
        .map(point -> Sample.of(point, snapshot))
        .map(sample -> stale && sample.quality() == Quality.GOOD ? uncertain(sample) : sample)
        .toList();
  }

  private static Sample uncertain(Sample sample) {
    return new Sample(sample.point(), sample.value(), Quality.UNCERTAIN, sample.time());
  }
}
