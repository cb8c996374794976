package dev.wetwell.hmi.opcua.access;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifySubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;

/** What a client asks of a subscription or an item, cut to the {@link ServerLimits}. */
final class SubscriptionLimits {
  private SubscriptionLimits() {}

  static CreateSubscriptionRequest subscription(CreateSubscriptionRequest create) {
    return new CreateSubscriptionRequest(
        create.getRequestHeader(),
        create.getRequestedPublishingInterval(),
        create.getRequestedLifetimeCount(),
        create.getRequestedMaxKeepAliveCount(),
        perMessage(create.getMaxNotificationsPerPublish()),
        create.getPublishingEnabled(),
        create.getPriority());
  }

  static ModifySubscriptionRequest subscription(ModifySubscriptionRequest modify) {
    return new ModifySubscriptionRequest(
        modify.getRequestHeader(),
        modify.getSubscriptionId(),
        modify.getRequestedPublishingInterval(),
        modify.getRequestedLifetimeCount(),
        modify.getRequestedMaxKeepAliveCount(),
        perMessage(modify.getMaxNotificationsPerPublish()),
        modify.getPriority());
  }

  /**
   * The alarms size an event queue themselves, whatever is asked.
   *
   * @param total the server's items, with this one
   */
  static MonitoringParameters item(OpcUaServer server, MonitoringParameters asked, long total)
      throws UaException {
    if (asked.getFilter() != null && isTooLarge(server, asked.getFilter())) {
      throw new UaException(StatusCodes.Bad_RequestTooLarge);
    }
    boolean quick = total <= ServerLimits.QUICK_ITEMS;
    double everyMs = asked.getSamplingInterval();
    return new MonitoringParameters(
        asked.getClientHandle(),
        quick || everyMs >= ServerLimits.SLOW_MS ? everyMs : ServerLimits.SLOW_MS,
        asked.getFilter(),
        uint(
            Math.min(
                asked.getQueueSize().longValue(), quick ? ServerLimits.QUEUED_VALUES_PER_ITEM : 1)),
        asked.getDiscardOldest());
  }

  private static boolean isTooLarge(OpcUaServer server, ExtensionObject filter) {
    if (!(filter.getBody() instanceof ByteString body) || body.isNullOrEmpty()) {
      return false;
    }
    try {
      return body.length() > ServerLimits.FILTER_BYTES
          || (filter.decode(server.getStaticEncodingContext()) instanceof EventFilter events
              && events.getSelectClauses() != null
              && events.getSelectClauses().length > ServerLimits.FIELDS_PER_EVENT);
    } catch (UaSerializationException e) {
      // Milo refuses that item alone.
      return false;
    }
  }

  /** To a client, 0 means no limit. */
  private static UInteger perMessage(UInteger asked) {
    long max = ServerLimits.NOTIFICATIONS_PER_MESSAGE;
    return uint(asked.longValue() == 0 ? max : Math.min(asked.longValue(), max));
  }
}
