package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.MqttSettings.CommandRole;
import dev.wetwell.config.telemetry.MqttSettings.Format;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.StationSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code mqtt}. */
final class MqttReader {
  private static final int MAX_BROKERS = 4;

  private record Audience(Address broker, Format format, String group) {}

  private MqttReader() {}

  static List<MqttSettings> read(Value mqtt, @Nullable StationSettings station) {
    List<MqttSettings> entries = new ArrayList<>();
    Set<Audience> taken = new HashSet<>();
    for (Value item : mqtt.list("brokers", 0, MAX_BROKERS)) {
      Section entry =
          item.section(
              BrokerReader.keysAnd(
                  "format",
                  "group",
                  "primary_host",
                  "commands",
                  "heartbeat",
                  "deadband",
                  "deadbands",
                  "min_interval"));
      Optional<MqttSettings> read = entry(entry, station);
      if (read.isEmpty() || entry.get("format").isRefused()) {
        continue;
      }
      MqttSettings settings = read.get();
      entries.add(settings);
      if (!taken.add(
          new Audience(
              BrokerReader.place(settings.broker()), settings.format(), settings.group()))) {
        entry.get("broker").report("this broker already gets this from an entry above; keep one");
      }
    }
    return List.copyOf(entries);
  }

  private static Optional<MqttSettings> entry(Section entry, @Nullable StationSettings station) {
    Optional<BrokerSettings> broker = BrokerReader.read(entry);
    Format format = entry.get("format").choiceOr(Format.JSON);
    boolean sparkplug = format == Format.SPARKPLUG;
    String group = sparkplug || entry.get("group").isGiven() ? id(entry.get("group"), "group") : "";
    Value host = entry.get("primary_host");
    if (host.isGiven() && !sparkplug && !entry.get("format").isRefused()) {
      host.report("only Sparkplug has a primary host; add format: sparkplug, or remove this");
    }
    String primaryHost = host.isGiven() ? id(host, "host") : null;
    CommandRole commands = commands(entry.get("commands"));
    Deadbands deadbands = DeadbandsReader.read(entry, station);
    long heartbeatMs =
        BrokerReader.timeMs(entry.get("heartbeat"), 1, 86_400, MqttSettings.HEARTBEAT_MS);
    return broker.map(
        each ->
            new MqttSettings(
                each,
                format,
                sparkplug ? group : "",
                primaryHost,
                commands,
                deadbands,
                heartbeatMs));
  }

  private static @Nullable CommandRole commands(Value value) {
    if (!value.isGiven() || value.is("none", "off", "no", "false")) {
      return null;
    }
    if (!value.is("viewer", "operator", "engineer")) {
      value.refuse("off, or the role that commands from this broker have: operator or engineer");
    }
    return value.choice(CommandRole.class).orElse(null);
  }

  private static String id(Value value, String what) {
    return value
        .match(
            "a Sparkplug " + what + " id, with no /, + or #",
            text -> Optional.of(text).filter(id -> id.matches("[^/+#\\p{Cc}]{1,64}")))
        .orElse("");
  }
}
