package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttMessageListener;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to a broker, with a clean session, for the one thread that it was handed to. Calls
 * throw once the link has failed, or the broker has left a call unanswered for too long.
 */
public final class BrokerLink {
  public static final int MAX_IN_FLIGHT = 64;
  private static final long RECEIPT_POLL_MS = 2;
  private static final long FAREWELL_NANOS = 700_000_000;
  private static final long GOODBYE_MS = 300;
  private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);

  /** What the broker publishes, at QoS 1, if the link ends with no goodbye. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Will(String topic, byte[] payload, boolean retained) {}

  /** A message from the broker. One of over 256 KiB is cut short. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Message(String topic, byte[] payload, boolean retained) {}

  private record Call(IMqttToken token, long atNanos) {}

  private final BrokerClient client;
  private final Duration timeout;
  private final CountDownLatch closing;
  private final Consumer<String> working;
  private final Deque<Call> unanswered = new ArrayDeque<>();
  private long answered;
  private boolean subscriptionRefused;

  BrokerLink(
      BrokerSettings broker,
      ClientId id,
      Duration timeout,
      CountDownLatch closing,
      Consumer<String> working)
      throws IOException, BadInput {
    this.timeout = timeout;
    this.closing = closing;
    this.working = working;
    client = new BrokerClient(broker, id.text());
  }

  /** Waits for the broker to accept. False when the service began to close first. */
  public boolean connect(@Nullable Will will) throws IOException, InterruptedException {
    ask(() -> client.connect(will));
    return awaitReceipts();
  }

  /** Says on the status line that all is well, which also ends an outage. */
  public void working(String how) {
    working.accept(how);
  }

  /**
   * Waits only while {@link #MAX_IN_FLIGHT} calls are unanswered.
   *
   * @return a ticket for {@link #isDelivered}
   */
  public long publish(String topic, byte[] payload, int qos, boolean retained)
      throws IOException, InterruptedException {
    long sinceNanos = System.nanoTime();
    while (inFlight() >= MAX_IN_FLIGHT) {
      if (isClosing() && System.nanoTime() - sinceNanos > FAREWELL_NANOS) {
        throw new IOException("the broker is too slow to take leave of");
      }
      Thread.sleep(RECEIPT_POLL_MS);
    }
    ask(() -> client.paho.publish(topic, payload, qos, retained));
    return answered + unanswered.size();
  }

  /** At QoS 1, since the receipts are what tells a stalled broker from a quiet one. */
  public void retain(String topic, String payload) throws IOException, InterruptedException {
    publish(topic, payload.getBytes(StandardCharsets.UTF_8), 1, true);
  }

  /** Whether this and all before it had been answered at the last {@link #inFlight}. */
  public boolean isDelivered(long ticket) {
    return answered >= ticket;
  }

  /** At QoS 1. The listener runs on Paho's thread: it must be quick, and not call this link. */
  public void subscribe(String filter, Consumer<Message> listener) throws IOException {
    IMqttMessageListener guarded =
        (topic, message) -> {
          try {
            listener.accept(new Message(topic, message.getPayload(), message.isRetained()));
          } catch (RuntimeException e) {
            LOG.error("Cannot take a message for {}", filter, e);
          }
        };
    ask(() -> client.paho.subscribe(filter, 1, guarded));
  }

  /** Whether the broker has answered any subscription with a refusal. */
  public boolean isSubscriptionRefused() {
    return subscriptionRefused;
  }

  /** How many calls await their answer. */
  public int inFlight() throws IOException {
    while (!unanswered.isEmpty() && isAnswered(unanswered.getFirst())) {
      subscriptionRefused |= BrokerClient.isRefusal(unanswered.removeFirst().token());
      answered++;
    }
    if (unanswered.isEmpty() && !client.paho.isConnected()) {
      throw new IOException("the connection was lost");
    }
    return unanswered.size();
  }

  /** Waits until every call is answered. False when the service began to close first. */
  public boolean awaitReceipts() throws IOException, InterruptedException {
    while (inFlight() > 0) {
      if (closing.await(RECEIPT_POLL_MS, TimeUnit.MILLISECONDS)) {
        return false;
      }
    }
    return true;
  }

  /** Waits so long, and checks the link. False, at once, when the service is closing. */
  public boolean pause(long ms) throws IOException, InterruptedException {
    if (closing.await(ms, TimeUnit.MILLISECONDS)) {
      return false;
    }
    inFlight();
    return true;
  }

  boolean isClosing() {
    return closing.getCount() == 0;
  }

  /** Says goodbye if all is answered within 0.7 s. If not, the will speaks for us. */
  public void leave() throws IOException, InterruptedException {
    long sinceNanos = System.nanoTime();
    while (inFlight() > 0) {
      if (System.nanoTime() - sinceNanos > FAREWELL_NANOS) {
        return;
      }
      Thread.sleep(RECEIPT_POLL_MS);
    }
    client.sayGoodbye();
    for (long ms = 0; ms < GOODBYE_MS && client.paho.isConnected(); ms += RECEIPT_POLL_MS) {
      Thread.sleep(RECEIPT_POLL_MS);
    }
  }

  /** Drops the connection. Without a goodbye, the broker publishes the will. */
  void drop() {
    client.drop();
  }

  private interface Question {
    IMqttToken put() throws MqttException;
  }

  private void ask(Question question) throws IOException {
    try {
      unanswered.add(new Call(question.put(), System.nanoTime()));
    } catch (MqttException e) {
      throw BrokerClient.failure(e);
    }
  }

  private boolean isAnswered(Call call) throws IOException {
    boolean complete = call.token().isComplete();
    MqttException failure = call.token().getException();
    if (failure != null) {
      throw BrokerClient.failure(failure);
    }
    if (!complete && System.nanoTime() - call.atNanos() > timeout.toNanos()) {
      throw new IOException("no answer in " + timeout.toSeconds() + " s");
    }
    return complete;
  }
}
