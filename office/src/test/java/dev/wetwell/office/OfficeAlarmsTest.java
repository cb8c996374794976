package dev.wetwell.office;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.hmi.notify.Notifier;
import dev.wetwell.office.fleet.SilentStation;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfficeAlarmsTest {
  private static final NotifySettings SETTINGS =
      new NotifySettings("Eastside", List.of(), 0, null, ZoneOffset.UTC);
  private static final long GRACE_MS = 120_000;

  @TempDir Path home;

  @Test
  void aLostBrokerCanBeAcknowledgedAtOnceAfterARestartAndStaysSo() throws Exception {
    try (OfficeAlarms callouts = new OfficeAlarms(SETTINGS, home)) {
      resumed(callouts).passed(GRACE_MS, "refused");
    }
    try (OfficeAlarms callouts = new OfficeAlarms(SETTINGS, home)) {
      BrokerMonitor watch = resumed(callouts);
      assertTrue(watch.status().unacknowledged());
      watch.acknowledge();
    }
    try (OfficeAlarms callouts = new OfficeAlarms(SETTINGS, home)) {
      BrokerMonitor watch = resumed(callouts);
      watch.passed(GRACE_MS, "refused");
      assertFalse(watch.status().unacknowledged());
    }
  }

  @Test
  void aRestartKeepsAReturnThatIsYetToBeTold() {
    try (OfficeAlarms callouts = new OfficeAlarms(SETTINGS, home)) {
      for (String id : List.of("back", "retired")) {
        callouts.silent(new SilentStation(id, id, "It has left.", List.of(), Instant.EPOCH, false));
      }
      callouts.back("back");
    }
    try (OfficeAlarms callouts = new OfficeAlarms(SETTINGS, home)) {
      resumed(callouts);
    }
    try (Notifier stored = Notifier.start(SETTINGS, home, (recipient, cause) -> {})) {
      assertEquals(Set.of("silent/back"), stored.keys());
    }
  }

  private static BrokerMonitor resumed(OfficeAlarms callouts) {
    BrokerMonitor watch = new BrokerMonitor(GRACE_MS, callouts);
    callouts.resume(List.of(), watch);
    return watch;
  }
}
