package dev.wetwell.config.telemetry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The page and the HTTP API.
 *
 * @param hosts the names by which browsers reach it, besides {@code host}
 * @param tls null for plain HTTP
 */
public record WebSettings(
    String host, int port, boolean anybodyMayRead, List<String> hosts, @Nullable Tls tls) {

  /** Where the server's certificate comes from. */
  public sealed interface Tls {}

  /** The server makes its own. */
  public record SelfSigned() implements Tls {}

  /** The two may be one file. A relative path is in the data folder. */
  public record PemFiles(String certificate, String key) implements Tls {}

  public WebSettings(String host, int port, boolean anybodyMayRead) {
    this(host, port, anybodyMayRead, List.of(), null);
  }
}
