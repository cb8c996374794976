package dev.wetwell.deploy;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.hmi.opcua.OpcUaService;
import dev.wetwell.hmi.station.ServedStation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A station's telemetry. It starts on its own thread and keeps trying, so control never waits. */
final class Publishers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publishers.class);
  private static final long RETRY_S = 5;
  private static final long CLOSE_WITHIN_MS = 4000;

  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;

  private Publishers(Telemetry telemetry, ServedStation station) {
    thread = new Thread(() -> serve(telemetry, station), "telemetry");
    thread.setDaemon(true);
  }

  static Publishers start(Telemetry telemetry, ServedStation station) {
    Publishers publishers = new Publishers(telemetry, station);
    publishers.thread.start();
    return publishers;
  }

  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(CLOSE_WITHIN_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve(Telemetry telemetry, ServedStation station) {
    List<MqttService> brokers =
        telemetry.mqtt().stream().map(broker -> MqttService.start(broker, station.view())).toList();
    Optional<OpcUaService> opcUa = Optional.empty();
    try {
      OpcUaSettings settings = telemetry.opcUa();
      opcUa = settings == null ? Optional.empty() : startOpcUa(settings, station);
      closing.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      brokers.forEach(MqttService::close);
      opcUa.ifPresent(OpcUaService::close);
    }
  }

  private Optional<OpcUaService> startOpcUa(OpcUaSettings settings, ServedStation station)
      throws InterruptedException {
    boolean told = false;
    do {
      try {
        OpcUaService service = OpcUaService.start(settings, station);
        LOG.info("OPC UA is at {}", service.endpoint());
        return Optional.of(service);
      } catch (IOException e) {
        if (!told) {
          LOG.error(
              "{} Control goes on, and OPC UA is tried again every {} s.", e.getMessage(), RETRY_S);
        }
        told = true;
      }
    } while (!closing.await(RETRY_S, TimeUnit.SECONDS));
    return Optional.empty();
  }
}
