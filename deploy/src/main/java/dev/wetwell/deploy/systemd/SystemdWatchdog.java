package dev.wetwell.deploy.systemd;

import dev.wetwell.controller.point.StationView;
import dev.wetwell.foundation.thread.Worker;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds systemd's watchdog for as long as scans are completed. It looks on from a thread of its
 * own, so the scan does nothing for it and cannot be held up by it.
 */
public final class SystemdWatchdog {
  private static final Logger LOG = LoggerFactory.getLogger(SystemdWatchdog.class);
  private static final long LOOK_EVERY_MS = 1000;
  private static final int LOOKS_IN_A_LIMIT = 4;
  private static final int SCANS_IN_A_LIMIT = 3;

  private final Supervisor systemd;
  private final LongSupplier lastScanMs;
  private final long lookEveryMs;
  private final String ready;
  private long seenScanMs;
  private boolean toldReady;
  private boolean failing;

  /** The limit is the unit's {@code WatchdogSec}, or 0 if it has none. */
  SystemdWatchdog(Supervisor systemd, LongSupplier lastScanMs, long periodMs, long limitMs) {
    this.systemd = systemd;
    this.lastScanMs = lastScanMs;
    seenScanMs = lastScanMs.getAsLong();
    lookEveryMs =
        limitMs > 0
            ? Math.max(1, Math.min(LOOK_EVERY_MS, limitMs / LOOKS_IN_A_LIMIT))
            : LOOK_EVERY_MS;
    // A station that scans slowly would otherwise be restarted between two scans.
    long neededMs = SCANS_IN_A_LIMIT * periodMs;
    ready =
        limitMs > 0 && neededMs > limitMs
            ? "READY=1\nWATCHDOG_USEC=" + TimeUnit.MILLISECONDS.toMicros(neededMs)
            : "READY=1";
  }

  /** Returns at once. Does nothing unless systemd has asked for notifications. */
  public static void follow(StationView station) {
    Map<String, String> environment = System.getenv();
    String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
    if (socket.isEmpty()) {
      return;
    }
    String limitUs = environment.getOrDefault("WATCHDOG_USEC", "");
    Worker.Work watch =
        self ->
            new SystemdWatchdog(
                    new NotifySocket(socket).orElse(new NotifyProgram(socket)),
                    () -> station.snapshot().state().nowMs(),
                    station.snapshot().settings().scanMs(),
                    limitUs.matches("\\d{1,18}") ? Long.parseLong(limitUs) / 1000 : 0)
                .run();
    new Worker("watchdog", watch).start();
  }

  private void run() throws InterruptedException {
    while (true) {
      // The wait comes first, so that the first outputs are out before a library is loaded.
      Thread.sleep(lookEveryMs);
      look();
    }
  }

  void look() throws InterruptedException {
    try {
      if (!toldReady) {
        systemd.tell(ready);
        toldReady = true;
      }
      long scanMs = lastScanMs.getAsLong();
      if (scanMs != seenScanMs) {
        systemd.tell("WATCHDOG=1");
        seenScanMs = scanMs;
        failing = false;
      }
    } catch (IOException e) {
      if (!failing) {
        LOG.warn("Cannot notify systemd, which may restart the controller: {}", e.getMessage());
      }
      failing = true;
    }
  }
}
