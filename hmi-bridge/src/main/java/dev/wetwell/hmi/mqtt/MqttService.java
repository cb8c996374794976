package dev.wetwell.hmi.mqtt;

import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.scan.Troubles;
import java.time.Duration;
import java.time.Instant;

/** Keeps one broker supplied with the station's points, from a thread of its own. */
public final class MqttService implements AutoCloseable {
  private final BrokerConnection connection;

  private MqttService(
      MqttSettings settings, StationView station, Duration patience, StatusLine status) {
    BrokerConnection.Timing usual = BrokerConnection.Timing.USUAL;
    connection =
        BrokerConnection.start(
            settings.broker(),
            station.stationId(),
            status,
            new Troubles(),
            new BrokerConnection.Timing(patience, usual.retry(), usual.alarm()),
            link -> new JsonSession(link, station, settings.deadbands()).run());
  }

  /** Returns at once. A broker that is absent or lost is tried again for ever. */
  public static MqttService start(MqttSettings settings, StationView station, StatusLine status) {
    return new MqttService(settings, station, BrokerConnection.Timing.USUAL.patience(), status);
  }

  /** Where nobody reads its status. */
  public static MqttService start(MqttSettings settings, StationView station) {
    return start(settings, station, BrokerConnection.Timing.USUAL.patience());
  }

  static MqttService start(MqttSettings settings, StationView station, Duration patience) {
    return new MqttService(settings, station, patience, new StatusLine("MQTT", Instant::now));
  }

  /** Publishes "offline" and leaves. Returns within 1.5 s, whatever the broker does. */
  @Override
  public void close() {
    connection.close();
  }
}
