package dev.wetwell.hmi.sparkplug;

import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.hmi.station.ServedStation;

/** The station as a Sparkplug B edge node. */
public final class SparkplugService implements AutoCloseable {
  private SparkplugService() {}

  public static SparkplugService start(
      MqttSettings settings, ServedStation station, StatusLine status) {
    return new SparkplugService();
  }

  @Override
  public void close() {}
}
