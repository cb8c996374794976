package dev.wetwell.hmi.web;

import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import java.util.function.LongSupplier;

/** Tells whether the scan still runs, by no clock that can be set. It must be asked often. */
final class ScanMonitor {
  /** As with the outputs, which expire after this or three periods. */
  private static final long TIMEOUT_MS = 2000;

  private final StationView view;
  private final LongSupplier clockMs;
  private long scannedAtMs;
  private long seenAtMs;

  ScanMonitor(StationView view, LongSupplier clockMs) {
    this.view = view;
    this.clockMs = clockMs;
    scannedAtMs = view.snapshot().state().nowMs();
    seenAtMs = clockMs.getAsLong();
  }

  synchronized boolean isScanning() {
    Snapshot latest = view.snapshot();
    long nowMs = clockMs.getAsLong();
    if (latest.state().nowMs() != scannedAtMs) {
      scannedAtMs = latest.state().nowMs();
      seenAtMs = nowMs;
    }
    return nowMs - seenAtMs < Math.max(TIMEOUT_MS, 3 * latest.settings().scanMs());
  }
}
