package dev.wetwell.deploy.systemd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class WatchdogTest {
  private final AtomicLong lastScanMs = new AtomicLong();
  @TempDir Path folder;

  @Test
  void onlyCompletedScansFeedIt() throws Exception {
    try (FakeSystemd systemd = new FakeSystemd(socket())) {
      SystemdWatchdog watchdog = watchdog(100, 10_000);
      watchdog.look();
      assertEquals(List.of("READY=1"), systemd.heard());

      scanAndLook(watchdog);
      assertEquals(List.of("WATCHDOG=1"), systemd.heard());

      watchdog.look();
      watchdog.look();
      assertEquals(List.of(), systemd.heard(), "the scan has stalled");

      scanAndLook(watchdog);
      assertEquals(List.of("WATCHDOG=1"), systemd.heard());
    }
  }

  @Test
  void aSlowScanLengthensTheLimitButSetsNoneWhereThereIsNone() throws Exception {
    try (FakeSystemd systemd = new FakeSystemd(socket())) {
      watchdog(60_000, 10_000).look();
      watchdog(60_000, 0).look();
      assertEquals(List.of("READY=1\nWATCHDOG_USEC=180000000", "READY=1"), systemd.heard());
    }
  }

  @Test
  void whatCouldNotBeSentIsSentAtTheNextLook() throws Exception {
    SystemdWatchdog watchdog = watchdog(100, 10_000);
    scanAndLook(watchdog);
    try (FakeSystemd systemd = new FakeSystemd(socket())) {
      watchdog.look();
      assertEquals(List.of("READY=1", "WATCHDOG=1"), systemd.heard());
    }
  }

  @Test
  void anAbstractSocketIsReachedAsTheSpareOfOneThatFails() throws Exception {
    try (FakeSystemd systemd = new FakeSystemd("@" + socket())) {
      new NotifySocket(socket()).orElse(new NotifySocket("@" + socket())).tell("READY=1");
      assertEquals(List.of("READY=1"), systemd.heard());
    }
  }

  @Test
  void aListenerThatNeverReadsGivesAnErrorAndNoWait() {
    try (FakeSystemd unused = new FakeSystemd(socket())) {
      Supervisor systemd = new NotifySocket(socket());
      assertThrows(
          IOException.class,
          () -> {
            for (int sent = 0; sent < 100_000; sent++) {
              systemd.tell("WATCHDOG=1");
            }
          });
    }
  }

  private void scanAndLook(SystemdWatchdog watchdog) throws InterruptedException {
    lastScanMs.addAndGet(100);
    watchdog.look();
  }

  private SystemdWatchdog watchdog(long periodMs, long limitMs) {
    return new SystemdWatchdog(new NotifySocket(socket()), lastScanMs::get, periodMs, limitMs);
  }

  private String socket() {
    return folder.resolve("notify").toString();
  }
}
