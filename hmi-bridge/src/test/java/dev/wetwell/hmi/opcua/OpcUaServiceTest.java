package dev.wetwell.hmi.opcua;

import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.Bench;
import dev.wetwell.hmi.Wire;
import dev.wetwell.hmi.opcua.access.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.model.variables.AnalogUnitTypeNode;
import org.eclipse.milo.opcua.sdk.client.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AddNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class OpcUaServiceTest {
  private static final Bench BENCH = new Bench("bench");
  private static OpcUaService service;
  private static OpcUaClient client;

  @BeforeAll
  static void start() throws Exception {
    service = OpcUaService.start(new OpcUaSettings("127.0.0.1", 0), BENCH.served());
    client = OpcUaClient.create(service.endpoint()).connect();
  }

  @AfterAll
  static void stop() throws Exception {
    client.disconnect();
    service.close();
  }

  @BeforeEach
  void resetLevel() {
    BENCH.set(Bench.LEVEL, 1.25, Quality.GOOD);
  }

  @Test
  void everyPointHasItsValueTypeDescriptionAndScanTime() throws Exception {
    for (Point point : BENCH.points()) {
      DataValue read = read(point.id());
      assertEquals(point.read(BENCH.snapshot()).value(), read.value().value());
      assertEquals(StatusCode.GOOD, read.statusCode());
      assertEquals(Bench.TIME, read.sourceTime().getJavaInstant());
      UaVariableNode node = client.getAddressSpace().getVariableNode(node(point.id()));
      assertEquals(read.value().getDataType().orElseThrow().getNodeId(), node.getDataType());
      assertEquals(point.description(), node.getDescription().text());
    }
  }

  @Test
  void qualityBecomesTheStatusAndABadValueIsNull() throws Exception {
    BENCH.set(Bench.LEVEL, 2.5, Quality.UNCERTAIN);
    assertTrue(read(Bench.LEVEL).statusCode().isUncertain());
    assertEquals(2.5, read(Bench.LEVEL).value().value());
    BENCH.set(Bench.LEVEL, null, Quality.BAD);
    assertTrue(read(Bench.LEVEL).statusCode().isBad());
    assertNull(read(Bench.LEVEL).value().value());
  }

  @Test
  void foldersFollowTheIds() throws Exception {
    assertTrue(children(NodeIds.ObjectsFolder).containsAll(Set.of("well", "pumps")));
    assertEquals(List.of("P1"), children(node("pumps")));
    assertEquals(List.of("reason", "running", "starts"), children(node("pumps/P1")));
  }

  @Test
  void aLevelIsInMetres() throws Exception {
    AnalogUnitTypeNode level =
        (AnalogUnitTypeNode) client.getAddressSpace().getVariableNode(node(Bench.LEVEL));
    EUInformation unit = level.readEngineeringUnits();
    assertEquals("m", unit.getDisplayName().text());
    assertEquals(5067858, unit.getUnitId());
  }

  @Test
  void aSubscriptionFollowsThroughBadQualityWithABoundedQueue() throws Exception {
    List<DataValue> seen = new CopyOnWriteArrayList<>();
    OpcUaSubscription subscription = new OpcUaSubscription(client, 50);
    subscription.create();
    OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node(Bench.LEVEL));
    item.setSamplingInterval(0);
    item.setQueueSize(uint(50_000));
    item.setDataValueListener((source, value) -> seen.add(value));
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
    assertEquals(uint(Limits.QUEUED_VALUES_PER_ITEM), item.getRevisedQueueSize().orElseThrow());
    assertEquals(Limits.FASTEST_MS, item.getRevisedSamplingInterval().orElseThrow());

    await().until(() -> seen.size() == 1);
    BENCH.set(Bench.LEVEL, null, Quality.BAD);
    await().until(() -> seen.size() == 2);
    BENCH.set(Bench.LEVEL, 2.0, Quality.GOOD);
    await().until(() -> seen.size() == 3);
    subscription.delete();
    assertEquals(
        Arrays.asList(1.25, null, 2.0), seen.stream().map(each -> each.value().value()).toList());
  }

  @Test
  void writesAreRefusedAlsoToTheServersOwnNodes() throws Exception {
    StatusCode refused = new StatusCode(StatusCodes.Bad_NotWritable);
    assertEquals(
        List.of(refused, refused),
        client.writeValues(
            List.of(node(Bench.LEVEL), NodeIds.Server_ServerDiagnostics_EnabledFlag),
            List.of(DataValue.valueOnly(Variant.of(9.0)), DataValue.valueOnly(Variant.of(true)))));
    assertEquals(1.25, read(Bench.LEVEL).value().value());
  }

  @Test
  void nodesCannotBeAddedOrDeleted() throws Exception {
    AddNodesItem extra =
        new AddNodesItem(
            node("well").expanded(),
            NodeIds.Organizes,
            node("well/extra").expanded(),
            new QualifiedName(2, "extra"),
            NodeClass.Object,
            null,
            NodeIds.FolderType.expanded());
    assertTrue(client.addNodes(List.of(extra)).getResults()[0].getStatusCode().isBad());
    DeleteNodesItem level = new DeleteNodesItem(node(Bench.LEVEL), true);
    assertTrue(client.deleteNodes(List.of(level)).getResults()[0].isBad());
    assertEquals(List.of("level"), children(node("well")));
  }

  @Test
  void aClientIsToldTheAddressThatItDialled() throws Exception {
    try (Wire forwarded = new Wire(port())) {
      String url = "opc.tcp://localhost:" + forwarded.port() + "/wetwell";
      assertEquals(url, DiscoveryClient.getEndpoints(url).get().get(0).getEndpointUrl());
      assertEquals(url, DiscoveryClient.findServers(url).get().get(0).getDiscoveryUrls()[0]);
      OpcUaClient far = OpcUaClient.create(url).connect();
      DataValue level = far.readValue(0, TimestampsToReturn.Both, node(Bench.LEVEL));
      far.disconnect();
      assertEquals(1.25, level.value().value());
    }
  }

  @Test
  void aConnectionTooManyIsClosedAndItsPlaceComesBack() throws Exception {
    List<Socket> idle = new ArrayList<>();
    try {
      while (idle.size() < Limits.CONNECTIONS) {
        idle.add(new Socket(InetAddress.getLoopbackAddress(), port()));
      }
      assertThrows(
          ExecutionException.class, () -> DiscoveryClient.getEndpoints(service.endpoint()).get());
      assertEquals(1.25, read(Bench.LEVEL).value().value());
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
    await()
        .ignoreExceptions()
        .until(() -> DiscoveryClient.getEndpoints(service.endpoint()).get().size() == 1);
  }

  @Test
  void aBusyPortIsNamed() {
    OpcUaSettings taken = new OpcUaSettings("127.0.0.1", port());
    IOException refusal =
        assertThrows(IOException.class, () -> OpcUaService.start(taken, BENCH.served()));
    assertTrue(refusal.getMessage().contains("127.0.0.1:" + port()), refusal.getMessage());
  }

  private static int port() {
    return URI.create(service.endpoint()).getPort();
  }

  private static NodeId node(String id) {
    return new NodeId(client.getNamespaceTable().getIndex("urn:wetwell"), id);
  }

  private static DataValue read(String id) throws UaException {
    return client.readValue(0, TimestampsToReturn.Both, node(id));
  }

  private static List<String> children(NodeId parent) throws UaException {
    return client.getAddressSpace().browse(parent).stream()
        .map(reference -> reference.getBrowseName().name())
        .sorted()
        .toList();
  }
}
