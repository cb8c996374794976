package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TappedBroker;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClaimedOwnerIT {
  private static final String TOPICS = "wetwell/trial/";

  private final Map<String, String> heard = new ConcurrentHashMap<>();

  @Test
  void aNameGivenOverMqttOwnsOnlyTheMaintenanceThatItBegan(@TempDir Path home) throws Exception {
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        TappedBroker broker =
            new TappedBroker(
                TOPICS + "#",
                (topic, message) ->
                    heard.put(topic, new String(message.getPayload(), StandardCharsets.UTF_8)));
        MqttService unused =
            MqttService.start(
                new MqttSettings(
                    new BrokerSettings(broker.address), MqttSettings.CommandRole.OPERATOR),
                bench.served,
                new StatusLine("MQTT", Instant::now))) {
      Caller loggedIn = new Caller("ana", "a test", Role.OPERATOR);
      bench.served.gate().carryOut(loggedIn, "set_maintenance", Map.of("pump", "P1", "on", true));
      bench.awaitPoint("pumps/P1/maintenance", true);
      await("status", "online");

      assertTrue(asAna(broker, "P1", false).contains("until ana or an engineer ends that"));
      asAna(broker, "P2", true);
      bench.awaitPoint("station/maintenance_notes", "P1 by ana; P2 by ana (unverified)");
      assertTrue(asAna(broker, "P2", false).contains("has ended"));
      assertEquals(true, bench.read("pumps/P1/maintenance"));
    }
  }

  private String asAna(TappedBroker broker, String pump, boolean on) throws MqttException {
    String id = UUID.randomUUID().toString();
    String expires = Instant.now().plusSeconds(300).toString();
    broker.publish(
        TOPICS + "commands",
        new Gson()
            .toJson(
                Map.of(
                    "id",
                    id,
                    "expires",
                    expires,
                    "by",
                    "ana",
                    "command",
                    "set_maintenance",
                    "pump",
                    pump,
                    "on",
                    on)));
    return await("commands/result", id);
  }

  private String await(String path, String text) {
    return ServedStationBench.soon()
        .until(() -> heard.getOrDefault(TOPICS + path, ""), last -> last.contains(text));
  }
}
