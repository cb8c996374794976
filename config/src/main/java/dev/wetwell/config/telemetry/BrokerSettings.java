package dev.wetwell.config.telemetry;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to reach an MQTT broker and log in.
 *
 * @param address {@code tcp://HOST:PORT}, or {@code ssl://HOST:PORT} for TLS
 * @param ca the only issuers to trust; null for those that Java trusts
 */
public record BrokerSettings(
    URI address,
    @Nullable String user,
    @Nullable Secret password,
    @Nullable Path ca,
    @Nullable ClientCertificate client,
    int keepAliveS) {
  public static final int KEEP_ALIVE_S = 30;

  /** PEM files, which may be one and the same. */
  public record ClientCertificate(Path certificate, Path key) {}

  public BrokerSettings(URI address) {
    this(address, null, null, null, null, KEEP_ALIVE_S);
  }

  public boolean isTls() {
    return address.getScheme().equals("ssl");
  }
}
