package dev.wetwell.office;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.broker.BrokerConnection;
import dev.wetwell.hmi.broker.BrokerConnection.Timing;
import dev.wetwell.hmi.broker.BrokerLink;
import dev.wetwell.hmi.broker.BrokerLink.Message;
import dev.wetwell.office.fleet.Fleet;
import dev.wetwell.office.fleet.Payload;
import dev.wetwell.office.fleet.PendingTopics;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the broker's messages to the fleet, and tries again for ever. */
final class BrokerSubscriber implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerSubscriber.class);
  private static final long LOOK_MS = 20;

  private final BrokerSettings broker;
  private final Fleet fleet;
  private final RemoteCommands commands = new RemoteCommands(this::publish, RemoteCommands.TIMEOUT);
  private final AtomicLong ignored = new AtomicLong();
  private final BrokerConnection connection;
  private volatile @Nullable BrokerLink current;

  BrokerSubscriber(BrokerSettings broker, Fleet fleet) {
    this.broker = broker;
    this.fleet = fleet;
    // With no will, a new client id at each start does no harm, and two offices never share one.
    String name = UUID.randomUUID().toString();
    StatusLine status = new StatusLine("broker", Instant::now);
    connection = new BrokerConnection(broker, name, status, null, Timing.USUAL, this::follow);
  }

  void start() {
    connection.start();
  }

  RemoteCommands commands() {
    return commands;
  }

  /** Why there is no link; null while there is one. */
  @Nullable String outage() {
    String cause = connection.outage();
    return cause == null ? null : broker.address() + ": " + cause + ".";
  }

  long ignored() {
    return ignored.get();
  }

  @Override
  public void close() {
    connection.close();
  }

  private void follow(BrokerLink link) throws IOException, InterruptedException {
    link.listen(this::hear);
    if (!link.connect(null)) {
      return;
    }
    fleet.connected();
    for (String filter : PendingTopics.OF_ALL) {
      subscribe(link, List.of(filter));
    }
    current = link;
    try {
      link.working("Connected, and following the stations");
      List<String> filters;
      do {
        filters = fleet.topics().next();
        subscribe(link, filters);
      } while (link.pause(filters.isEmpty() ? LOOK_MS : 0));
    } finally {
      current = null;
    }
  }

  private static void subscribe(BrokerLink link, List<String> filters)
      throws IOException, InterruptedException {
    if (!filters.isEmpty()) {
      link.subscribeAll(filters);
    }
    if (link.awaitReceipts() && link.isSubscriptionRefused()) {
      throw new IOException("the broker refuses a subscription; let this user read wetwell/#");
    }
  }

  private void hear(Message message) {
    try {
      if (message.topic().endsWith(PendingTopics.RESULTS)) {
        commands.hear(message.topic(), Payload.of(message.payload()));
      } else {
        fleet.hear(message.topic(), message.payload(), message.retained());
      }
    } catch (Payload.Malformed | RuntimeException e) {
      long count = ignored.incrementAndGet();
      // Ever more seldom, so that a flood cannot fill the log.
      if (Long.bitCount(count) == 1) {
        LOG.warn(
            "Ignored a message at {}: {} ({} so far)",
            Words.quoted(message.topic()),
            e.getMessage(),
            count);
      }
    }
  }

  private void publish(String topic, String payload) throws IOException {
    BrokerLink link = current;
    if (link == null) {
      throw new IOException("the office has no link to its broker");
    }
    link.post(topic, payload);
  }
}
