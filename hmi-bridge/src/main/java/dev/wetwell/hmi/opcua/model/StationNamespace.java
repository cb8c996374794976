package dev.wetwell.hmi.opcua.model;

import dev.wetwell.controller.point.Point;
import dev.wetwell.hmi.opcua.access.Callers;
import dev.wetwell.hmi.station.ServedStation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/** The station's points and commands as OPC UA nodes. */
public final class StationNamespace extends ManagedNamespaceWithLifecycle {
  public static final String NAME = "urn:wetwell";

  private final ServedStation station;
  private final Map<NodeId, Point> points;
  private final CommandStatus answers = new CommandStatus();
  private final HistoryReads trends;
  private final SubscriptionModel sampling;

  public StationNamespace(OpcUaServer server, ServedStation station) {
    super(server, NAME);
    this.station = station;
    points =
        station.view().points().stream()
            .collect(Collectors.toUnmodifiableMap(point -> newNodeId(point.id()), point -> point));
    trends = new HistoryReads(server, station.history(), points);
    sampling = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(sampling);
    getLifecycleManager().addStartupTask(this::addNodes);
  }

  private void addNodes() {
    List<Point> inOrder = station.view().points();
    NodeTree tree = new NodeTree(getNodeContext(), getNamespaceIndex(), inOrder);
    ObjectTypes.add(tree, inOrder);
    inOrder.forEach(point -> Variables.add(tree, station, point));
    new Methods(station.gate(), answers).add(tree, inOrder);
    answers.addVariable(tree);
    trends.advertise();
  }

  /** Milo's services of reading and writing, with what the history needs besides. */
  public AttributeServiceSet attributeServices() {
    return new HistoryRequests(getServer(), trends);
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
    List<Writes.Result> results =
        new Writes(station.gate(), Callers.of(context.getSession()), points)
            .carryOut(writes.stream().filter(this::isOfPoint).toList());
    if (!results.isEmpty()) {
      answers.keep(
          context.getSession(),
          results.stream().map(Writes.Result::text).distinct().collect(Collectors.joining("; ")));
    }
    Iterator<Writes.Result> next = results.iterator();
    List<StatusCode> statuses = new ArrayList<>();
    for (WriteValue write : writes) {
      if (isOfPoint(write)) {
        Writes.Result result = next.next();
        statuses.add(result.status());
        if (result.status().isBad()) {
          context
              .getDiagnosticsContext()
              .getDiagnosticsMap()
              .put(write, CommandStatus.diagnostic(result.text()));
        }
      } else {
        statuses.add(
            new StatusCode(
                getNodeManager().containsNode(write.getNodeId())
                    ? StatusCodes.Bad_NotWritable
                    : StatusCodes.Bad_NodeIdUnknown));
      }
    }
    return statuses;
  }

  private boolean isOfPoint(WriteValue write) {
    return points.containsKey(write.getNodeId())
        && AttributeId.Value.isEqual(write.getAttributeId());
  }

  @Override
  public List<HistoryReadResult> historyRead(
      HistoryReadContext context,
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      List<HistoryReadValueId> nodes) {
    return trends.read(context, details, timestamps, nodes);
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    sampling.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    sampling.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    sampling.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    sampling.onMonitoringModeChanged(items);
  }
}
