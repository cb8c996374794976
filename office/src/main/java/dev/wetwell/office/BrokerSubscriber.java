package dev.wetwell.office;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.broker.BrokerFeed;
import dev.wetwell.hmi.broker.BrokerLink.Message;
import dev.wetwell.office.fleet.Fleet;
import dev.wetwell.office.fleet.Payload;
import dev.wetwell.office.fleet.PendingTopics;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the broker's messages to the fleet, and tries again for ever. */
final class BrokerSubscriber implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerSubscriber.class);
  private static final long LOOK_MS = 20;
  private static final long RETRY_MS = 1000;

  private final BrokerSettings broker;
  private final Fleet fleet;
  private final RemoteCommands orders = new RemoteCommands(this::publish, RemoteCommands.TIMEOUT);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicLong ignored = new AtomicLong();
  private volatile @Nullable BrokerFeed feed;
  private volatile String cause = "it has not answered yet";
  private boolean outageLogged;

  BrokerSubscriber(BrokerSettings broker, Fleet fleet) {
    this.broker = broker;
    this.fleet = fleet;
  }

  void start() {
    Thread thread = new Thread(this::run, "office broker");
    thread.setDaemon(true);
    thread.start();
  }

  RemoteCommands orders() {
    return orders;
  }

  /** Why there is no link; null while there is one. */
  @Nullable String outage() {
    BrokerFeed now = feed;
    return now != null && now.isConnected() ? null : broker.address() + ": " + cause + ".";
  }

  long ignored() {
    return ignored.get();
  }

  @Override
  public void close() {
    closing.countDown();
  }

  private void run() {
    try {
      do {
        try (BrokerFeed opened = new BrokerFeed(broker, this::hear)) {
          follow(opened);
        } catch (IOException | BadInput | RuntimeException e) {
          cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
          if (!outageLogged) {
            LOG.warn(
                "No link to the broker {}: {}. Trying until it answers", broker.address(), cause);
          }
          outageLogged = true;
        }
      } while (!closing.await(RETRY_MS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void follow(BrokerFeed opened) throws IOException, InterruptedException {
    opened.connect();
    fleet.connected();
    for (String filter : PendingTopics.OF_ALL) {
      opened.subscribe(List.of(filter));
    }
    LOG.info("Following the broker {}", broker.address());
    outageLogged = false;
    cause = "the connection was lost";
    feed = opened;
    List<String> filters;
    do {
      if (!opened.isConnected()) {
        throw new IOException(cause);
      }
      filters = fleet.topics().next();
      if (!filters.isEmpty()) {
        opened.subscribe(filters);
      }
    } while (!closing.await(filters.isEmpty() ? LOOK_MS : 0, TimeUnit.MILLISECONDS));
  }

  private void hear(Message message) {
    try {
      if (message.topic().endsWith(PendingTopics.RESULTS)) {
        orders.hear(message.topic(), Payload.of(message.payload()));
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
    BrokerFeed now = feed;
    if (now == null || !now.isConnected()) {
      throw new IOException("the office has no link to its broker");
    }
    now.publish(topic, payload);
  }
}
