package dev.wetwell.deploy.protocol;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TappedBroker;
import dev.wetwell.hmi.sparkplug.SparkplugService;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;

final class BySparkplug implements Protocol {
  private static final Map<Integer, Quality> QUALITIES =
      Map.of(192, Quality.GOOD, 500, Quality.UNCERTAIN, 0, Quality.BAD);

  private final Map<String, Metric> heard = new ConcurrentHashMap<>();
  private final TappedBroker broker;
  private final SparkplugService service;

  BySparkplug(ServedStationBench bench) throws IOException, MqttException {
    broker =
        new TappedBroker(
            "spBv1.0/Utility/+/" + bench.served.view().stationId(),
            (topic, message) ->
                Payload.parseFrom(message.getPayload()).getMetricsList().stream()
                    .filter(metric -> !metric.getIsHistorical())
                    .forEach(metric -> heard.put(metric.getName(), metric)));
    MqttSettings settings =
        new MqttSettings(
            new BrokerSettings(broker.address),
            MqttSettings.Format.SPARKPLUG,
            "Utility",
            null,
            null,
            Deadbands.USUAL,
            MqttSettings.HEARTBEAT_MS);
    service = SparkplugService.start(settings, bench.served, new StatusLine(name(), Instant::now));
  }

  @Override
  public String name() {
    return "Sparkplug";
  }

  @Override
  public Map<String, PointValue> read(List<Point> points) {
    Map<String, PointValue> values = new HashMap<>();
    for (Point point : points) {
      Metric metric = heard.get(point.id());
      if (metric != null) {
        int at = metric.getProperties().getKeysList().indexOf("Quality");
        Quality quality = QUALITIES.get(metric.getProperties().getValues(at).getIntValue());
        values.put(point.id(), new PointValue(value(metric), quality));
      }
    }
    return values;
  }

  @Override
  public void close() throws MqttException {
    service.close();
    broker.close();
  }

  private static Object value(Metric metric) {
    return switch (metric.getValueCase()) {
      case BOOLEAN_VALUE -> metric.getBooleanValue();
      case LONG_VALUE -> metric.getLongValue();
      case DOUBLE_VALUE -> metric.getDoubleValue();
      case STRING_VALUE -> metric.getStringValue();
      default -> null;
    };
  }
}
