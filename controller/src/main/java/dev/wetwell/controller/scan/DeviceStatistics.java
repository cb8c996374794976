package dev.wetwell.controller.scan;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** How one device has answered since the start. Its bus counts, and any thread may read. */
public final class DeviceStatistics {
  /** The ways in which a request goes wrong. */
  public enum Failure {
    READ_UNANSWERED,
    READ_REFUSED,
    WRITE_UNANSWERED,
    WRITE_REFUSED
  }

  /** The latest of them. */
  public record LastFailure(Failure kind, String cause, Instant time) {}

  private final Stopwatch polls = new Stopwatch();
  private final AtomicLongArray failures = new AtomicLongArray(Failure.values().length);
  private volatile @Nullable LastFailure last;

  DeviceStatistics() {}

  /** A poll that the device answered, if only by a refusal. */
  public void answered(long nanos, long nowMs) {
    polls.add(nanos, nowMs);
  }

  @SuppressWarnings("EnumOrdinal")
  public void failed(Failure kind, String cause, Instant time) {
    last = new LastFailure(kind, cause, time);
    failures.incrementAndGet(kind.ordinal());
  }

  public Stopwatch.Times polls() {
    return polls.times();
  }

  @SuppressWarnings("EnumOrdinal")
  public long count(Failure kind) {
    return failures.get(kind.ordinal());
  }

  public @Nullable LastFailure lastFailure() {
    return last;
  }
}
