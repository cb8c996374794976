package dev.wetwell.deploy.run;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceLockTest {
  @TempDir Path folder;

  @Test
  void whatIsSharedIsTheDeviceAndNotTheStationsId() throws Exception {
    try (DeviceLock first = take("one", "127.0.0.1", 502, folder);
        DeviceLock sameId = take("one", "127.0.0.1", 503, folder)) {
      assertEquals(List.of(), first.warnings());
      assertEquals(List.of(), sameId.warnings());
      BadInput refusal = assertThrows(BadInput.class, () -> take("two", "LocalHost", 502, folder));
      assertTrue(refusal.getMessage().contains("already running"), refusal.getMessage());
    }
    take("two", "localhost", 502, folder).close();
  }

  @Test
  void oneFolderInCommonIsEnoughAndNoneStillLetsTheStationRun() throws Exception {
    Path missing = folder.resolve("missing");
    try (DeviceLock first = take("one", "127.0.0.1", 502, missing, folder);
        DeviceLock unlocked = take("one", "127.0.0.1", 502, missing)) {
      assertEquals(1, first.warnings().size());
      assertTrue(unlocked.warnings().get(0).contains(missing.toString()));
      assertThrows(BadInput.class, () -> take("one", "127.0.0.1", 502, folder));
    }
  }

  @Test
  void aRestartWaitsForTheControllerThatIsStopping() throws Exception {
    try (TappedPanel panel = new TappedPanel(StationBuilder.duplex())) {
      Wiring wiring = panel.station.wiring();
      FutureTask<DeviceLock> next = new FutureTask<>(() -> DeviceLock.takeOver(wiring));
      Thread restart = new Thread(next);
      try (DeviceLock unused = DeviceLock.take(wiring)) {
        restart.start();
        await()
            .pollInterval(Duration.ofMillis(5))
            .until(() -> restart.getState() == Thread.State.TIMED_WAITING);
      }
      try (DeviceLock unused = next.get()) {
        assertThrows(BadInput.class, () -> DeviceLock.take(wiring));
      }
    }
  }

  @Test
  void everyUserCanLockTheFile() throws Exception {
    take("one", "127.0.0.1", 502, folder).close();
    assertEquals(
        "rw-rw-rw-",
        PosixFilePermissions.toString(
            Files.getPosixFilePermissions(folder.resolve("wetwell.lock"))));
  }

  private static DeviceLock take(String id, String host, int port, Path... folders)
      throws BadInput {
    StationBuilder draft =
        StationBuilder.duplex()
            .set("station.id", id)
            .set("devices.rio", "{type: modbus-tcp, host: " + host + ", port: " + port + "}");
    return DeviceLock.take(draft.station().wiring(), List.of(folders));
  }
}
