package dev.wetwell.config;

import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.config.text.Words;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.StationSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code web}, {@code opcua}, {@code mqtt} and {@code modbus_server}. */
final class TelemetryReader {
  private static final int MOST_BROKERS = 4;
  private static final int MOST_NAMES = 16;
  private static final Pattern BROKER = Pattern.compile("(?i)(?:tcp|mqtt)://([^/]*[^/\\d][^/]*)/?");
  private static final int LONGEST_BROKER = 300;

  private TelemetryReader() {}

  static Telemetry read(
      Value web, Value opcUa, Value mqtt, Value modbus, @Nullable StationSettings station) {
    return new Telemetry(
        opcUa.isGiven() ? OpcUaReader.read(opcUa) : null,
        brokers(mqtt),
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
    return (value.isScalar() ? List.of(value) : value.list("names", 0, MOST_NAMES))
        .stream()
            .flatMap(name -> name.match(expected, Address::parseHost).stream())
            .distinct()
            .toList();
  }

  private static List<MqttSettings> brokers(Value mqtt) {
    List<MqttSettings> brokers = new ArrayList<>();
    Set<Address> taken = new HashSet<>();
    for (Value item : mqtt.list("brokers", 0, MOST_BROKERS)) {
      Section entry = item.section("broker", "format", "group");
      Value format = entry.get("format");
      Optional<Address> broker =
          entry
              .get("broker")
              .read("an address such as tcp://127.0.0.1:1883", TelemetryReader::broker);
      if (entry.get("group").isGiven() || format.is("sparkplug")) {
        entry.get("group").match("a Sparkplug group id, with no /, + or #", TelemetryReader::group);
      }
      if (format.is("sparkplug")) {
        item.notice("this version does not publish Sparkplug; the entry has no effect");
      } else if (format.isGiven() && !format.is("json")) {
        format.refuse("json or sparkplug");
      } else if (broker.isPresent() && !taken.add(broker.get().canonical())) {
        entry.get("broker").report("this broker already gets JSON from an entry above; keep one");
      } else {
        broker.flatMap(TelemetryReader::uri).map(MqttSettings::new).ifPresent(brokers::add);
      }
    }
    return List.copyOf(brokers);
  }

  private static Optional<String> group(String text) {
    return Optional.of(text).filter(group -> group.matches("[^/+#\\p{Cc}]{1,64}"));
  }

  private static Address broker(String text) throws BadInput {
    String expected = "; expected an address such as tcp://127.0.0.1:1883";
    if (text.contains("@")) {
      // Not quoted back, since it would put a password in the log.
      throw new BadInput("found a user name in the address" + expected);
    }
    Matcher parts = BROKER.matcher(text);
    Optional<Address> address =
        text.length() <= LONGEST_BROKER && parts.matches()
            ? Address.parse(parts.group(1), 1883)
            : Optional.empty();
    return address
        .filter(each -> uri(each).isPresent())
        .orElseThrow(() -> new BadInput("found " + Words.quoted(text) + expected));
  }

  private static Optional<URI> uri(Address broker) {
    try {
      return Optional.of(new URI("tcp://" + broker.authority()).parseServerAuthority());
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
