package dev.wetwell.historian.history.table;

import java.time.Instant;

/** Times as the file has them. */
public final class Millis {
  private static final Instant FIRST = Instant.ofEpochMilli(-(1L << 60));
  private static final Instant LAST = Instant.ofEpochMilli(1L << 60);

  private Millis() {}

  /** The first whole millisecond that is not before the time, however far away that is. */
  public static long of(Instant time) {
    Instant near = time.isBefore(FIRST) ? FIRST : time.isAfter(LAST) ? LAST : time;
    return near.plusNanos(999_999).toEpochMilli();
  }

  static long floor(long time, long step) {
    return Math.floorDiv(time, step) * step;
  }

  static long ceiling(long time, long step) {
    return floor(time + step - 1, step);
  }
}
