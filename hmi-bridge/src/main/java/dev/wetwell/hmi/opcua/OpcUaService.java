package dev.wetwell.hmi.opcua;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.hmi.opcua.access.Limits;
import dev.wetwell.hmi.opcua.access.Logins;
import dev.wetwell.hmi.opcua.access.Permissions;
import dev.wetwell.hmi.opcua.alarm.Conditions;
import dev.wetwell.hmi.opcua.model.StationNamespace;
import dev.wetwell.hmi.station.ServedStation;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the station's points to OPC UA clients. */
public final class OpcUaService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaService.class);
  private static final String PATH = "/wetwell";
  private static final String PRODUCT = "Wetwell";
  private static final String PRODUCT_URI = "urn:wetwell:controller";

  private final Listener listener;
  private final OpcUaServer server;
  private final StationNamespace namespace;
  private final Conditions conditions;
  private final String endpoint;
  private final AtomicBoolean closed = new AtomicBoolean();

  private OpcUaService(OpcUaSettings settings, ServedStation station, Listener listener)
      throws IOException {
    this.listener = listener;
    server =
        new OpcUaServer(
            config(settings, station, listener), profile -> listener.transport(), new Services()) {
          @Override
          public Permissions getAccessController() {
            return new Permissions(this);
          }
        };
    namespace = new StationNamespace(server, station);
    namespace.startup();
    conditions = new Conditions(server, station);
    conditions.startup();
    int port = listener.bind(server, new InetSocketAddress(settings.host(), settings.port()));
    server.startup().join();
    endpoint = "opc.tcp://" + urlHost(settings) + ":" + port + PATH;
  }

  /** Port 0 means any free one. */
  public static OpcUaService start(OpcUaSettings settings, ServedStation station)
      throws IOException {
    Listener listener = new Listener();
    try {
      return new OpcUaService(settings, station, listener);
    } catch (IOException e) {
      listener.close();
      String address = urlHost(settings) + ":" + settings.port();
      throw new IOException("OPC UA cannot listen on " + address + ": " + e.getMessage(), e);
    }
  }

  /** Such as {@code opc.tcp://127.0.0.1:4840/wetwell}, with the port that was bound. */
  public String endpoint() {
    return endpoint;
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      conditions.shutdown();
      namespace.shutdown();
      server.shutdown().join();
    } catch (RuntimeException e) {
      LOG.warn("The OPC UA server did not stop cleanly: {}", e.toString());
    } finally {
      listener.close();
    }
  }

  private static OpcUaServerConfig config(
      OpcUaSettings settings, ServedStation served, Listener listener) {
    StationView station = served.view();
    Logins logins = new Logins(served.accounts(), true);
    KeyPair keys;
    X509Certificate certificate;
    try {
      keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      certificate =
          new SelfSignedCertificateBuilder(keys)
              .setCommonName(PRODUCT)
              .setApplicationUri("urn:wetwell:station:" + station.stationId())
              .build();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
    String version =
        Objects.requireNonNullElse(OpcUaService.class.getPackage().getImplementationVersion(), "");
    return OpcUaServerConfig.builder()
        // Namespace 1 is the application's, so this must differ from the points' namespace.
        .setApplicationUri("urn:wetwell:station:" + station.stationId())
        .setApplicationName(LocalizedText.english(PRODUCT + " " + station.stationId()))
        .setProductUri(PRODUCT_URI)
        .setBuildInfo(new BuildInfo(PRODUCT_URI, PRODUCT, PRODUCT, version, "", DateTime.MIN_VALUE))
        .setEndpoints(Set.of(openEndpoint(settings, logins, certificate)))
        .setIdentityValidator(logins)
        .setCertificateManager(
            new DefaultCertificateManager(new MemoryCertificateQuarantine()) {
              @Override
              public Optional<KeyPair> getKeyPair(ByteString thumbprint) {
                return Optional.of(keys);
              }
            })
        .setLimits(new Limits())
        .setEncodingLimits(Limits.ENCODING)
        .setExecutor(listener.workers())
        .setScheduledExecutor(listener.timer())
        .build();
  }

  private static EndpointConfig openEndpoint(
      OpcUaSettings settings, Logins logins, X509Certificate certificate) {
    return EndpointConfig.newBuilder()
        .setTransportProfile(TransportProfile.TCP_UASC_UABINARY)
        .setBindAddress(settings.host())
        .setBindPort(settings.port())
        .setHostname(urlHost(settings))
        .setPath(PATH)
        .setSecurityPolicy(SecurityPolicy.None)
        .setSecurityMode(MessageSecurityMode.None)
        .setCertificate(certificate)
        .addTokenPolicies(logins.tokenPolicies(SecurityPolicy.None).toArray(UserTokenPolicy[]::new))
        .build();
  }

  private static String urlHost(OpcUaSettings settings) {
    String host = settings.host();
    return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
  }
}
