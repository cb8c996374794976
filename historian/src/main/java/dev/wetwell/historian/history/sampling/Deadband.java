package dev.wetwell.historian.history.sampling;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import org.jspecify.annotations.Nullable;

/** Decides which of a point's values are worth keeping. */
final class Deadband {
  /** A noisy number is kept once a second at most, unless it leaps by so many bands. */
  private static final long MIN_APART_MS = 1000;

  private static final int LEAP = 10;

  /** After this, a change too small for the band is kept too. */
  private static final long SETTLES_MS = 900_000;

  private record Band(double least, double share) {}

  private final Band band;
  private @Nullable PointValue kept;
  private long keptAtMs;

  Deadband(Point point) {
    boolean isNormalStage =
        point.owner().kind() == Owner.Kind.STAGE && point.owner().parent() == null;
    band = isNormalStage ? new Band(0, 0) : band(point);
  }

  /** The next value is kept, whatever it is. */
  void forget() {
    kept = null;
  }

  boolean keeps(PointValue value, long nowMs) {
    if (kept != null && !differs(kept, value, nowMs - keptAtMs)) {
      return false;
    }
    kept = value;
    keptAtMs = nowMs;
    return true;
  }

  private boolean differs(PointValue before, PointValue now, long ageMs) {
    if (before.quality() == now.quality()
        && before.value() instanceof Double old
        && now.value() instanceof Double fresh
        && ageMs < SETTLES_MS) {
      double width = Math.max(band.least(), band.share() * Math.abs(old));
      return Math.abs(fresh - old) > (ageMs < MIN_APART_MS ? LEAP * width : width);
    }
    return !before.equals(now);
  }

  private static Band band(Point point) {
    String unit = point.unit();
    // A site input in litres or gallons is a small tank's, for which this band is too wide.
    double perM3 = UnitConversion.factor("m3", unit);
    if (!Double.isNaN(perM3) && point.owner().kind() != Owner.Kind.SITE_SIGNAL) {
      return new Band(10 * perM3, 0);
    }
    return switch (unit) {
      case "m", "ft" -> new Band(0.02 * UnitConversion.factor("m", unit), 0);
      case "L/s", "gpm" -> new Band(UnitConversion.factor("L/s", unit), 0.05);
      case "m3", "ft3" -> new Band(10 * perM3, 0);
      case "A" -> new Band(0.2, 0.02);
      case "%" -> new Band(1, 0);
      case "h" -> new Band(0.1, 0);
      case "s" -> new Band(60, 0.25);
      default -> new Band(0.001, 0.01);
    };
  }
}
