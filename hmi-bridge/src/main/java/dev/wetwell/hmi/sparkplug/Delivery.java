package dev.wetwell.hmi.sparkplug;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Up to what time the host is assumed to have the data. QoS 0 gives no receipt, so what was sent
 * counts only once the connection has outlived it by longer than a dead one could go unnoticed.
 */
final class Delivery {
  static final long SAVE_MS = 300_000;
  private static final long NOTE_MS = 1000;

  private record Sent(Instant upTo, long atMs) {}

  private final NodeState state;
  private final long detectionMs;
  private final Deque<Sent> unconfirmed = new ArrayDeque<>();
  private long savedAtMs;

  Delivery(NodeState state, Duration detectionTime, long nowMs) {
    this.state = state;
    detectionMs = detectionTime.toMillis();
    savedAtMs = nowMs;
  }

  /** The connection seems well, and all that happened before {@code upTo} has gone into it. */
  void sent(Instant upTo, long nowMs) {
    if (unconfirmed.isEmpty() || nowMs - unconfirmed.getLast().atMs() >= NOTE_MS) {
      unconfirmed.add(new Sent(upTo, nowMs));
    }
    while (!unconfirmed.isEmpty() && nowMs - unconfirmed.getFirst().atMs() >= detectionMs) {
      state.delivered(unconfirmed.removeFirst().upTo());
    }
    if (nowMs - savedAtMs >= SAVE_MS) {
      savedAtMs = nowMs;
      state.save();
    }
  }
}
