package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.hmi.station.ServedStation;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;

/** Alarms and Conditions. It starts after the station's nodes, and stops before them. */
public final class Conditions {
  public Conditions(OpcUaServer server, ServedStation station) {}

  public void startup() {}

  public void shutdown() {}
}
