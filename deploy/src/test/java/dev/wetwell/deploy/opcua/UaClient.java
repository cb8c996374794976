package dev.wetwell.deploy.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.certificate.CertificateFolder;
import dev.wetwell.hmi.certificate.CertificateNames;
import dev.wetwell.hmi.certificate.StationCertificate;
import dev.wetwell.hmi.opcua.OpcUaService;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;

/** The OPC UA server of a bench, and Milo's clients of it. Closing it closes them all. */
public final class UaClient implements AutoCloseable {
  /** One key for all benches, since making one takes long. */
  static final StationCertificate STATION = certificate("urn:wetwell:station:bench");

  final OpcUaService service;
  private final List<OpcUaClient> clients = new ArrayList<>();

  /** Without security, and anybody may read. */
  public UaClient(ServedStationBench bench) throws IOException {
    this(bench, new OpcUaSettings("127.0.0.1", 0));
  }

  UaClient(ServedStationBench bench, OpcUaSettings settings) throws IOException {
    CertificateFolder folder = new CertificateFolder(bench.dataDir);
    if (Files.notExists(bench.dataDir.resolve("opcua"))) {
      folder.keep(STATION);
    }
    service = OpcUaService.start(settings, bench.served);
  }

  /** A new session of the account that is named for this role. */
  public OpcUaClient as(Role role) throws UaException {
    return connect(new UsernameProvider(role.key(), ServedStationBench.PASSWORD));
  }

  public OpcUaClient anonymous() throws UaException {
    return connect(new AnonymousProvider());
  }

  /** A node of the station, whose namespace is the first after the server's own. */
  public static NodeId node(String id) {
    return new NodeId(2, id);
  }

  public static StationCertificate certificate(String uri) {
    return StationCertificate.generate(
        new CertificateNames(uri, List.of("localhost", "127.0.0.1")), Instant.now());
  }

  OpcUaClient connect(IdentityProvider identity) throws UaException {
    return connect(
        service.endpoint(), endpoint -> true, config -> config.setIdentityProvider(identity));
  }

  /** By the first of the discovered endpoints that will do. */
  OpcUaClient connect(
      String url, Predicate<EndpointDescription> willDo, Consumer<OpcUaClientConfigBuilder> more)
      throws UaException {
    OpcUaClient client =
        OpcUaClient.create(
            url,
            endpoints -> endpoints.stream().filter(willDo).findFirst(),
            transport -> {},
            config -> more.accept(config.setRequestTimeout(uint(Child.TIMEOUT.toMillis()))));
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
