package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one session after another with a broker, for ever, on a thread of its own. */
public final class BrokerConnection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerConnection.class);
  private static final long CLOSE_MS = 1400;

  /** What is said on one link. */
  @FunctionalInterface
  public interface Session {
    /**
     * Connects the link, calls its {@code working}, and goes on while its {@code pause} is true.
     * Whether it returns or throws, the link is dropped, and a new one follows in a second.
     */
    void run(BrokerLink link) throws IOException, InterruptedException;
  }

  /** How long to wait for an answer, between two tries, and before an outage is an alarm. */
  public record Timing(Duration timeout, Duration retry, Duration alarm) {
    public static final Timing USUAL =
        new Timing(Duration.ofSeconds(10), Duration.ofSeconds(1), Duration.ofMinutes(10));
  }

  private final BrokerSettings broker;
  private final ClientId id;
  private final StatusLine status;
  private final SystemFaults systemFaults;
  private final Timing timing;
  private final Session session;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "mqtt");
  private boolean away;
  private long awaySinceNanos;

  private BrokerConnection(
      BrokerSettings broker,
      String name,
      StatusLine status,
      SystemFaults systemFaults,
      Timing timing,
      Session session) {
    this.broker = broker;
    this.status = status;
    this.systemFaults = systemFaults;
    this.timing = timing;
    this.session = session;
    id = ClientId.take(name, broker.address());
  }

  /**
   * Returns at once.
   *
   * @param name makes the client id, so no other client of the broker may have it
   * @param systemFaults hears of a broker that has been away for 10 minutes
   */
  public static BrokerConnection start(
      BrokerSettings broker,
      String name,
      StatusLine status,
      SystemFaults systemFaults,
      Session session) {
    return start(broker, name, status, systemFaults, Timing.USUAL, session);
  }

  public static BrokerConnection start(
      BrokerSettings broker,
      String name,
      StatusLine status,
      SystemFaults systemFaults,
      Timing timing,
      Session session) {
    BrokerConnection connection =
        new BrokerConnection(broker, name, status, systemFaults, timing, session);
    connection.thread.setDaemon(true);
    connection.thread.start();
    return connection;
  }

  /** Lets the session take its leave. Returns within 1.5 s, whatever the broker does. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(CLOSE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      do {
        tryOnce();
      } while (!closing.await(timing.retry().toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      id.release();
    }
  }

  private void tryOnce() throws InterruptedException {
    try {
      BrokerLink link = new BrokerLink(broker, id, timing.timeout(), closing, this::working);
      try {
        session.run(link);
      } finally {
        link.drop();
      }
    } catch (BadInput | IOException | RuntimeException e) {
      LOG.debug("MQTT broker {}", broker.address(), e);
      failed(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  private void working(String how) {
    if (status.status().condition() != StatusLine.Condition.WORKING) {
      LOG.info("The MQTT broker {}: {}", broker.address(), how);
    }
    away = false;
    status.working(how);
    systemFaults.clear(SystemFault.BROKER_LOST, id.text());
  }

  private void failed(String why) {
    status.failing("No link: " + why);
    if (!away && closing.getCount() > 0) {
      away = true;
      awaySinceNanos = System.nanoTime();
      LOG.warn("No link to the MQTT broker {}: {}. Trying until it answers", broker.address(), why);
    }
    if (away && System.nanoTime() - awaySinceNanos >= timing.alarm().toNanos()) {
      systemFaults.raise(
          SystemFault.BROKER_LOST, id.text(), "No link to " + broker.address() + ": " + why + ".");
    }
  }
}
