package dev.wetwell.historian.history.sampling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The bounded queue between the scan and the disk. A record stays until it is committed. Samples
 * may fill only half, so they are dropped long before an event is.
 */
public final class HistoryQueue {
  public static final int MAX_BYTES = 8 << 20;

  private final int maxBytes;
  private final Deque<PendingRecord> waiting = new ArrayDeque<>();
  private long serial;
  private int bytes;

  public HistoryQueue(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** False if there is no room. There is always room to say that samples have stopped. */
  synchronized boolean add(long wallMs, long monotonicMs, PendingRecord.Content content) {
    PendingRecord pending = new PendingRecord(serial + 1, wallMs, monotonicMs, content);
    int limit = content instanceof PendingRecord.Changed ? maxBytes / 2 : maxBytes;
    if (bytes + pending.bytes() > limit && !(content instanceof PendingRecord.Stopped)) {
      return false;
    }
    serial++;
    bytes += pending.bytes();
    waiting.add(pending);
    return true;
  }

  synchronized List<PendingRecord> all() {
    return new ArrayList<>(waiting);
  }

  public synchronized void committed(long lastSerial) {
    while (!waiting.isEmpty() && waiting.getFirst().serial() <= lastSerial) {
      bytes -= waiting.removeFirst().bytes();
    }
  }

  /** Whether it should be written without waiting for its time. */
  synchronized boolean isFilling() {
    return bytes > maxBytes / 8;
  }
}
