package dev.wetwell.deploy.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.controller.State;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.historian.StationStorage;
import dev.wetwell.historian.folder.DataFolder;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DemoFloodIT {
  @Test
  void itReplaysAsItRanAndLeavesTheStationAtRest() throws Exception {
    try (DemoFolder folder = new DemoFolder()) {
      Path file = folder.writeStationFile();
      DataFolder data = new DataFolder(folder.dataDir());
      DemoFlood.play(file, data, Instant.parse("2026-03-03T12:00:00Z"));

      JsonObject replay =
          ServedStationBench.soon()
              .until(
                  () ->
                      Cli.run("replay", "--data-dir", folder.dataDir().toString(), "--json").json(),
                  json -> json.get("ending").getAsString().equals("over"));
      assertTrue(replay.get("identical").getAsBoolean());
      JsonObject account = replay.getAsJsonObject("account");
      assertEquals("trip", account.get("cause_kind").getAsString());
      assertTrue(account.get("outcome").getAsString().startsWith("The well overflowed"));

      try (StationStorage storage = StationStorage.open(file, data)) {
        State next = storage.activeSettings().control().boot(storage.retained());
        assertEquals(0, next.lineup().order().pumps().get(0));
        assertTrue(
            next.alarms().states().stream()
                .allMatch(alarm -> alarm.status() == AlarmState.Status.NORMAL));
      }
    }
  }
}
