package dev.wetwell.controller.scan;

/** How long something takes, time after time. One thread adds, any may read, and neither waits. */
public final class Stopwatch {
  private static final long MINUTE_MS = 60_000;

  /**
   * All the times so far.
   *
   * @param longestLatelyNanos in this minute and the one before, as of the last time taken
   */
  public record Times(
      long count, long totalNanos, long lastNanos, long longestLatelyNanos, long longestNanos) {
    public static final Times NONE = new Times(0, 0, 0, 0, 0);
  }

  private volatile Times times = Times.NONE;
  private long minute;
  private long longestThisMinute;
  private long longestLastMinute;

  void add(long nanos, long nowMs) {
    long now = Math.floorDiv(nowMs, MINUTE_MS);
    if (now != minute) {
      longestLastMinute = now == minute + 1 ? longestThisMinute : 0;
      longestThisMinute = 0;
      minute = now;
    }
    longestThisMinute = Math.max(longestThisMinute, nanos);
    Times before = times;
    times =
        new Times(
            before.count() + 1,
            before.totalNanos() + nanos,
            nanos,
            Math.max(longestThisMinute, longestLastMinute),
            Math.max(before.longestNanos(), nanos));
  }

  Times times() {
    return times;
  }
}
