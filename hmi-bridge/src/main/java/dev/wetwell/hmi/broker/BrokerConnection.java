package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.thread.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one session after another with a broker, for ever, on a thread of its own. */
public final class BrokerConnection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerConnection.class);
  private static final long CLOSE_MS = 1400;

  /** The exchange on one link. */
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
  private final @Nullable SystemFaults systemFaults;
  private final Timing timing;
  private final Session session;
  private final Worker worker = new Worker("mqtt", this::run);
  private volatile @Nullable String outage = "it has not answered yet";
  private boolean away;
  private long awaySinceNanos;
  private boolean defectLogged;

  /**
   * @param name makes the client id, so no other client of the broker may have it
   * @param systemFaults hears of a long outage; null where the caller has an alarm of its own
   */
  public BrokerConnection(
      BrokerSettings broker,
      String name,
      StatusLine status,
      @Nullable SystemFaults systemFaults,
      Timing timing,
      Session session) {
    this.broker = broker;
    this.status = status;
    this.systemFaults = systemFaults;
    this.timing = timing;
    this.session = session;
    id = ClientId.take(name, broker.address());
  }

  /** Returns at once. */
  public BrokerConnection start() {
    worker.start();
    return this;
  }

  /** Why there is no link; null while there is one. */
  public @Nullable String outage() {
    return outage;
  }

  /** Lets the session disconnect in order. Returns within 1.5 s, whatever the broker does. */
  @Override
  public void close() {
    worker.stop().join(CLOSE_MS);
  }

  private void run(Worker self) throws InterruptedException {
    try {
      do {
        tryOnce();
      } while (self.pause(timing.retry().toMillis()));
    } finally {
      id.release();
    }
  }

  private void tryOnce() throws InterruptedException {
    try {
      BrokerLink link = new BrokerLink(broker, id, timing.timeout(), worker, this::working);
      try {
        session.run(link);
      } finally {
        link.drop();
      }
    } catch (BadInput | IOException | RuntimeException e) {
      if (e instanceof RuntimeException && !defectLogged) {
        defectLogged = true;
        LOG.error("A session with the MQTT broker {} has failed", broker.address(), e);
      }
      failed(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  private void working(String how) {
    if (status.status().condition() != StatusLine.Condition.WORKING) {
      LOG.info("The MQTT broker {}: {}", broker.address(), how);
    }
    away = false;
    outage = null;
    status.working(how);
    if (systemFaults != null) {
      systemFaults.clear(SystemFault.BROKER_LOST, id.text());
    }
  }

  private void failed(String why) {
    outage = why;
    status.failing("No link: " + why);
    if (!away && !worker.isStopping()) {
      away = true;
      awaySinceNanos = System.nanoTime();
      LOG.warn("No link to the MQTT broker {}: {}. Trying until it answers", broker.address(), why);
    }
    if (systemFaults != null
        && away
        && System.nanoTime() - awaySinceNanos >= timing.alarm().toNanos()) {
      systemFaults.raise(
          SystemFault.BROKER_LOST, id.text(), "No link to " + broker.address() + ": " + why + ".");
    }
  }
}
