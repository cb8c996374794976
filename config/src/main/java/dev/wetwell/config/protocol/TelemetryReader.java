package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.controller.StationSettings;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Reads the sections by which a station is published. */
public final class TelemetryReader {
  public static final Keys KEYS =
      new Keys()
          .key("web", WebReader.KEYS, "The page and the HTTP API")
          .key("opcua", OpcUaReader.KEYS, "The OPC UA server")
          .key("mqtt", Kind.list("brokers", 0, 4, MqttReader.KEYS), "The MQTT brokers")
          .key("notifications", NotifyReader.STATION_KEYS, "E-mail and webhooks")
          .key("modbus_server", ModbusServerReader.KEYS, "The Modbus TCP server");

  private TelemetryReader() {}

  /** The station is null where other problems leave it unclear what it has. */
  public static Telemetry read(
      Section file, @Nullable StationSettings station, String name, ZoneId zone) {
    return new Telemetry(
        file.get("opcua").ifGiven(OpcUaReader::read),
        MqttReader.read(file.get("mqtt"), station),
        file.get("modbus_server").ifGiven(value -> ModbusServerReader.read(value, station)),
        file.get("web").ifGiven(WebReader::read),
        NotifyReader.ofStation(file.get("notifications"), name, zone));
  }
}
