package dev.wetwell.hmi.mqtt;

import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.StatusLine;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one broker supplied with the station's points, from a thread of its own. */
public final class MqttService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttService.class);
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final long RETRY_MS = 1000;
  private static final long CLOSE_MS = 1400;

  private final URI broker;
  private final StationView station;
  private final Duration patience;
  private final ClientId id;
  private final StatusLine status;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "mqtt");
  private boolean outageLogged;

  private MqttService(URI broker, StationView station, Duration patience, StatusLine status) {
    this.status = status;
    this.broker = broker;
    this.station = station;
    this.patience = patience;
    id = ClientId.take(station.stationId(), broker);
  }

  /** Returns at once. A broker that is absent or lost is tried again for ever. */
  public static MqttService start(MqttSettings settings, StationView station, StatusLine status) {
    return start(settings, station, PATIENCE, status);
  }

  /** Where nobody reads its status. */
  public static MqttService start(MqttSettings settings, StationView station) {
    return start(settings, station, PATIENCE);
  }

  static MqttService start(MqttSettings settings, StationView station, Duration patience) {
    return start(settings, station, patience, new StatusLine("MQTT", Instant::now));
  }

  private static MqttService start(
      MqttSettings settings, StationView station, Duration patience, StatusLine status) {
    MqttService service = new MqttService(settings.broker(), station, patience, status);
    service.thread.setDaemon(true);
    service.thread.start();
    return service;
  }

  /** Publishes "offline" and leaves. Returns within 1.5 s, whatever the broker does. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(CLOSE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      do {
        connectAndPublish();
      } while (!closing.await(RETRY_MS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      id.release();
    }
  }

  private void connectAndPublish() throws InterruptedException {
    try (BrokerLink link = new BrokerLink(broker, id, patience)) {
      new JsonSession(link, station, closing).run(this::logOnline);
    } catch (MqttException | IOException | RuntimeException e) {
      logOutage(e);
    }
  }

  private void logOnline() {
    outageLogged = false;
    status.working("Connected, and publishing JSON");
    LOG.info("Publishing to the MQTT broker {}", broker);
  }

  private void logOutage(Exception failure) {
    LOG.debug("MQTT broker {}", broker, failure);
    status.failing("No link: " + why(failure));
    if (!outageLogged && closing.getCount() > 0) {
      outageLogged = true;
      LOG.warn("No link to the MQTT broker {}: {}. Trying until it answers", broker, why(failure));
    }
  }

  private static String why(Throwable failure) {
    Throwable cause = failure.getCause();
    Throwable telling = cause != null && cause.getMessage() != null ? cause : failure;
    return Objects.requireNonNullElse(telling.getMessage(), telling.toString());
  }
}
