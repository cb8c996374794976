package dev.wetwell.hmi.opcua.model;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.hmi.opcua.access.Limits;
import dev.wetwell.hmi.sample.Sample;
import dev.wetwell.hmi.station.ServedStation;
import java.util.List;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.model.variables.AnalogUnitType;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** A variable for each point, in folders that follow its id. Nothing is cached. */
public final class StationNamespace extends ManagedNamespaceWithLifecycle {
  public static final String NAME = "urn:wetwell";

  private final StationView station;
  private final SubscriptionModel sampling;

  public StationNamespace(OpcUaServer server, ServedStation served) {
    super(server, NAME);
    station = served.view();
    sampling = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(sampling);
    getLifecycleManager().addStartupTask(() -> station.points().forEach(this::addVariable));
  }

  private void addVariable(Point point) {
    boolean hasUnit = !point.unit().isEmpty();
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(newNodeId(point.id()))
            .setBrowseName(newQualifiedName(lastPart(point.id())))
            .setDisplayName(LocalizedText.english(lastPart(point.id())))
            .setDescription(LocalizedText.english(point.description()))
            .setDataType(dataType(point))
            .setTypeDefinition(hasUnit ? NodeIds.AnalogUnitType : NodeIds.BaseDataVariableType)
            .setAccessLevel(AccessLevel.READ_ONLY)
            .setUserAccessLevel(AccessLevel.READ_ONLY)
            .setMinimumSamplingInterval(Limits.FASTEST_MS)
            .build();
    node.getFilterChain().addLast(AttributeFilters.getValue(context -> read(point)));
    place(node, point.id());
    if (hasUnit) {
      node.setProperty(AnalogUnitType.ENGINEERING_UNITS, EngineeringUnits.of(point.unit()));
    }
  }

  private void place(UaNode node, String path) {
    int slash = path.lastIndexOf('/');
    NodeId parent = slash < 0 ? NodeIds.ObjectsFolder : folder(path.substring(0, slash));
    getNodeManager().addNode(node);
    node.addReference(new Reference(node.getNodeId(), NodeIds.Organizes, parent.expanded(), false));
  }

  private NodeId folder(String path) {
    NodeId id = newNodeId(path);
    if (!getNodeManager().containsNode(id)) {
      String name = lastPart(path);
      place(
          new UaFolderNode(
              getNodeContext(), id, newQualifiedName(name), LocalizedText.english(name)),
          path);
    }
    return id;
  }

  private DataValue read(Point point) {
    Sample sample = Sample.of(point, station.snapshot());
    StatusCode status =
        switch (sample.quality()) {
          case GOOD -> StatusCode.GOOD;
          case UNCERTAIN -> StatusCode.UNCERTAIN;
          case BAD -> StatusCode.BAD;
        };
    return new DataValue(
        new Variant(sample.value()), status, new DateTime(sample.time()), DateTime.now());
  }

  private static NodeId dataType(Point point) {
    return switch (point.type()) {
      case BOOLEAN -> NodeIds.Boolean;
      case INTEGER -> NodeIds.Int64;
      case NUMBER -> NodeIds.Double;
      case TEXT -> NodeIds.String;
    };
  }

  private static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  @Override
  public RevisedDataItemParameters onCreateDataItem(
      ReadValueId item, Double samplingMs, UInteger queueSize) {
    return new RevisedDataItemParameters(
        samplingMs, uint(Math.min(queueSize.longValue(), Limits.QUEUED_VALUES_PER_ITEM)));
  }

  @Override
  public RevisedDataItemParameters onModifyDataItem(
      ReadValueId item, Double samplingMs, UInteger queueSize) {
    return onCreateDataItem(item, samplingMs, queueSize);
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
