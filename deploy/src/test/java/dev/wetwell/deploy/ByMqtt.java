package dev.wetwell.deploy;

import com.google.gson.JsonParser;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.Value;
import dev.wetwell.hmi.mqtt.EmbeddedBroker;
import dev.wetwell.hmi.mqtt.MqttService;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

final class ByMqtt implements Protocol {
  private final Map<String, String> heard = new ConcurrentHashMap<>();
  private final EmbeddedBroker broker = EmbeddedBroker.start(0);
  private final String prefix;
  private final MqttClient client;
  private final MqttService service;

  ByMqtt(ServedBench bench) throws IOException, MqttException {
    String address = "tcp://127.0.0.1:" + broker.port();
    prefix = "wetwell/" + bench.served.view().stationId() + "/";
    client = new MqttClient(address, "office", new MemoryPersistence());
    client.connect();
    client.subscribe(
        prefix + "#",
        1,
        (topic, message) ->
            heard.put(topic, new String(message.getPayload(), StandardCharsets.UTF_8)));
    service = MqttService.start(new MqttSettings(URI.create(address)), bench.served.view());
  }

  @Override
  public String name() {
    return "MQTT";
  }

  @Override
  public Map<String, Value> read(List<Point> points) {
    Map<String, Value> values = new HashMap<>();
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
    client.disconnect(0);
    client.close();
    broker.close();
  }
}
