package dev.wetwell.hmi.sample;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.signal.Quality;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A point at one scan.
 *
 * @param value null exactly when the quality is bad
 */
public record Sample(Point point, @Nullable Object value, Quality quality, Instant time) {
  private static final Logger LOG = LoggerFactory.getLogger(Sample.class);
  private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

  /** Never throws: a point that cannot be read is bad, and must not silence the others. */
  public static Sample of(Point point, Snapshot snapshot) {
    try {
      PointValue read = point.read(snapshot);
      if (isUsable(read)) {
        return new Sample(point, read.value(), read.quality(), snapshot.time());
      }
    } catch (RuntimeException e) {
      if (REPORTED.add(point.id())) {
        LOG.error("Cannot read the point {}; it is sent as bad", point.id(), e);
      }
    }
    return new Sample(point, null, Quality.BAD, snapshot.time());
  }

  private static boolean isUsable(PointValue read) {
    return read.quality() != Quality.BAD
        && (read.value() instanceof Double number ? Double.isFinite(number) : read.value() != null);
  }
}
