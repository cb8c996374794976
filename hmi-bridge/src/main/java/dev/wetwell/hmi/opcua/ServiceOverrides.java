package dev.wetwell.hmi.opcua;

import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.servicesets.DiscoveryServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;

/**
 * Where our services differ from Milo's. Those of attributes are replaced later, by the
 * namespace's.
 */
final class ServiceOverrides implements ServiceSets {
  @Override
  public DiscoveryServiceSet createDiscoveryServiceSet(OpcUaServer server) {
    return new DialledAddress.Discovery(server);
  }

  @Override
  public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
    return new DialledAddress.Sessions(server);
  }
}
