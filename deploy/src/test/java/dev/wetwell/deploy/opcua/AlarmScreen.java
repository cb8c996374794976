package dev.wetwell.deploy.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.wetwell.deploy.testing.Child;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;

/** A SCADA system's alarm list: one subscription to events, which are taken in order. */
final class AlarmScreen implements AutoCloseable {
  /** The empty path is the ConditionId. */
  static final List<String> FIELDS =
      List.of(
          "",
          "EventId",
          "EventType",
          "SourceNode",
          "SourceName",
          "Time",
          "Message",
          "Severity",
          "ConditionName",
          "BranchId",
          "Retain",
          "Quality",
          "Comment",
          "ClientUserId",
          "EnabledState/Id",
          "ActiveState/Id",
          "AckedState/Id",
          "SuppressedState/Id",
          "OutOfServiceState/Id",
          "SuppressedOrShelved",
          "ShelvingState/CurrentState",
          "ShelvingState/UnshelveTime",
          "MaxTimeShelved");

  /** One event. */
  record Row(Map<String, Object> fields) {
    Object get(String path) {
      Object value = Objects.requireNonNull(fields.get(path), path);
      return value instanceof LocalizedText text
          ? Objects.requireNonNullElse(text.text(), "")
          : value;
    }

    /** Its alarm, the states that hold, and who acted. */
    String summary() {
      Stream<String> states =
          Stream.of("Active", "Acked", "Suppressed", "OutOfService")
              .filter(state -> get(state + "State/Id").equals(true));
      Stream<Object> rest =
          Stream.of(
              get("ShelvingState/CurrentState").equals("Unshelved") ? "" : "Shelved",
              get("Retain").equals(true) ? "Retain" : "",
              get("ClientUserId"));
      return Stream.concat(states, rest.map(String::valueOf))
          .reduce(get("ConditionName") + ":", (all, word) -> (all + " " + word).strip());
    }
  }

  final OpcUaClient client;
  final OpcUaSubscription subscription;
  final OpcUaMonitoredItem item;
  private final BlockingQueue<Row> rows = new LinkedBlockingQueue<>();

  AlarmScreen(OpcUaClient client) throws UaException {
    this(client, NodeIds.Server, new ContentFilter(null));
  }

  AlarmScreen(OpcUaClient client, NodeId notifier, ContentFilter where) throws UaException {
    this.client = client;
    subscription = new OpcUaSubscription(client, 50);
    subscription.create();
    // Milo faults most of these, which are inherited: that must cost the client no event.
    SimpleAttributeOperand[] select =
        FIELDS.stream()
            .map(path -> field(NodeIds.AlarmConditionType, path))
            .toArray(SimpleAttributeOperand[]::new);
    item = OpcUaMonitoredItem.newEventItem(notifier, new EventFilter(select, where));
    item.setQueueSize(uint(0));
    item.setEventValueListener((from, values) -> rows.add(row(values)));
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
  }

  static SimpleAttributeOperand field(NodeId type, String path) {
    return path.isEmpty()
        ? new SimpleAttributeOperand(NodeIds.ConditionType, null, AttributeId.NodeId.uid(), null)
        : new SimpleAttributeOperand(
            type,
            Stream.of(path.split("/"))
                .map(name -> new QualifiedName(0, name))
                .toArray(QualifiedName[]::new),
            AttributeId.Value.uid(),
            null);
  }

  UInteger id() {
    return subscription.getSubscriptionId().orElseThrow();
  }

  Row next() throws InterruptedException {
    Row row = rows.poll(Child.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    assertNotNull(row, "no event came");
    return row;
  }

  Row expect(String summary) throws InterruptedException {
    Row row = next();
    assertEquals(summary, row.summary());
    return row;
  }

  /** Fails if any event was waiting. */
  List<Row> refresh() throws UaException, InterruptedException {
    assertEquals("Good", call(NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh, id()));
    return refreshed();
  }

  List<Row> refreshed() throws InterruptedException {
    Row row = next();
    assertEquals(NodeIds.RefreshStartEventType, row.get("EventType"), row::toString);
    List<Row> between = new ArrayList<>();
    for (row = next(); !row.get("EventType").equals(NodeIds.RefreshEndEventType); row = next()) {
      between.add(row);
    }
    return between;
  }

  /** Returns the name of the status. */
  String call(NodeId object, NodeId method, Object... arguments) throws UaException {
    Variant[] values = Stream.of(arguments).map(Variant::new).toArray(Variant[]::new);
    var response = client.call(List.of(new CallMethodRequest(object, method, values)));
    long status = Objects.requireNonNull(response.getResults())[0].getStatusCode().value();
    return status == 0 ? "Good" : StatusCodes.lookup(status).orElseThrow()[0];
  }

  @Override
  public void close() throws UaException {
    subscription.delete();
  }

  private static Row row(Variant[] values) {
    Map<String, Object> fields = new HashMap<>();
    for (int index = 0; index < values.length; index++) {
      Object value = values[index].value();
      if (value != null) {
        fields.put(FIELDS.get(index), value);
      }
    }
    return new Row(fields);
  }
}
