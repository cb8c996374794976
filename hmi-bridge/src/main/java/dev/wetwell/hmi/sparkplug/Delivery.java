package dev.wetwell.hmi.sparkplug;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How far the host can be taken to have heard. QoS 0 gives no receipt, so what was sent counts only
 * once the connection has outlived it by longer than a dead one could go unnoticed.
 */
final class Delivery {
  static final long SAVE_MS = 300_000;
  private static final long NOTE_MS = 1000;

  private record Sent(Instant upTo, long atMs) {}

  private final NodeState ledger;
  private final long doubtMs;
  private final Deque<Sent> doubtful = new ArrayDeque<>();
  private long savedAtMs;

  Delivery(NodeState ledger, Duration doubt, long nowMs) {
    this.ledger = ledger;
    doubtMs = doubt.toMillis();
    savedAtMs = nowMs;
  }

  /** The connection seems well, and all that happened before {@code upTo} has gone into it. */
  void sent(Instant upTo, long nowMs) {
    if (doubtful.isEmpty() || nowMs - doubtful.getLast().atMs() >= NOTE_MS) {
      doubtful.add(new Sent(upTo, nowMs));
    }
    while (!doubtful.isEmpty() && nowMs - doubtful.getFirst().atMs() >= doubtMs) {
      ledger.delivered(doubtful.removeFirst().upTo());
    }
    if (nowMs - savedAtMs >= SAVE_MS) {
      savedAtMs = nowMs;
      ledger.save();
    }
  }
}
