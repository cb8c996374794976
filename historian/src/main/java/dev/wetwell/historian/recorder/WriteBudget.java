package dev.wetwell.historian.recorder;

import dev.wetwell.controller.signal.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much records may write, so that a flapping alarm does not wear the card. It fills again with
 * time. The last of it is kept for an alarm that has had no record lately.
 */
final class WriteBudget {
  static final long FULL_BYTES = 15_000_000;
  static final long DAILY_BYTES = 10_000_000;

  /** What a sync costs beyond the data: a part-filled block, and the file system's journal. */
  static final int SYNC_BYTES = 16 << 10;

  private static final long RESERVE_BYTES = 4_000_000;

  /** No record is begun that would have to end at once. */
  private static final long TO_BEGIN_BYTES = 1_000_000;

  private static final long LATELY_MS = 6 * 3_600_000;
  private static final double DAY_MS = 86_400_000;

  private final Map<String, Long> recordedAtMs = new HashMap<>();
  private double leftBytes = FULL_BYTES;
  private long nowMs = Times.LONG_AGO;
  private long reserveOpenUntilMs = Times.LONG_AGO;

  void advance(long toMs, List<String> risen) {
    leftBytes = Math.min(FULL_BYTES, leftBytes + (toMs - nowMs) / DAY_MS * DAILY_BYTES);
    nowMs = toMs;
    for (String alarm : risen) {
      if (nowMs >= recordedAtMs.getOrDefault(alarm, Times.LONG_AGO) + LATELY_MS) {
        reserveOpenUntilMs = nowMs + IncidentTrigger.AFTER_MS;
      }
    }
  }

  void recorded(List<String> alarms) {
    alarms.forEach(alarm -> recordedAtMs.put(alarm, nowMs));
  }

  void spend(long bytes) {
    leftBytes -= bytes;
  }

  boolean letsBegin() {
    return usableBytes() >= TO_BEGIN_BYTES;
  }

  boolean isSpent() {
    return usableBytes() <= 0;
  }

  private double usableBytes() {
    return nowMs <= reserveOpenUntilMs ? leftBytes : leftBytes - RESERVE_BYTES;
  }
}
