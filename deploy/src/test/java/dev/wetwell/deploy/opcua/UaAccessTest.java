package dev.wetwell.deploy.opcua;

import static dev.wetwell.deploy.opcua.UaCaller.refusal;
import static dev.wetwell.deploy.opcua.UaCaller.user;
import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.AccountFile;
import dev.wetwell.hmi.opcua.OpcUaService;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AddNodesRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.AddReferencesRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteNodesRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteReferencesRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryUpdateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a session may do, on an endpoint without security. */
class UaAccessTest {
  private static final NodeId AVAILABLE = UaClient.node("pumps/P1/available");

  private static ServedStationBench bench;
  private static UaClient ua;
  private static UaCaller line;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    ua = new UaClient(bench);
    line = new UaCaller(ua);
  }

  @AfterAll
  static void stop() throws Exception {
    line.close();
    ua.close();
    bench.close();
  }

  @Test
  void aPasswordMustBeRightAndEncrypted() throws Exception {
    assertEquals(true, line.as(user("operator")).read(AVAILABLE).value().value());
    bench.awaitEvent("operator: logged in");
    assertEquals(
        StatusCodes.Bad_UserAccessDenied,
        refusal(() -> line.as(new UsernameProvider("operator", "wrong"))));
    ByteString bare = ByteString.of(ServedStationBench.PASSWORD.getBytes(StandardCharsets.UTF_8));
    assertEquals(
        StatusCodes.Bad_IdentityTokenInvalid,
        refusal(
            () ->
                line.create()
                    .activate(
                        new UserNameIdentityToken(
                            "username-Basic256Sha256", "operator", bare, null))));
  }

  @Test
  void historyNeedsAnActivatedSessionToo() throws Exception {
    HistoryReadRequest request =
        new HistoryReadRequest(line.create().header(), null, TimestampsToReturn.Both, false, null);
    assertEquals(StatusCodes.Bad_SessionNotActivated, refusal(() -> line.send(request)));
  }

  @Test
  void aRemovedAccountLosesItsNextRequestAndWhatItLeftWaiting() throws Exception {
    Path file = bench.dataDir.resolve("accounts.json");
    String before = Files.readString(file);
    UaCaller.Visit asking = line.as(user("viewer"));
    UaCaller.Visit waiting = line.as(user("viewer"));
    UaCaller.Visit gone = line.as(user("viewer"));
    UaCaller.Visit other = line.as(user("operator"));
    UInteger left = gone.subscribe();
    gone.leaveSubscriptions();
    waiting.subscribe();
    line.send(new PublishRequest(waiting.header(), null));
    CompletableFuture<?> publish = line.post(new PublishRequest(waiting.header(), null));
    assertTrue(waiting.isOpen());
    try {
      new AccountFile(bench.dataDir).remove("viewer");
      assertFalse(asking.isOpen());
      assertEquals(StatusCodes.Bad_SessionClosed, refusal(publish::get));
      soon().until(() -> other.takeOver(left) == StatusCodes.Bad_SubscriptionIdInvalid);
    } finally {
      Files.writeString(file, before);
    }
  }

  @Test
  void aSubscriptionIsItsOwnUsersAlone() throws Exception {
    UaCaller.Visit owner = line.as(user("operator"));
    UInteger subscription = owner.subscribe();
    UaCaller.Visit other = line.anonymous();
    assertEquals(StatusCodes.Bad_UserAccessDenied, other.takeOver(subscription));
    other.become(user("engineer"));
    assertEquals(StatusCodes.Bad_UserAccessDenied, other.takeOver(subscription));
    CallMethodRequest[] calls = {
      onServer(NodeIds.Server_GetMonitoredItems, subscription),
      onServer(NodeIds.Server_GetMonitoredItems, other.subscribe()),
      onServer(NodeIds.Server_ResendData, subscription)
    };
    assertEquals(
        List.of(StatusCodes.Bad_UserAccessDenied, 0L, StatusCodes.Bad_UserAccessDenied),
        call(other, calls));
    other.become(user("operator"));
    assertEquals(0, other.takeOver(subscription));
  }

  @Test
  void theRoleFollowsTheUserAndEachRefusalIsAudited() throws Exception {
    UaCaller.Visit visit = line.anonymous();
    assertEquals(StatusCodes.Bad_UserAccessDenied, switchOff(visit));
    assertEquals("OPC UA 127.0.0.1", bench.awaitEvent("anonymous: refused").audit().from());
    assertEquals(0, switchOff(visit.become(user("operator"))));
    bench.awaitPoint("pumps/P2/mode", "off");
    assertEquals(StatusCodes.Bad_UserAccessDenied, switchOff(visit.become(user("viewer"))));
    bench.awaitEvent("viewer: refused");
  }

  @Test
  void eachMethodOfABatchIsAnsweredOnItsOwn() throws Exception {
    CallMethodRequest forbidden =
        new CallMethodRequest(
            UaClient.node("conditions/high_level"), NodeIds.ConditionType_Disable, null);
    CallMethodRequest permitted =
        new CallMethodRequest(
            UaClient.node("pumps/P1"),
            UaClient.node("pumps/P1/set_mode"),
            new Variant[] {Variant.of("auto"), Variant.NULL_VALUE});
    assertEquals(
        List.of(StatusCodes.Bad_UserAccessDenied, 0L, StatusCodes.Bad_UserAccessDenied),
        call(line.as(user("operator")), forbidden, permitted, forbidden));
    bench.awaitEvent("this needs the role engineer");
    assertEquals("normal", bench.read("alarms/high_level/state"));
  }

  @Test
  void notEvenAnEngineerChangesTheServerOrTheModel() throws Exception {
    UaCaller.Visit engineer = line.as(user("engineer"));
    WriteValue[] writes = {
      write(NodeIds.Server_ServiceLevel, AttributeId.Value, ubyte(0)),
      write(AVAILABLE, AttributeId.Value, false),
      write(AVAILABLE, AttributeId.DisplayName, LocalizedText.english("P2"))
    };
    for (StatusCode result :
        ((WriteResponse) line.send(new WriteRequest(engineer.header(), writes))).getResults()) {
      assertEquals(StatusCodes.Bad_NotWritable, result.value());
    }
    for (UaRequestMessageType request :
        List.of(
            new DeleteNodesRequest(
                engineer.header(), new DeleteNodesItem[] {new DeleteNodesItem(AVAILABLE, true)}),
            new AddNodesRequest(engineer.header(), null),
            new AddReferencesRequest(engineer.header(), null),
            new DeleteReferencesRequest(engineer.header(), null),
            new HistoryUpdateRequest(engineer.header(), null))) {
      assertEquals(StatusCodes.Bad_ServiceUnsupported, refusal(() -> line.send(request)));
    }
    assertEquals(true, engineer.read(AVAILABLE).value().value());
  }

  @Test
  void noDiagnosticsShowOtherSessions() throws Exception {
    UaCaller.Visit anybody = line.anonymous();
    for (NodeId node :
        List.of(
            NodeIds.Server_ServerDiagnostics_EnabledFlag,
            NodeIds.Server_ServerDiagnostics_SubscriptionDiagnosticsArray,
            NodeIds.Server_ServerDiagnostics_SessionsDiagnosticsSummary_SessionDiagnosticsArray,
            NodeIds
                .Server_ServerDiagnostics_SessionsDiagnosticsSummary_SessionSecurityDiagnosticsArray)) {
      assertEquals(StatusCodes.Bad_NodeIdUnknown, anybody.read(node).statusCode().value());
    }
  }

  @Test
  void aClientIsToldTheAddressThatItDialledWithOrWithoutThePath() throws Exception {
    for (String path : List.of("/wetwell", "")) {
      String url = "opc.tcp://localhost:" + port() + path;
      assertEquals(
          List.of(url),
          DiscoveryClient.getEndpoints(url).get().stream()
              .map(EndpointDescription::getEndpointUrl)
              .toList());
      assertEquals(url, DiscoveryClient.findServers(url).get().get(0).getDiscoveryUrls()[0]);
      OpcUaClient client = ua.connect(url, endpoint -> true, config -> {});
      assertEquals(true, client.readValue(0, TimestampsToReturn.Both, AVAILABLE).value().value());
    }
  }

  @Test
  void aBusyPortIsNamed() {
    OpcUaSettings taken = new OpcUaSettings("127.0.0.1", port());
    String problem =
        assertThrows(IOException.class, () -> OpcUaService.start(taken, bench.served)).getMessage();
    assertTrue(problem.contains("127.0.0.1:" + port()), problem);
  }

  private static long switchOff(UaCaller.Visit visit) throws UaException {
    WriteValue[] off = {write(UaClient.node("pumps/P2/mode"), AttributeId.Value, "off")};
    return ((WriteResponse) line.send(new WriteRequest(visit.header(), off)))
        .getResults()[0].value();
  }

  private static List<Long> call(UaCaller.Visit visit, CallMethodRequest... calls)
      throws UaException {
    return Stream.of(
            ((CallResponse) line.send(new CallRequest(visit.header(), calls))).getResults())
        .map(result -> result.getStatusCode().value())
        .toList();
  }

  private static int port() {
    return URI.create(ua.service.endpoint()).getPort();
  }

  private static CallMethodRequest onServer(NodeId method, UInteger subscription) {
    return new CallMethodRequest(NodeIds.Server, method, new Variant[] {Variant.of(subscription)});
  }

  private static WriteValue write(NodeId node, AttributeId attribute, Object value) {
    return new WriteValue(node, attribute.uid(), null, DataValue.valueOnly(Variant.of(value)));
  }
}
