package dev.wetwell.controller.scan;

import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.InputImage;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;

/**
 * How the program itself is doing since it started: its scans, its devices and its other parts. The
 * logic never reads it. Any thread may, and nothing here waits.
 */
public final class Diagnostics {
  private final FieldExchange field;
  private final StationClock clock;
  private final long startedAtMs;
  private final Stopwatch scans = new Stopwatch();
  private final Stopwatch lateness = new Stopwatch();
  private final ConcurrentNavigableMap<String, StatusLine> lines = new ConcurrentSkipListMap<>();

  Diagnostics(FieldExchange field, StationClock clock) {
    this.field = field;
    this.clock = clock;
    startedAtMs = clock.nowMs();
  }

  void scanned(long nowMs, long tookNanos, long lateMs) {
    scans.add(tookNanos, nowMs);
    lateness.add(TimeUnit.MILLISECONDS.toNanos(lateMs), nowMs);
  }

  public Instant time() {
    return clock.wallTime();
  }

  public long uptimeMs() {
    return clock.nowMs() - startedAtMs;
  }

  public Stopwatch.Times scans() {
    return scans.times();
  }

  /** By how much each scan began more than a period after the one before. */
  public Stopwatch.Times lateness() {
    return lateness.times();
  }

  /** The inputs as the devices give them now, whatever a shadow's logic is shown. */
  public InputImage inputs() {
    FieldExchange.Readings readings = field.readings();
    return new InputImage(clock.nowMs(), readings.bySlot());
  }

  public DeviceStatistics tally(Device device) {
    return field.tally(device);
  }

  /** The line of the part with this name, made at the first call. Names come from the file. */
  public StatusLine line(String part) {
    StatusLine fresh = new StatusLine(part, clock::wallTime);
    return lines.computeIfAbsent(fresh.part(), unused -> fresh);
  }

  /** In the order of their names. */
  public List<StatusLine> lines() {
    return List.copyOf(lines.values());
  }
}
