package dev.wetwell.deploy.opcua;

import static dev.wetwell.deploy.opcua.UaCaller.refusal;
import static dev.wetwell.deploy.opcua.UaCaller.user;
import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.opcua.access.ServerLimits;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePath;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.ElementOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePath;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePathElement;
import org.eclipse.milo.opcua.stack.core.types.structured.RepublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.eclipse.milo.opcua.stack.core.types.structured.TranslateBrowsePathsToNodeIdsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class UaLimitsIT {
  private static ServedStationBench bench;
  private static UaClient ua;
  private UaCaller line;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    ua = new UaClient(bench);
  }

  @AfterAll
  static void stop() throws Exception {
    ua.close();
    bench.close();
  }

  @BeforeEach
  void connect() throws Exception {
    line = new UaCaller(ua);
  }

  /** What a test leaves behind must give way to the next. */
  @AfterEach
  void drop() {
    line.close();
  }

  @Test
  void idleAndUnactivatedSessionsGiveWayAndASubscriberDoesNot() throws Exception {
    UaCaller.Visit scada = line.as(user("viewer"));
    scada.subscribe();
    UaCaller.Visit first = line.anonymous();
    for (int i = 0; i < ServerLimits.SESSIONS - 1; i++) {
      line.anonymous();
      line.create();
      line.create();
    }
    assertFalse(first.isOpen());
    assertTrue(line.as(user("operator")).isOpen());
    assertTrue(scada.isOpen());
  }

  @Test
  void subscribersGiveWayOnlyOnceTheirConnectionIsGone() throws Exception {
    try (UaCaller crashing = new UaCaller(ua)) {
      for (int i = 0; i < ServerLimits.SESSIONS; i++) {
        crashing.as(user("viewer")).subscribe();
      }
      assertEquals(StatusCodes.Bad_TooManySessions, refusal(line::anonymous));
    }
    soon().ignoreExceptions().until(() -> line.anonymous().isOpen());
  }

  @Test
  void anonymousSessionsLeaveSubscriptionsForAccounts() throws Exception {
    for (int i = 0;
        i < ServerLimits.SUBSCRIPTIONS * 4 / 5 / ServerLimits.SUBSCRIPTIONS_PER_SESSION;
        i++) {
      UaCaller.Visit anybody = line.anonymous();
      for (int each = 0; each < ServerLimits.SUBSCRIPTIONS_PER_SESSION; each++) {
        anybody.subscribe();
      }
    }
    assertEquals(StatusCodes.Bad_TooManySubscriptions, refusal(line.anonymous()::subscribe));
    assertNotNull(line.as(user("viewer")).subscribe());
  }

  @Test
  void queuesAndEventItemsAreBoundedOnTheServersOwnNodesToo() throws Exception {
    UaCaller.Visit visit = line.as(user("viewer"));
    UInteger subscription = visit.subscribe();
    MonitoredItemCreateResult time =
        monitor(
            visit, subscription, NodeIds.Server_ServerStatus_CurrentTime, AttributeId.Value, null);
    assertEquals(uint(ServerLimits.QUEUED_VALUES_PER_ITEM), time.getRevisedQueueSize());
    MonitoredItemModifyRequest[] longer = {
      new MonitoredItemModifyRequest(time.getMonitoredItemId(), greedy(null))
    };
    assertEquals(
        uint(ServerLimits.QUEUED_VALUES_PER_ITEM),
        ((ModifyMonitoredItemsResponse)
                line.send(
                    new ModifyMonitoredItemsRequest(
                        visit.header(), subscription, TimestampsToReturn.Both, longer)))
            .getResults()[0].getRevisedQueueSize());

    SimpleAttributeOperand[] message = {
      new SimpleAttributeOperand(
          NodeIds.BaseEventType,
          new QualifiedName[] {new QualifiedName(0, "Message")},
          AttributeId.Value.uid(),
          null)
    };
    SimpleAttributeOperand[] tooMany =
        new SimpleAttributeOperand[ServerLimits.FIELDS_PER_EVENT + 1];
    Arrays.fill(tooMany, message[0]);
    ExtensionObject wide = line.encoded(new EventFilter(tooMany, new ContentFilter(null)));
    assertEquals(
        StatusCodes.Bad_RequestTooLarge,
        refusal(
            () -> monitor(visit, subscription, NodeIds.Server, AttributeId.EventNotifier, wide)));
    ExtensionObject filter = line.encoded(new EventFilter(message, new ContentFilter(null)));
    for (int i = 0; i < ServerLimits.EVENT_ITEMS_PER_SESSION; i++) {
      MonitoredItemCreateResult item =
          monitor(visit, subscription, NodeIds.Server, AttributeId.EventNotifier, filter);
      assertTrue(item.getStatusCode().isGood() && item.getRevisedQueueSize().intValue() < 500);
    }
    assertEquals(
        StatusCodes.Bad_TooManyMonitoredItems,
        refusal(
            () -> monitor(visit, subscription, NodeIds.Server, AttributeId.EventNotifier, filter)));
  }

  @Test
  void aGreedyClientThatAcknowledgesNothingIsGivenLittleRoom() throws Exception {
    UaCaller.Visit visit = line.as(user("viewer"));
    UInteger subscription = visit.subscribe();
    MonitoredItemCreateRequest[] items =
        new MonitoredItemCreateRequest[ServerLimits.QUICK_ITEMS + 1];
    Arrays.fill(
        items,
        new MonitoredItemCreateRequest(
            new ReadValueId(
                NodeIds.Server_ServerStatus_CurrentTime, AttributeId.Value.uid(), null, null),
            MonitoringMode.Reporting,
            greedy(null)));
    MonitoredItemCreateResult last =
        ((CreateMonitoredItemsResponse)
                line.send(
                    new CreateMonitoredItemsRequest(
                        visit.header(), subscription, TimestampsToReturn.Both, items)))
            .getResults()[ServerLimits.QUICK_ITEMS];
    assertEquals(uint(1), last.getRevisedQueueSize());
    assertEquals(ServerLimits.SLOW_MS, last.getRevisedSamplingInterval());

    int largest = 0;
    for (int message = 0; message < ServerLimits.MESSAGES_KEPT + 3; message++) {
      PublishResponse sent = (PublishResponse) line.send(new PublishRequest(visit.header(), null));
      for (ExtensionObject data :
          Objects.requireNonNullElse(
              sent.getNotificationMessage().getNotificationData(), new ExtensionObject[0])) {
        largest =
            Math.max(
                largest, ((DataChangeNotification) line.decoded(data)).getMonitoredItems().length);
      }
    }
    assertEquals(ServerLimits.NOTIFICATIONS_PER_MESSAGE, largest);
    soon()
        .untilAsserted(
            () ->
                assertEquals(
                    StatusCodes.Bad_MessageNotAvailable,
                    refusal(
                        () ->
                            line.send(
                                new RepublishRequest(visit.header(), subscription, uint(1))))));
    line.send(new CloseSessionRequest(visit.header(), true));
  }

  @Test
  void aBrowseIsBoundedByWhatItWouldFind() throws Exception {
    UaCaller.Visit visit = line.anonymous();
    assertEquals(
        StatusCodes.Bad_TooManyOperations, refusal(() -> browse(visit, BrowseDirection.Both, 250)));
    assertTrue(browse(visit, BrowseDirection.Forward, 250).getStatusCode().isGood());

    ByteString[] first = {browse(visit, BrowseDirection.Both, 1).getContinuationPoint()};
    assertTrue(first[0].isNotNull());
    for (int more = 0; more < 10; more++) {
      browse(visit, BrowseDirection.Both, 1);
    }
    assertEquals(
        StatusCodes.Bad_ContinuationPointInvalid,
        ((BrowseNextResponse) line.send(new BrowseNextRequest(visit.header(), false, first)))
            .getResults()[0]
            .getStatusCode()
            .value());
  }

  @Test
  void publishRequestsDoNotPileUp() throws Exception {
    UaCaller.Visit visit = line.as(user("viewer"));
    visit.subscribe();
    line.send(new PublishRequest(visit.header(), null));
    CompletableFuture<?>[] sent = new CompletableFuture<?>[ServerLimits.WAITING_PUBLISHES + 10];
    Arrays.setAll(sent, i -> line.post(new PublishRequest(visit.header(), null)));
    assertEquals(
        StatusCodes.Bad_TooManyPublishRequests, refusal(CompletableFuture.anyOf(sent)::get));
  }

  @Test
  void theOldestConnectionWithoutASessionGivesWay() throws Exception {
    UaCaller.Visit earlier = line.anonymous();
    List<Socket> idle = new ArrayList<>();
    try {
      while (idle.size() < ServerLimits.CONNECTIONS) {
        idle.add(
            new Socket(
                InetAddress.getLoopbackAddress(), URI.create(ua.service.endpoint()).getPort()));
      }
      try (UaCaller late = new UaCaller(ua)) {
        assertTrue(late.anonymous().isOpen());
      }
      assertEquals(-1, idle.get(0).getInputStream().read());
      assertTrue(earlier.isOpen());
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
  }

  @Test
  void aFilterIsBoundedByWhatItWouldCostWhenItIsMadeAndWhenItIsChanged() throws Exception {
    UaCaller.Visit visit = line.anonymous();
    UInteger subscription = visit.subscribe();
    UInteger item =
        visit.watch(
            subscription, UaRequests.chain(ServerLimits.FILTER_DEPTH, FilterOperator.Not, 1));
    assertNotEquals(uint(0), item);
    for (ContentFilter costly :
        List.of(
            UaRequests.chain(ServerLimits.FILTER_DEPTH + 1, FilterOperator.Not, 1),
            UaRequests.chain(40, FilterOperator.And, 2),
            UaRequests.single(FilterOperator.Not, 1, new ElementOperand(uint(0))),
            UaRequests.single(
                FilterOperator.Like,
                2,
                new LiteralOperand(new Variant("%".repeat(ServerLimits.OPERAND_BYTES)))))) {
      assertEquals(
          StatusCodes.Bad_EventFilterInvalid, refusal(() -> visit.watch(subscription, costly)));
      MonitoredItemModifyRequest[] change = {
        new MonitoredItemModifyRequest(item, visit.filtered(costly))
      };
      assertEquals(
          StatusCodes.Bad_EventFilterInvalid,
          refusal(
              () ->
                  line.send(
                      new ModifyMonitoredItemsRequest(
                          visit.header(), subscription, TimestampsToReturn.Both, change))));
    }
  }

  @Test
  void aMessageThatWouldGrowTooFarEndsOnlyItsOwnConnection() throws Exception {
    UaCaller.Visit other = line.anonymous();
    Variant deep = new Variant(1);
    for (int level = 0; level < ServerLimits.ENCODING.getMaxRecursionDepth(); level++) {
      deep = new Variant(new Variant[] {deep});
    }
    Variant[] many = new Variant[ServerLimits.ARRAY_LENGTH / 2];
    Arrays.fill(many, Variant.NULL_VALUE);
    for (Variant value :
        List.of(deep, new Variant(new Variant[] {new Variant(many), new Variant(many)}))) {
      try (UaCaller stranger = new UaCaller(ua)) {
        WriteValue[] write = {
          new WriteValue(NodeIds.Server, AttributeId.Value.uid(), null, DataValue.valueOnly(value))
        };
        WriteRequest request = new WriteRequest(stranger.anonymous().header(), write);
        assertEquals(StatusCodes.Bad_EncodingLimitsExceeded, refusal(() -> stranger.send(request)));
      }
    }
    assertTrue(other.isOpen());
  }

  @Test
  void pathsAreBoundedByTheirSteps() throws Exception {
    UaCaller.Visit visit = line.anonymous();
    RelativePathElement down =
        new RelativePathElement(NodeIds.Organizes, false, true, new QualifiedName(0, "Objects"));
    RelativePathElement toInstances =
        new RelativePathElement(NodeIds.HasTypeDefinition, true, true, new QualifiedName(0, "Id"));
    assertNotNull(follow(visit, 1000, 10, down));
    assertNotNull(follow(visit, 1, 1, toInstances));
    for (Executable costly :
        List.<Executable>of(
            () -> follow(visit, 1001, 1, down), () -> follow(visit, 1000, 11, down),
            () -> follow(visit, 1, ServerLimits.STEPS_PER_PATH + 1, down),
                () -> follow(visit, 101, 1, toInstances))) {
      assertEquals(StatusCodes.Bad_TooManyOperations, refusal(costly));
    }
  }

  @Test
  void aLongPublishCannotWait() throws Exception {
    UaCaller.Visit visit = line.anonymous();
    SubscriptionAcknowledgement[] many = new SubscriptionAcknowledgement[5000];
    Arrays.fill(many, new SubscriptionAcknowledgement(visit.subscribe(), uint(1)));
    assertEquals(
        StatusCodes.Bad_TooManyPublishRequests,
        refusal(() -> line.send(new PublishRequest(visit.header(), many))));
    assertNotNull(line.send(new PublishRequest(visit.header(), null)));
  }

  @Test
  void halfSentRequestsGiveWayOnceTheyFillTheBuffers() throws Exception {
    UaCaller.Visit other = line.anonymous();
    int chunks = ServerLimits.ENCODING.getMaxChunkCount();
    int fit = ServerLimits.BUFFERED_BYTES / (chunks * ServerLimits.ENCODING.getMaxChunkSize());
    List<UaCaller> strangers = new ArrayList<>();
    try {
      List<CompletableFuture<?>> ends = new ArrayList<>();
      while (strangers.size() <= fit) {
        UaCaller stranger = new UaCaller(ua);
        strangers.add(stranger);
        ends.add(stranger.sendWithoutEnd(chunks));
      }
      CompletableFuture.anyOf(ends.toArray(CompletableFuture[]::new))
          .get(Child.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      assertTrue(other.isOpen());
    } finally {
      strangers.forEach(UaCaller::close);
    }
  }

  @Test
  void anAnswerThatWouldBeTooLargeIsRefused() throws Exception {
    UaCaller.Visit visit = line.anonymous();
    assertEquals(
        StatusCodes.Bad_NotSupported, visit.read(NodeIds.OpcUa_XmlSchema).statusCode().value());
    // The longest value that is left takes 2 KiB.
    assertEquals(
        StatusCodes.Bad_ResponseTooLarge,
        refusal(() -> line.send(UaRequests.read(visit, new NodeId(0, 24_239), 5000))));
    assertTrue(visit.isOpen());
  }

  private Object follow(UaCaller.Visit visit, int paths, int steps, RelativePathElement step)
      throws UaException {
    RelativePathElement[] way = new RelativePathElement[steps];
    Arrays.fill(way, step);
    BrowsePath[] all = new BrowsePath[paths];
    Arrays.fill(all, new BrowsePath(NodeIds.RootFolder, new RelativePath(way)));
    return line.send(new TranslateBrowsePathsToNodeIdsRequest(visit.header(), all));
  }

  /** The type of every property, so many times in one request, in pages of one. */
  private BrowseResult browse(UaCaller.Visit visit, BrowseDirection direction, int times)
      throws UaException {
    BrowseDescription[] nodes = new BrowseDescription[times];
    Arrays.fill(
        nodes,
        new BrowseDescription(
            NodeIds.PropertyType, direction, NodeIds.References, true, uint(0), uint(0)));
    ViewDescription whole = new ViewDescription(NodeId.NULL_VALUE, DateTime.NULL_VALUE, uint(0));
    return ((BrowseResponse) line.send(new BrowseRequest(visit.header(), whole, uint(1), nodes)))
        .getResults()[0];
  }

  private MonitoredItemCreateResult monitor(
      UaCaller.Visit visit,
      UInteger subscription,
      NodeId node,
      AttributeId attribute,
      ExtensionObject filter)
      throws UaException {
    MonitoredItemCreateRequest[] item = {
      new MonitoredItemCreateRequest(
          new ReadValueId(node, attribute.uid(), null, null),
          MonitoringMode.Reporting,
          greedy(filter))
    };
    return ((CreateMonitoredItemsResponse)
            line.send(
                new CreateMonitoredItemsRequest(
                    visit.header(), subscription, TimestampsToReturn.Both, item)))
        .getResults()[0];
  }

  private static MonitoringParameters greedy(ExtensionObject filter) {
    return new MonitoringParameters(uint(1), 0.0, filter, uint(50_000), true);
  }
}
