package dev.wetwell.hmi.opcua.access;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** What clients may ask of the server. Milo's defaults would let them use up the memory. */
public final class Limits implements OpcUaServerConfigLimits {
  public static final int CONNECTIONS = 100;
  public static final int SESSIONS = 50;
  public static final int QUEUED_VALUES_PER_ITEM = 16;
  public static final double FASTEST_MS = 50;
  public static final int LONGEST_SESSION_TIMEOUT_S = 120;

  static final int ENCRYPTED_PASSWORD_BYTES = 2048;

  /** Chunks of 64 KiB, at most 32 of them, and 1 MiB in a message. */
  public static final EncodingLimits ENCODING =
      new EncodingLimits(65_535, 32, 1 << 20, EncodingLimits.DEFAULT_MAX_RECURSION_DEPTH);

  @Override
  public UInteger getMaxSessions() {
    return uint(SESSIONS);
  }

  @Override
  public Double getMaxSessionTimeout() {
    return LONGEST_SESSION_TIMEOUT_S * 1000.0;
  }

  @Override
  public UInteger getMaxSubscriptions() {
    return uint(200);
  }

  @Override
  public UInteger getMaxSubscriptionsPerSession() {
    return uint(20);
  }

  @Override
  public UInteger getMaxMonitoredItems() {
    return uint(5000);
  }

  @Override
  public UInteger getMaxMonitoredItemsPerSession() {
    return uint(1000);
  }

  @Override
  public Double getMinPublishingInterval() {
    return FASTEST_MS;
  }

  @Override
  public Double getMinSupportedSampleRate() {
    return FASTEST_MS;
  }
}
