package dev.wetwell.hmi.opcua.alarm;

import java.util.List;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceComposite;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** Takes from Milo the requests for the conditions' nodes, for refreshes and for any events. */
final class ConditionSpace extends ManagedAddressSpaceFragmentWithLifecycle {
  private final CallRouter calls;
  private final SubscriptionModel sampling;
  private final AddressSpaceFilter filter = new ConditionFilter();

  ConditionSpace(OpcUaServer server, CallRouter calls) {
    super(server, calls.nodes());
    this.calls = calls;
    sampling = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(sampling);
  }

  @Override
  protected void registerWithComposite(AddressSpaceComposite composite) {
    composite.registerFirst(this);
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return filter;
  }

  @Override
  public List<CallMethodResult> call(CallContext context, List<CallMethodRequest> requests) {
    return requests.stream()
        .map(request -> calls.answer(context.getSession(), request))
        .map(status -> new CallMethodResult(status, null, null, null))
        .toList();
  }

  @Override
  public RevisedEventItemParameters onCreateEventItem(ReadValueId item, UInteger queueSize) {
    return onModifyEventItem(item, queueSize);
  }

  @Override
  public RevisedEventItemParameters onModifyEventItem(ReadValueId item, UInteger queueSize) {
    return new RevisedEventItemParameters(Subscribers.queueSize(calls.tracker().ids().size()));
  }

  @Override
  public void onEventItemsCreated(List<EventItem> items) {
    calls.subscribers().add(items);
  }

  @Override
  public void onEventItemsModified(List<EventItem> items) {
    calls.subscribers().add(items);
  }

  @Override
  public void onEventItemsDeleted(List<EventItem> items) {
    calls.subscribers().remove(items);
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

  private final class ConditionFilter extends SimpleAddressSpaceFilter {
    @Override
    protected boolean filterNode(NodeId id) {
      return getNodeManager().containsNode(id);
    }

    @Override
    protected boolean filterMonitoredItem(NodeId id) {
      return filterNode(id);
    }

    @Override
    public boolean filterCall(OpcUaServer server, CallMethodRequest request) {
      return CallRouter.isRefresh(request) || filterNode(request.getObjectId());
    }

    @Override
    public boolean filterOnCreateEventItem(OpcUaServer server, ReadValueId item) {
      return true;
    }

    @Override
    public boolean filterOnModifyEventItem(OpcUaServer server, ReadValueId item) {
      return true;
    }

    @Override
    public boolean filterOnEventItemsCreated(OpcUaServer server, ReadValueId item) {
      return true;
    }

    @Override
    public boolean filterOnEventItemsModified(OpcUaServer server, ReadValueId item) {
      return true;
    }

    @Override
    public boolean filterOnEventItemsDeleted(OpcUaServer server, ReadValueId item) {
      return true;
    }
  }
}
