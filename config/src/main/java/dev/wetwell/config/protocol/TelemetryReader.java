package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.StationSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code web}, {@code opcua}, {@code mqtt} and {@code modbus_server}. */
public final class TelemetryReader {
  public static final Keys KEYS =
      new Keys()
          .key("web", WebReader.KEYS, "The page and the HTTP API")
          .key("opcua", OpcUaReader.KEYS, "The OPC UA server")
          .key("mqtt", Kind.list("brokers", 0, 4, MqttReader.KEYS), "The MQTT brokers");

  private TelemetryReader() {}

  public static Telemetry read(
      Value web, Value opcUa, Value mqtt, Value modbus, @Nullable StationSettings station) {
    return new Telemetry(
        opcUa.isGiven() ? OpcUaReader.read(opcUa) : null,
        MqttReader.read(mqtt, station),
        modbus.isGiven() ? ModbusServerReader.read(modbus, station) : null,
        web.isGiven() ? WebReader.read(web) : null);
  }

  static Address listen(Value value, int defaultPort) {
    Address fallback = new Address(Address.LOOPBACK, defaultPort);
    String expected = "a port from 1 to 65535, or an address such as " + fallback.authority();
    return value.isGiven()
        ? value.match(expected, text -> Address.parse(text, defaultPort)).orElse(fallback)
        : fallback;
  }

  static boolean anybodyMayRead(Value value) {
    if (value.isGiven() && !value.is("read", "none", "off", "no", "false")) {
      value.refuse("read or none");
    }
    return value.is("read");
  }

  static List<String> names(Value value) {
    String expected = "a host name or an IP address with no port, such as station.example.org";
    return value.list().stream()
        .flatMap(name -> name.match(expected, Address::parseHost).stream())
        .distinct()
        .toList();
  }
}
