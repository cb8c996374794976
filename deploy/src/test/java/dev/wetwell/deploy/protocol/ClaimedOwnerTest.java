package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClaimedOwnerTest {
  @Test
  void aNameGivenOverMqttOwnsOnlyTheMaintenanceThatItBegan(@TempDir Path home) throws Exception {
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        ByMqtt mqtt = new ByMqtt(bench)) {
      Caller loggedIn = new Caller("operator", "a test", Role.OPERATOR);
      bench.served.gate().carryOut(loggedIn, "set_maintenance", Map.of("pump", "P1", "on", true));
      bench.awaitPoint("pumps/P1/maintenance", true);

      assertFalse(mqtt.give(Role.OPERATOR, "set_maintenance", Map.of("pump", "P1", "on", false)));
      assertTrue(mqtt.give(Role.OPERATOR, "set_maintenance", Map.of("pump", "P2", "on", true)));
      bench.awaitPoint("station/maintenance_notes", "P1 by operator; P2 by operator (unverified)");
      assertTrue(mqtt.give(Role.OPERATOR, "set_maintenance", Map.of("pump", "P2", "on", false)));
      assertEquals(true, bench.read("pumps/P1/maintenance"));
    }
  }
}
