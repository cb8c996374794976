package dev.wetwell.config.telemetry;

import java.util.List;

/**
 * The page and the HTTP API.
 *
 * @param hosts the names by which browsers reach it, besides {@code host}
 */
public record WebSettings(String host, int port, boolean anybodyMayRead, List<String> hosts) {

  public WebSettings(String host, int port, boolean anybodyMayRead) {
    this(host, port, anybodyMayRead, List.of());
  }
}
