package dev.wetwell.hmi.opcua.access;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.jspecify.annotations.Nullable;

/**
 * The messages that subscriptions keep for a Republish. Milo would keep 1,024 of any size for each,
 * which a client that never acknowledges turns into the whole heap. Not thread-safe.
 */
final class RepublishLimit {
  /** Each is measured once, since asking for it also lengthens its subscription's life. */
  private Map<Subscription, NavigableMap<UInteger, Integer>> sizes = Map.of();

  /** Drops the oldest beyond the count allowed, and beyond an equal share if all are too large. */
  void trim(OpcUaServer server) {
    Map<Subscription, NavigableMap<UInteger, Integer>> now = new HashMap<>();
    for (Subscription subscription : List.copyOf(server.getSubscriptions().values())) {
      Map<UInteger, Integer> known = sizes.getOrDefault(subscription, new TreeMap<>());
      for (UInteger number : subscription.getAvailableSequenceNumbers()) {
        now.computeIfAbsent(subscription, unused -> new TreeMap<>())
            .put(number, known.computeIfAbsent(number, its -> bytes(subscription.republish(its))));
      }
    }
    sizes = now;
    boolean full =
        now.values().stream().mapToLong(RepublishLimit::sum).sum() > ServerLimits.BYTES_KEPT;
    long share = full ? ServerLimits.BYTES_KEPT / now.size() : Long.MAX_VALUE;
    now.forEach(
        (subscription, kept) -> {
          while (kept.size() > ServerLimits.MESSAGES_KEPT || sum(kept) > share) {
            subscription.acknowledge(kept.pollFirstEntry().getKey());
          }
        });
  }

  private static long sum(Map<UInteger, Integer> kept) {
    return kept.values().stream().mapToLong(Integer::longValue).sum();
  }

  private static int bytes(@Nullable NotificationMessage message) {
    return Stream.ofNullable(message == null ? null : message.getNotificationData())
        .flatMap(Stream::of)
        .mapToInt(data -> data.getBody() instanceof ByteString body ? body.length() : 0)
        .sum();
  }
}
