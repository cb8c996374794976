package dev.wetwell.config.telemetry;

import java.util.List;
import java.util.Set;

/**
 * The OPC UA server.
 *
 * @param advertise the names and addresses that clients dial, for its certificate
 */
public record OpcUaSettings(
    String host, int port, Set<Security> security, boolean anybodyMayRead, List<String> advertise) {

  public enum Security {
    NONE,
    SIGN,
    SIGN_AND_ENCRYPT
  }

  /** For a bench: no security, and anybody may read. */
  public OpcUaSettings(String host, int port) {
    this(host, port, Set.of(Security.NONE), true, List.of());
  }
}
