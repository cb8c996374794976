package dev.wetwell.deploy;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.opcua.OpcUaService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** The OPC UA server of a bench, and Milo's clients of it. Closing it closes them all. */
final class UaClient implements AutoCloseable {
  final OpcUaService service;
  private final List<OpcUaClient> clients = new ArrayList<>();

  /** Without security, and anybody may read. */
  UaClient(ServedBench bench) throws IOException {
    this(bench, new OpcUaSettings("127.0.0.1", 0));
  }

  UaClient(ServedBench bench, OpcUaSettings settings) throws IOException {
    service = OpcUaService.start(settings, bench.served);
  }

  /** A new session of the account that is named for this role. */
  OpcUaClient as(Role role) throws UaException {
    return connect(new UsernameProvider(role.key(), ServedBench.PASSWORD));
  }

  OpcUaClient anonymous() throws UaException {
    return connect(new AnonymousProvider());
  }

  /** A node of the station, whose namespace is the first after the server's own. */
  static NodeId node(String id) {
    return new NodeId(2, id);
  }

  OpcUaClient connect(IdentityProvider identity) throws UaException {
    OpcUaClient client =
        OpcUaClient.create(
            service.endpoint(),
            endpoints -> endpoints.stream().findFirst(),
            transport -> {},
            config ->
                config
                    .setIdentityProvider(identity)
                    .setRequestTimeout(uint(Child.PATIENCE.toMillis())));
    clients.add(client);
    return client.connect();
  }

  @Override
  public void close() throws UaException {
    try {
      for (OpcUaClient client : clients) {
        client.disconnect();
      }
    } finally {
      service.close();
    }
  }
}
