package dev.wetwell.historian.recorder;

import dev.wetwell.historian.folder.StoreHealth;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** What waits for the disk. It stays until the disk takes it, however often that fails. */
final class IncidentQueue {
  /** Once this much waits, only the end of the open record is added. */
  static final int FULL_BYTES = 2 << 20;

  static final long SLOW_S = 10;

  /** A disk, which may fail or hang. */
  interface Disk {
    void write(RecordChunk chunk) throws IOException;
  }

  private final Queue<RecordChunk> chunks = new ConcurrentLinkedQueue<>();
  private final AtomicLong bytes = new AtomicLong();
  private final Disk disk;
  private final StoreHealth health;
  private final LongSupplier nanoTime;
  private OptionalLong writingSinceNs = OptionalLong.empty();

  IncidentQueue(Disk disk, StoreHealth health, LongSupplier nanoTime) {
    this.disk = disk;
    this.health = health;
    this.nanoTime = nanoTime;
  }

  void add(RecordChunk chunk) {
    bytes.addAndGet(chunk.bytes().length);
    chunks.add(chunk);
  }

  boolean hasRoom() {
    return bytes.get() < FULL_BYTES;
  }

  /** Writes all that waits, or returns false at the first failure. */
  boolean write() {
    for (RecordChunk chunk = chunks.peek(); chunk != null; chunk = chunks.peek()) {
      writing(OptionalLong.of(nanoTime.getAsLong()));
      try {
        disk.write(chunk);
      } catch (IOException | RuntimeException e) {
        health.failed(e);
        return false;
      } finally {
        writing(OptionalLong.empty());
      }
      chunks.remove();
      bytes.addAndGet(-chunk.bytes().length);
    }
    health.works();
    return true;
  }

  /** Reports a write that hangs. Call it from another thread than the writer's. */
  synchronized void checkForHang() {
    if (writingSinceNs.isPresent()
        && nanoTime.getAsLong() - writingSinceNs.getAsLong() > TimeUnit.SECONDS.toNanos(SLOW_S)) {
      health.failed("the disk has taken more than " + SLOW_S + " s over one write");
    }
  }

  private synchronized void writing(OptionalLong sinceNs) {
    writingSinceNs = sinceNs;
  }
}
