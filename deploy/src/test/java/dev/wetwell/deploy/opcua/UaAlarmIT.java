package dev.wetwell.deploy.opcua;

import static dev.wetwell.deploy.opcua.UaClient.node;
import static org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText.english;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.deploy.opcua.AlarmScreen.Row;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UaAlarmIT {
  private static final Caller ELSEWHERE = new Caller("night-shift", "a test", Role.ENGINEER);
  private static final NodeId HIGH = node("conditions/high_level");
  private static final NodeId ACKNOWLEDGE = NodeIds.AcknowledgeableConditionType_Acknowledge;
  private static final NodeId TIMED_SHELVE = NodeIds.ShelvedStateMachineType_TimedShelve;
  private static final NodeId UNSHELVE = NodeIds.ShelvedStateMachineType_Unshelve;

  @TempDir static Path home;
  private static ServedStationBench bench;
  private static UaClient server;
  private static OpcUaClient operator;
  private AlarmScreen screen;

  @BeforeAll
  static void start() throws Exception {
    StationBuilder draft =
        StationBuilder.duplex().set("alarms.on_delay", "0 s").set("alarms.off_delay", "0 s");
    // No pump is called, so that no other alarm is raised.
    draft.set("alarms.high_level", "1.5 m").set("control.scan", "20 ms");
    bench = new ServedStationBench(draft, home);
    server = new UaClient(bench);
    operator = server.as(Role.OPERATOR);
  }

  @AfterAll
  static void stop() throws Exception {
    server.close();
    bench.close();
  }

  @BeforeEach
  void subscribe() throws UaException {
    screen = new AlarmScreen(operator);
  }

  @AfterEach
  void returnToNormal() throws UaException {
    bench.panel.level(1.0);
    bench.awaitPoint("alarms/high_level/active", false);
    command("acknowledge", Map.of());
    // A refresh is answered only when every change has been told.
    screen.call(NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh, screen.id());
    screen.close();
  }

  @Test
  void anAlarmIsRaisedAcknowledgedAndCleared() throws Exception {
    Row raised = raise();
    assertEquals(AlarmScreen.FIELDS.size(), raised.fields().size());
    assertEquals(
        List.of(HIGH, node("alarms/high_level"), "high_level", ushort(900), StatusCode.GOOD, true),
        Stream.of("", "SourceNode", "SourceName", "Severity", "Quality", "EnabledState/Id")
            .map(raised::get)
            .toList());
    EventFeed.Entry logged =
        bench.served.events().from(0).stream()
            .filter(entry -> entry.event().kind() == Event.Kind.ALARM)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    assertEquals(logged.event().text(), raised.get("Message"));
    assertEquals(new DateTime(logged.time()), raised.get("Time"));

    assertEquals(
        "Good", screen.call(HIGH, ACKNOWLEDGE, raised.get("EventId"), english("on my way")));
    Row acked = screen.expect("high_level: Active Acked Retain operator");
    assertEquals("on my way", acked.get("Comment"));
    assertNotEquals(raised.get("EventId"), acked.get("EventId"));
    assertEquals("acknowledged", bench.read("alarms/high_level/state"));
    assertEquals("operator", audit("operator: comment: on my way").who());
    assertEquals("Bad_ConditionBranchAlreadyAcked", acknowledge(acked));

    assertEquals(
        "Good",
        screen.call(
            HIGH, NodeIds.ConditionType_AddComment, raised.get("EventId"), english("a\nrag")));
    assertEquals("a rag", screen.expect("high_level: Active Acked Retain operator").get("Comment"));
    bench.panel.level(1.0);
    screen.expect("high_level: Acked operator");
    assertEquals(List.of(), screen.refresh());
  }

  @Test
  void withoutALoginNoNameCommentOrAddressIsReadOrSent() throws Exception {
    OpcUaClient anybody = server.anonymous();
    try (AlarmScreen open = new AlarmScreen(anybody)) {
      Row raised = raise();
      open.expect("high_level: Active Retain");
      assertEquals(
          "Good", screen.call(HIGH, ACKNOWLEDGE, raised.get("EventId"), english("on my way")));
      screen.expect("high_level: Active Acked Retain operator");
      assertEquals("", open.expect("high_level: Active Acked Retain").get("Comment"));
      Row again = open.refresh().get(0);
      assertEquals(List.of("", ""), List.of(again.get("Comment"), again.get("ClientUserId")));

      bench.served.systemFaults().raise(SystemFault.BROKER_LOST, "test", "No link to 192.0.2.9.");
      assertTrue(screen.next().get("Message").toString().contains("192.0.2.9"));
      assertEquals(bench.read("alarms/broker_lost/text"), open.next().get("Message"));
      command("set_mode", Map.of("pump", "P2", "mode", "off"));
      for (Map.Entry<String, String> secret :
          Map.of(
                  "conditions/high_level/Comment",
                  "on my way",
                  "conditions/high_level/ClientUserId",
                  "operator",
                  "conditions/broker_lost/Message",
                  "192.0.2.9",
                  "pumps/P2/reason",
                  ELSEWHERE.who())
              .entrySet()) {
        NodeId id = node(secret.getKey());
        assertTrue(
            readAndSampled(operator, id).allMatch(text -> text.contains(secret.getValue())),
            secret::getKey);
        assertTrue(
            readAndSampled(anybody, id).noneMatch(text -> text.contains(secret.getValue())),
            secret::getKey);
      }
    } finally {
      command("set_mode", Map.of("pump", "P2", "mode", "auto"));
      bench.served.systemFaults().clear(SystemFault.BROKER_LOST, "test");
      bench.awaitPoint("alarms/broker_lost/active", false);
    }
  }

  @Test
  void onlyAnEventOfThisOccurrenceAcknowledges() throws Exception {
    Row earlier = raise();
    bench.panel.level(1.0);
    screen.expect("high_level: Retain");
    Row raised = raise();
    byte[] bent = ((ByteString) raised.get("EventId")).bytesOrEmpty().clone();
    bent[20]++;
    for (Object id :
        List.of(earlier.get("EventId"), ByteString.of(bent), ByteString.NULL_VALUE, "text")) {
      assertEquals("Bad_EventIdUnknown", screen.call(HIGH, ACKNOWLEDGE, id, english("")));
    }
    Object id = raised.get("EventId");
    assertEquals(
        "Bad_EventIdUnknown",
        screen.call(node("conditions/overflow"), ACKNOWLEDGE, id, english("")));
    assertEquals("Bad_ArgumentsMissing", screen.call(HIGH, ACKNOWLEDGE, id));
    assertEquals(
        "Bad_InvalidArgument", screen.call(HIGH, ACKNOWLEDGE, id, english("x".repeat(201))));
    assertEquals(
        "Bad_MethodInvalid",
        screen.call(HIGH, node("conditions/overflow/Acknowledge"), id, english("")));
    assertEquals(false, audit("refused Acknowledge of high_level: the event id").carriedOut());
    assertEquals("unacknowledged", bench.read("alarms/high_level/state"));
    assertEquals("Good", acknowledge(raised));
  }

  @Test
  void anIdFromBeforeARestartStillAcknowledges() throws Exception {
    bench.served.systemFaults().raise(SystemFault.STORAGE_DAMAGED, "a test", "torn");
    screen.expect("storage_damaged: Active Retain");
    bench.served.systemFaults().clear(SystemFault.STORAGE_DAMAGED, "a test");
    Row returned = screen.expect("storage_damaged: Retain");
    Row raised = raise();
    // The long delay keeps it active, though the new bench has a low level.
    stop();
    bench = new ServedStationBench(StationBuilder.duplex().set("alarms.off_delay", "1 h"), home);
    server = new UaClient(bench);
    screen = new AlarmScreen(server.as(Role.OPERATOR));

    List<Row> found = screen.refresh();
    assertEquals(
        List.of(raised.summary(), returned.summary()), found.stream().map(Row::summary).toList());
    assertEquals(
        List.of(millis(raised), millis(returned)), found.stream().map(UaAlarmIT::millis).toList());
    assertEquals("Good", acknowledge(raised));
    assertEquals("Good", acknowledge(returned));
    screen.expect("high_level: Active Acked Retain operator");
    screen.expect("storage_damaged: Acked operator");
    stop();
    start();
    subscribe();
  }

  @Test
  void noShortAlarmIsMissed() throws Exception {
    for (int round = 0; round < 10; round++) {
      bench.served.systemFaults().raise(SystemFault.STORAGE_DAMAGED, "a test", "torn");
      command("silence", Map.of());
      command("silence", Map.of());
      bench.served.systemFaults().clear(SystemFault.STORAGE_DAMAGED, "a test");
      command("silence", Map.of());
      command("silence", Map.of());
    }
    for (int round = 0; round < 10; round++) {
      screen.expect("storage_damaged: Active Retain");
      screen.expect("storage_damaged: Retain");
    }
    command("acknowledge", Map.of());
    screen.expect("storage_damaged: Acked night-shift");
  }

  @Test
  void aShelvingEndsByCallOrByTime() throws Exception {
    raise();
    for (double forMs : List.of(0.0, Double.NaN, 8 * 3_600_000.0 + 1)) {
      assertEquals("Bad_ShelvingTimeOutOfRange", screen.call(HIGH, TIMED_SHELVE, forMs));
    }
    assertEquals(
        "Bad_NotSupported", screen.call(HIGH, NodeIds.ShelvedStateMachineType_OneShotShelve));
    assertEquals("Bad_ConditionNotShelved", screen.call(HIGH, UNSHELVE));

    assertEquals(
        "Good",
        screen.call(
            node("conditions/high_level/ShelvingState"),
            node("conditions/high_level/ShelvingState/TimedShelve"),
            600_000.0));
    Row shelved = screen.expect("high_level: Active Acked Shelved Retain operator");
    assertEquals(550_000, (Double) shelved.get("ShelvingState/UnshelveTime"), 50_000);
    assertEquals(8 * 3_600_000.0, shelved.get("MaxTimeShelved"));
    assertEquals("Good", screen.call(HIGH, UNSHELVE));
    screen.expect("high_level: Active Retain operator");

    command("shelve", Map.of("alarm", "high_level", "duration", "1 h"));
    screen.expect("high_level: Active Acked Shelved Retain night-shift");
    command("shelve", Map.of("alarm", "high_level", "duration", 0.001));
    ServedStationBench.soon()
        .until(() -> screen.next().summary().equals("high_level: Active Retain"));
  }

  @Test
  void eachMethodNeedsItsRoleAndAnybodyMayRefresh() throws Exception {
    Row raised = raise();
    try (AlarmScreen anybody = new AlarmScreen(server.anonymous());
        AlarmScreen viewer = new AlarmScreen(server.as(Role.VIEWER));
        AlarmScreen engineer = new AlarmScreen(server.as(Role.ENGINEER))) {
      for (AlarmScreen reader : List.of(anybody, viewer)) {
        Object id = reader.refresh().get(0).get("EventId");
        assertEquals(raised.get("EventId"), id);
        assertEquals(
            List.of("Bad_UserAccessDenied"),
            Stream.of(
                    reader.call(HIGH, ACKNOWLEDGE, id, english("")),
                    reader.call(HIGH, NodeIds.ConditionType_AddComment, id, english("seen")),
                    reader.call(HIGH, TIMED_SHELVE, 1000.0),
                    reader.call(HIGH, UNSHELVE),
                    reader.call(
                        NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh, screen.id()),
                    screen.call(HIGH, NodeIds.ConditionType_Disable))
                .distinct()
                .toList());
      }
      assertEquals("viewer", audit("viewer: refused AddComment of high_level").who());

      // Neither of them has had an event of the others' refreshes.
      assertEquals("Good", engineer.call(HIGH, NodeIds.ConditionType_Disable));
      screen.expect("high_level: Active Acked OutOfService engineer");
      assertEquals(false, engineer.next().get("EnabledState/Id"));
      assertEquals(
          "Bad_ConditionAlreadyDisabled",
          engineer.call(HIGH, node("conditions/high_level/RemoveFromService")));
      assertEquals("Good", engineer.call(HIGH, NodeIds.ConditionType_Enable));
      screen.expect("high_level: Active Retain engineer");
    }
  }

  @Test
  void aWhereClauseOnTheStationFiltersAllButTheEndsOfARefresh() throws Exception {
    ExtensionObject[] operands =
        Stream.of(
                AlarmScreen.field(NodeIds.BaseEventType, "Severity"),
                new LiteralOperand(new Variant(800)))
            .map(operand -> ExtensionObject.encode(operator.getStaticEncodingContext(), operand))
            .toArray(ExtensionObject[]::new);
    ContentFilter severe =
        new ContentFilter(
            new ContentFilterElement[] {
              new ContentFilterElement(FilterOperator.GreaterThan, operands)
            });
    try (AlarmScreen critical = new AlarmScreen(operator, node("station"), severe)) {
      bench.served.systemFaults().raise(SystemFault.STORAGE_DAMAGED, "a test", "torn");
      screen.expect("storage_damaged: Active Retain");
      raise();
      critical.expect("high_level: Active Retain");
      NodeId ofOneItem = NodeIds.ConditionType_ConditionRefresh2;
      assertEquals(
          "Bad_MonitoredItemIdInvalid",
          critical.call(NodeIds.ConditionType, ofOneItem, critical.id(), uint(99)));
      assertEquals(
          "Bad_SubscriptionIdInvalid",
          critical.call(NodeIds.ConditionType, ofOneItem, uint(0), uint(1)));
      assertEquals(
          "Good",
          critical.call(
              NodeIds.ConditionType,
              ofOneItem,
              critical.id(),
              critical.item.getMonitoredItemId().orElseThrow()));
      assertEquals(List.of(HIGH), critical.refreshed().stream().map(row -> row.get("")).toList());
      assertEquals(2, screen.refresh().size());
    } finally {
      bench.served.systemFaults().clear(SystemFault.STORAGE_DAMAGED, "a test");
      bench.awaitPoint("alarms/storage_damaged/active", false);
    }
  }

  @Test
  void aFilterThatFailsAtEveryEventCostsNoOtherClientOne() throws Exception {
    ContentFilter noTruth =
        UaRequests.single(FilterOperator.BitwiseOr, 2, new LiteralOperand(new Variant(1)));
    try (AlarmScreen broken = new AlarmScreen(operator, NodeIds.Server, noTruth)) {
      raise();
      assertEquals(List.of(), broken.refresh());
      assertEquals(1, screen.refresh().size());
    }
  }

  @Test
  void theConditionsAreBrowsedToAndReadAsTheirEventsTold() throws Exception {
    assertEquals(List.of(node("station")), browse(NodeIds.Server, NodeIds.HasNotifier));
    List<NodeId> conditions =
        bench.live.view().snapshot().control().alarms().stream()
            .map(alarm -> node("conditions/" + alarm.id()))
            .toList();
    assertEquals(conditions, browse(node("conditions"), NodeIds.Organizes));
    assertEquals(conditions.size(), browse(node("station"), NodeIds.HasEventSource).size());
    assertEquals(List.of(HIGH), browse(node("alarms/high_level"), NodeIds.HasCondition));
    assertEquals(List.of(NodeIds.AlarmConditionType), browse(HIGH, NodeIds.HasTypeDefinition));
    assertTrue(
        browse(HIGH, NodeIds.HasComponent).contains(node("conditions/high_level/Acknowledge")));
    Row raised = raise();
    for (String path : AlarmScreen.FIELDS.subList(1, AlarmScreen.FIELDS.size())) {
      NodeId id = node("conditions/high_level/" + path);
      assertEquals(
          raised.fields().get(path),
          operator.readValue(0, TimestampsToReturn.Both, id).value().value(),
          path);
    }
  }

  @Test
  void aMethodShowsWhetherThisUserMayCallIt() throws UaException {
    List<ReadValueId> asked =
        Stream.of("Acknowledge", "Disable")
            .map(
                name ->
                    new ReadValueId(
                        node("conditions/high_level/" + name),
                        AttributeId.UserExecutable.uid(),
                        null,
                        QualifiedName.NULL_VALUE))
            .toList();
    var read =
        Objects.requireNonNull(operator.read(0, TimestampsToReturn.Neither, asked).getResults());
    assertEquals(List.of(true, false), Stream.of(read).map(each -> each.value().value()).toList());
  }

  @Test
  void anAlarmOfASimulatedLevelIsMarkedAndTheRealOneIsANewEvent() throws Exception {
    command("simulate_level", Map.of("level", "1.8 m"));
    Row test = nextHigh();
    assertEquals(StatusCode.UNCERTAIN, test.get("Quality"));
    assertTrue(test.get("Message").toString().startsWith("TEST: The water is high."));

    bench.panel.level(1.8);
    Row real = nextHigh();
    assertEquals(StatusCode.GOOD, real.get("Quality"));
    assertTrue(real.get("Message").toString().startsWith("The water is high."));
  }

  private Row nextHigh() throws InterruptedException {
    Row row = screen.next();
    return row.get("").equals(HIGH) ? row : nextHigh();
  }

  private static Stream<String> readAndSampled(OpcUaClient client, NodeId id) throws Exception {
    CompletableFuture<DataValue> sampled = new CompletableFuture<>();
    OpcUaSubscription subscription = new OpcUaSubscription(client, 50);
    subscription.create();
    OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(id);
    item.setSamplingInterval(50);
    item.setDataValueListener((from, value) -> sampled.complete(value));
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
    DataValue sent = sampled.get(Child.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    subscription.delete();
    assertTrue(sent.statusCode().isGood());
    return Stream.of(sent, client.readValue(0, TimestampsToReturn.Neither, id))
        .map(value -> String.valueOf(value.value().value()));
  }

  private Row raise() throws InterruptedException {
    bench.panel.level(1.8);
    return screen.expect("high_level: Active Retain");
  }

  /** By the condition's own method. */
  private String acknowledge(Row row) throws UaException {
    NodeId own = node("conditions/" + row.get("ConditionName") + "/Acknowledge");
    return screen.call((NodeId) row.get(""), own, row.get("EventId"), english(""));
  }

  private static long millis(Row row) {
    return ((DateTime) row.get("Time")).getJavaTime();
  }

  private static void command(String name, Map<String, ?> arguments) {
    assertTrue(bench.served.gate().carryOut(ELSEWHERE, name, arguments).carriedOut());
  }

  private static Event.Audit audit(String words) {
    return Objects.requireNonNull(bench.awaitEvent(words).audit());
  }

  private static List<NodeId> browse(NodeId from, NodeId type) throws UaException {
    var found =
        operator.browse(
            new BrowseDescription(from, BrowseDirection.Forward, type, false, uint(0), uint(63)));
    return Stream.of(Objects.requireNonNull(found.getReferences()))
        .map(each -> each.getNodeId().toNodeId(operator.getNamespaceTable()).orElseThrow())
        .toList();
  }
}
