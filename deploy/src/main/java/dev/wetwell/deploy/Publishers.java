package dev.wetwell.deploy;

import dev.wetwell.hmi.web.WebService;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.hmi.modbus.ModbusService;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.hmi.opcua.OpcUaService;
import dev.wetwell.hmi.station.ServedStation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A station's telemetry. Control never waits for it, nor one protocol for another. */
final class Publishers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publishers.class);
  private static final Duration RETRY = Duration.ofSeconds(5);
  private static final Duration CLOSE_WITHIN = Duration.ofSeconds(4);

  private final List<Publisher> publishers = new ArrayList<>();

  private Publishers() {}

  static Publishers start(Telemetry telemetry, ServedStation station) {
    Publishers all = new Publishers();
    for (MqttSettings broker : telemetry.mqtt()) {
      all.add("MQTT", () -> MqttService.start(broker, station.view())::close);
    }
    OpcUaSettings opcUa = telemetry.opcUa();
    if (opcUa != null) {
      all.add(
          "OPC UA",
          () -> {
            OpcUaService service = OpcUaService.start(opcUa, station);
            LOG.info("OPC UA is at {}", service.endpoint());
            return service::close;
          });
    }
    ModbusServerSettings modbus = telemetry.modbus();
    if (modbus != null) {
      all.add(
          "Modbus",
          () -> {
            ModbusService service = ModbusService.start(modbus, station);
            LOG.info(
                "Modbus TCP is at {} port {}{}",
                modbus.host(),
                service.port(),
                modbus.writers().isEmpty() ? ", read-only" : "");
            return service::close;
          });
    }
    WebSettings web = telemetry.web();
    if (web != null) {
      all.add("the web page", () -> {
            WebService service = WebService.start(web, station, List.of());
            LOG.info("The web page is at {}", service.address());
            return service::close;
          });
    }
    return all;
  }

  @Override
  public void close() {
    long untilNanos = System.nanoTime() + CLOSE_WITHIN.toNanos();
    publishers.forEach(Publisher::beginClosing);
    try {
      for (Publisher publisher : publishers) {
        publisher.awaitClosed(untilNanos);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void add(String name, Publisher.Starter starter) {
    publishers.add(Publisher.start(name, RETRY, starter));
  }
}
