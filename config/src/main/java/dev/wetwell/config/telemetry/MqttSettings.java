package dev.wetwell.config.telemetry;

import dev.wetwell.controller.scan.Diagnostics;
import dev.wetwell.controller.scan.StatusLine;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code mqtt}.
 *
 * @param group Sparkplug's group id; empty for JSON
 * @param primaryHost the Sparkplug host to wait for
 * @param commands the role that commands from this broker have; null where they are off
 */
public record MqttSettings(
    BrokerSettings broker,
    Format format,
    String group,
    @Nullable String primaryHost,
    @Nullable CommandRole commands,
    Deadbands deadbands,
    long heartbeatMs) {
  public static final long HEARTBEAT_MS = 300_000;

  /** What the messages look like. */
  public enum Format {
    JSON,
    SPARKPLUG
  }

  /** Named as the roles of accounts are. */
  public enum CommandRole {
    VIEWER,
    OPERATOR,
    ENGINEER
  }

  /** Where its connection says how it is doing. */
  public StatusLine line(Diagnostics diagnostics) {
    return format == Format.SPARKPLUG
        ? diagnostics.line("Sparkplug", group + " " + broker.address())
        : diagnostics.line("MQTT", broker.address().toString());
  }

  /** JSON, with all else as usual. */
  public MqttSettings(BrokerSettings broker, @Nullable CommandRole commands) {
    this(broker, Format.JSON, "", null, commands, Deadbands.USUAL, HEARTBEAT_MS);
  }
}
