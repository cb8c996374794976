package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.broker.BrokerLink.Message;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/**
 * One connection that follows thousands of filters with one listener. A {@link BrokerLink} has a
 * listener for each filter, and Paho tries every one of those on every message.
 */
public final class BrokerFeed implements AutoCloseable {
  private static final long TIMEOUT_MS = 10_000;

  private final BrokerClient client;

  private record Delivery(Consumer<Message> listener) implements MqttCallback {
    @Override
    public void messageArrived(String topic, MqttMessage message) {
      listener.accept(new Message(topic, message.getPayload(), message.isRetained()));
    }

    @Override
    public void connectionLost(Throwable cause) {}

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }

  /** The listener runs on Paho's thread: it must be quick, and must not throw. */
  public BrokerFeed(BrokerSettings broker, Consumer<Message> listener)
      throws IOException, BadInput {
    // With no will, a new id each time does no harm, and two offices never displace each other.
    String id = "wetwell" + UUID.randomUUID().toString().replace("-", "").substring(0, 16);
    client = new BrokerClient(broker, id);
    client.paho.setCallback(new Delivery(listener));
  }

  public void connect() throws IOException {
    try {
      client.connect(null).waitForCompletion(TIMEOUT_MS);
    } catch (MqttException e) {
      throw BrokerClient.failure(e);
    }
  }

  /** At QoS 0: in a clean session QoS 1 would save nothing, and it queues behind its receipts. */
  public void subscribe(List<String> filters) throws IOException {
    try {
      IMqttToken token =
          client.paho.subscribe(filters.toArray(String[]::new), new int[filters.size()]);
      token.waitForCompletion(TIMEOUT_MS);
      if (BrokerClient.isRefusal(token)) {
        throw new IOException("the broker refuses a subscription; let this user read wetwell/#");
      }
    } catch (MqttException e) {
      throw BrokerClient.failure(e);
    }
  }

  /** At QoS 1, and not retained. It does not wait, and any thread may call it. */
  public void publish(String topic, String payload) throws IOException {
    try {
      client.paho.publish(topic, payload.getBytes(StandardCharsets.UTF_8), 1, false);
    } catch (MqttException e) {
      throw BrokerClient.failure(e);
    }
  }

  public boolean isConnected() {
    return client.paho.isConnected();
  }

  @Override
  public void close() {
    client.drop();
  }
}
