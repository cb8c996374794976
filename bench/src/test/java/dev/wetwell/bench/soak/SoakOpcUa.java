package dev.wetwell.bench.soak;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.opcua.UaCaller;
import dev.wetwell.deploy.opcua.UaClient;
import dev.wetwell.deploy.protocol.ByOpcUa;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.certificate.CertificateFolder;
import dev.wetwell.hmi.certificate.StationCertificate;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.jspecify.annotations.Nullable;

/** The soak's OPC UA clients. Most subscribe to some points and to the alarms. */
final class SoakOpcUa implements AutoCloseable {
  private static final List<String> POINTS =
      List.of(
          "well/level",
          "well/inflow",
          "pumps/P1/running",
          "pumps/P1/reason",
          "pumps/P1/starts",
          "pumps/P2/running",
          "pumps/P2/reason",
          "pumps/P2/starts",
          "alarms/high_level/active");

  final int port = Child.freePort();
  private final StationCertificate laptop = UaClient.certificate("urn:example:laptop");
  private @Nullable Subscriber scada;

  SoakOpcUa() throws IOException {}

  /** Logs in, takes a few messages and closes its session. */
  void visit() throws Exception {
    try (UaCaller line = connect()) {
      Subscriber visitor = new Subscriber(line, UaCaller.user("operator"));
      visitor.take(3);
      line.send(new CloseSessionRequest(visitor.session.header(), true));
    }
  }

  void beTrustedIn(Path dataDir) throws BadInput, IOException {
    new CertificateFolder(dataDir).trust(laptop.certificate());
  }

  /** As the station wants it by default: signed, encrypted and logged in. It gives a command. */
  void visitEncrypted() throws UaException {
    OpcUaClient client =
        OpcUaClient.create(
            url(),
            offers ->
                offers.stream()
                    .filter(offer -> offer.getSecurityMode() == MessageSecurityMode.SignAndEncrypt)
                    .findFirst(),
            transport -> {},
            config ->
                config
                    .setApplicationUri(laptop.applicationUri())
                    .setKeyPair(laptop.keys())
                    .setCertificate(laptop.certificate())
                    .setCertificateChain(new X509Certificate[] {laptop.certificate()})
                    .setIdentityProvider(UaCaller.user("operator"))
                    .setRequestTimeout(uint(SoakBench.TIMEOUT.toMillis())));
    try {
      CallMethodResult result =
          client.connect().call(List.of(ByOpcUa.method("silence", Map.of()))).getResults()[0];
      assertTrue(result.getStatusCode().isGood(), result::toString);
    } finally {
      client.disconnect();
    }
  }

  /** Goes without a word, and leaves its session and subscription behind. */
  void vanish() throws Exception {
    try (UaCaller line = connect()) {
      new Subscriber(line, new AnonymousProvider()).take(1);
    }
  }

  /** Reads on in the one session that stays for the whole soak. */
  void watch() throws Exception {
    if (scada == null) {
      scada = new Subscriber(connect(), UaCaller.user("operator"));
    }
    scada.take(10);
  }

  /** One never asks for its messages, one asks and never reads, and some never finish a hello. */
  void stall(Duration time) throws Exception {
    try (UaCaller idle = connect();
        UaCaller deaf = connect();
        SoakSockets stuck = new SoakSockets(port)) {
      new Subscriber(idle, new AnonymousProvider()).take(1);
      new Subscriber(deaf, new AnonymousProvider()).askAndNeverRead();
      stuck.open(2, "");
      stuck.open(2, "HELF");
      Thread.sleep(time.toMillis());
    }
  }

  @Override
  public void close() {
    if (scada != null) {
      scada.line.close();
    }
  }

  private UaCaller connect() throws Exception {
    return new UaCaller(url());
  }

  private String url() {
    return "opc.tcp://127.0.0.1:" + port + "/wetwell";
  }

  private static final class Subscriber {
    final UaCaller line;
    final UaCaller.Visit session;
    private final UInteger subscription;
    private SubscriptionAcknowledgement[] received = {};

    Subscriber(UaCaller line, IdentityProvider identity) throws Exception {
      this.line = line;
      session = line.as(identity);
      subscription = session.subscribe();
      MonitoredItemCreateRequest[] items =
          Stream.concat(
                  POINTS.stream().map(id -> item(UaClient.node(id), AttributeId.Value, null)),
                  Stream.of(item(NodeIds.Server, AttributeId.EventNotifier, messages())))
              .toArray(MonitoredItemCreateRequest[]::new);
      CreateMonitoredItemsResponse made =
          (CreateMonitoredItemsResponse)
              line.send(
                  new CreateMonitoredItemsRequest(
                      session.header(), subscription, TimestampsToReturn.Both, items));
      for (MonitoredItemCreateResult result : made.getResults()) {
        assertTrue(result.getStatusCode().isGood(), result::toString);
      }
    }

    void take(int messages) throws UaException {
      for (int i = 0; i < messages; i++) {
        PublishResponse sent =
            (PublishResponse) line.send(new PublishRequest(session.header(), received));
        received =
            new SubscriptionAcknowledgement[] {
              new SubscriptionAcknowledgement(
                  subscription, sent.getNotificationMessage().getSequenceNumber())
            };
      }
    }

    /** The reads bring some megabytes, which is more than the sockets between hold. */
    void askAndNeverRead() throws InterruptedException {
      line.stopReading();
      ReadValueId[] values = new ReadValueId[1000];
      Arrays.fill(
          values,
          new ReadValueId(NodeIds.Server_NamespaceArray, AttributeId.Value.uid(), null, null));
      for (int i = 0; i < 40; i++) {
        var unused = line.post(new PublishRequest(session.header(), null));
        unused = line.post(new ReadRequest(session.header(), 0.0, TimestampsToReturn.Both, values));
        Thread.sleep(100);
      }
    }

    private ExtensionObject messages() {
      SimpleAttributeOperand[] fields = {
        new SimpleAttributeOperand(
            NodeIds.BaseEventType,
            new QualifiedName[] {new QualifiedName(0, "Message")},
            AttributeId.Value.uid(),
            null)
      };
      return line.encoded(new EventFilter(fields, new ContentFilter(null)));
    }

    private static MonitoredItemCreateRequest item(
        NodeId node, AttributeId attribute, @Nullable ExtensionObject filter) {
      return new MonitoredItemCreateRequest(
          new ReadValueId(node, attribute.uid(), null, null),
          MonitoringMode.Reporting,
          new MonitoringParameters(uint(1), 250.0, filter, uint(100), true));
    }
  }
}
