package dev.wetwell.deploy.opcua;

import static dev.wetwell.deploy.opcua.UaCaller.refusal;
import static dev.wetwell.deploy.opcua.UaCaller.user;
import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.OpcUaSettings.Security;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.certificate.Certificates;
import dev.wetwell.hmi.certificate.StationCertificate;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server as it is by default, and the cert command beside it. */
class UaSecurityTest {
  private static final StationCertificate SCADA = UaClient.certificate("urn:example:scada");
  private static final String FINGERPRINT = Certificates.fingerprint(SCADA.certificate());

  private static ServedStationBench bench;
  private static UaClient ua;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    ua =
        new UaClient(
            bench,
            new OpcUaSettings("127.0.0.1", 0, Set.of(Security.SIGN_AND_ENCRYPT), false, List.of()));
  }

  @AfterAll
  static void stop() throws Exception {
    ua.close();
    bench.close();
  }

  @Test
  void discoveryIsOpenAndOffersOnlyEncryptionWithAPassword() throws Exception {
    assertEquals(3, endpoints().size());
    for (EndpointDescription endpoint : endpoints()) {
      assertEquals(MessageSecurityMode.SignAndEncrypt, endpoint.getSecurityMode());
      assertEquals(
          List.of(UserTokenType.UserName),
          Stream.of(endpoint.getUserIdentityTokens()).map(UserTokenPolicy::getTokenType).toList());
    }
    try (UaCaller bare = new UaCaller(ua)) {
      assertEquals(StatusCodes.Bad_SecurityPolicyRejected, refusal(bare::create));
    }
  }

  @Test
  void aClientIsRefusedThenTrustedThenShutOut() throws Exception {
    assertEquals(
        StatusCodes.Bad_SecurityChecksFailed,
        refusal(() -> connect(SecurityPolicy.Basic256Sha256, user("viewer"))));
    String told = bench.awaitEvent("is not trusted").text();
    assertTrue(cert("list").out().startsWith("refused  " + FINGERPRINT));

    assertEquals(
        0,
        Cli.run(told.substring(told.indexOf("wetwell cert") + "wetwell ".length()).split(" "))
            .status());
    assertTrue(cert("list").out().startsWith("trusted  " + FINGERPRINT));
    List<OpcUaClient> clients = new ArrayList<>();
    for (EndpointDescription endpoint : endpoints()) {
      OpcUaClient client =
          connect(SecurityPolicy.fromUri(endpoint.getSecurityPolicyUri()), user("viewer"));
      assertEquals(true, read(client));
      clients.add(client);
    }
    IdentityProvider anonymous =
        (endpoint, nonce) ->
            new SignedIdentityToken(
                new AnonymousIdentityToken("anonymous"), new SignatureData(null, null));
    assertEquals(
        StatusCodes.Bad_IdentityTokenInvalid,
        refusal(() -> connect(SecurityPolicy.Basic256Sha256, anonymous)));

    assertEquals(0, cert("untrust", FINGERPRINT.toUpperCase(Locale.ROOT)).status());
    bench.awaitEvent("is no longer trusted");
    assertEquals(StatusCodes.Bad_SessionIdInvalid, refusal(() -> read(clients.get(0))));
  }

  @Test
  void aRenewalIsServedWithoutARestart(@TempDir Path folder) throws Exception {
    ByteString before = endpoints().get(0).getServerCertificate();
    assertEquals(0, cert("renew").status());
    Path exported = folder.resolve("station.der");
    assertEquals(0, cert("show", "--export", exported.toString()).status());
    ByteString after = ByteString.of(Files.readAllBytes(exported));
    assertNotEquals(before, after);
    soon().until(() -> endpoints().get(0).getServerCertificate().equals(after));
    assertEquals(2, cert("show", "--export", exported.toString()).status());
  }

  @Test
  void theCommandNamesWhatIsWrong(@TempDir Path empty) {
    assertTrue(cert("trust", "0123abcd").err().contains("no certificate has the fingerprint"));
    assertTrue(cert("trust", "scada.der").err().contains("scada.der: there is no such file"));
    assertTrue(cert("trust", Cli.example("duplex.yaml")).err().contains("DER or PEM"));
    assertTrue(
        Cli.run("cert", "show", "--data-dir", empty.toString()).err().contains("run it once"));
  }

  private static Cli cert(String... words) {
    return Cli.run(
        Stream.of(
                Stream.of("cert"),
                Stream.of(words),
                Stream.of("--data-dir", bench.dataDir.toString()))
            .flatMap(each -> each)
            .toArray(String[]::new));
  }

  private static List<EndpointDescription> endpoints() throws Exception {
    return DiscoveryClient.getEndpoints(ua.service.endpoint()).get();
  }

  private static Object read(OpcUaClient client) throws UaException {
    return client
        .readValue(0, TimestampsToReturn.Both, UaClient.node("pumps/P1/available"))
        .value()
        .value();
  }

  private static OpcUaClient connect(SecurityPolicy policy, IdentityProvider identity)
      throws UaException {
    return ua.connect(
        ua.service.endpoint(),
        endpoint -> endpoint.getSecurityPolicyUri().equals(policy.getUri()),
        config ->
            config
                .setApplicationUri(SCADA.applicationUri())
                .setKeyPair(SCADA.keys())
                .setCertificate(SCADA.certificate())
                .setCertificateChain(new X509Certificate[] {SCADA.certificate()})
                .setIdentityProvider(identity));
  }
}
