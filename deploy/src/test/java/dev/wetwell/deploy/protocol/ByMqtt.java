package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TappedBroker;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.mqtt.MqttService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

final class ByMqtt implements Protocol.Commanding {
  private final Map<String, String> heard = new ConcurrentHashMap<>();
  private final TappedBroker broker;
  private final String prefix;
  private final ServedStationBench bench;
  private MqttService service;
  private @Nullable Role role;

  ByMqtt(ServedStationBench bench) throws IOException, MqttException {
    this.bench = bench;
    prefix = "wetwell/" + bench.served.view().stationId() + "/";
    broker =
        new TappedBroker(
            prefix + "#",
            (topic, message) ->
                heard.put(topic, new String(message.getPayload(), StandardCharsets.UTF_8)));
    service = serve(null);
  }

  private MqttService serve(MqttSettings.@Nullable CommandRole commands) {
    return MqttService.start(
        new MqttSettings(new BrokerSettings(broker.address), commands),
        bench.served,
        new StatusLine("MQTT", Instant::now));
  }

  @Override
  public boolean give(@Nullable Role as, String command, Map<String, ?> arguments)
      throws MqttException {
    JsonObject body = new Gson().toJsonTree(arguments).getAsJsonObject();
    String id = UUID.randomUUID().toString();
    body.addProperty("id", id);
    body.addProperty("expires", Instant.now().plusSeconds(300).toString());
    body.addProperty("by", Objects.requireNonNull(as).key());
    body.addProperty("command", command);
    if (as != role) {
      role = as;
      service.close();
      await("status", "offline");
      service = serve(MqttSettings.CommandRole.valueOf(as.name()));
      await("status", "online");
    }
    broker.publish(prefix + "commands", body.toString());
    String result = await("commands/result", id);
    boolean done = result.contains("\"done\":true");
    assertTrue(done || result.contains("needs the role"), result);
    return done;
  }

  private String await(String path, String text) {
    return ServedStationBench.soon()
        .until(() -> heard.getOrDefault(prefix + path, ""), last -> last.contains(text));
  }

  @Override
  public String name() {
    return "MQTT";
  }

  @Override
  public Map<String, PointValue> read(List<Point> points) {
    Map<String, PointValue> values = new HashMap<>();
    for (Point point : points) {
      String json = heard.get(prefix + point.id());
      if (json != null) {
        values.put(point.id(), ByHttp.value(point, JsonParser.parseString(json).getAsJsonObject()));
      }
    }
    return values;
  }

  @Override
  public void close() throws MqttException {
    service.close();
    broker.close();
  }
}
