package dev.wetwell.hmi.mqtt;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.hmi.mqtt.BrokerLink.Message;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * One connection that follows thousands of filters with one listener. A {@link BrokerLink} has a
 * listener for each filter, and Paho tries every one of those on every message.
 */
public final class BrokerFeed implements AutoCloseable {
  private static final int PATIENCE_S = 10;
  private static final int SUBSCRIPTION_REFUSED = 0x80;

  /** Held, or the level is forgotten. */
  private static final java.util.logging.Logger PAHO_LOG =
      java.util.logging.Logger.getLogger("org.eclipse.paho.client.mqttv3");

  private final BrokerSettings broker;
  private final BrokerSocket socket;
  private final MqttAsyncClient client;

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
    PAHO_LOG.setLevel(java.util.logging.Level.OFF);
    this.broker = broker;
    socket = new BrokerSocket(broker.isTls() ? new BrokerTls(broker) : null);
    InetAddress.getByName(broker.address().getHost());
    // It has no will, so a new id each time does no harm, and two offices never displace each
    // other.
    String id = "wetwell" + UUID.randomUUID().toString().replace("-", "").substring(0, 16);
    try {
      client =
          new MqttAsyncClient(
              "tcp://" + broker.address().getAuthority(), id, new MemoryPersistence());
    } catch (MqttException e) {
      throw failure(e);
    }
    client.setCallback(new Delivery(listener));
  }

  public void connect() throws IOException, BadInput {
    MqttConnectOptions options = new MqttConnectOptions();
    Secret password = broker.password();
    if (password != null) {
      options.setPassword(password.read().toCharArray());
    }
    options.setUserName(broker.user());
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setSocketFactory(socket.asFactory());
    options.setKeepAliveInterval(broker.keepAliveS());
    options.setConnectionTimeout(PATIENCE_S / 2);
    try {
      client.connect(options).waitForCompletion(PATIENCE_S * 1000L);
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  /** At QoS 0: in a clean session QoS 1 would save nothing, and it queues behind its receipts. */
  public void subscribe(List<String> filters) throws IOException {
    try {
      IMqttToken token = client.subscribe(filters.toArray(String[]::new), new int[filters.size()]);
      token.waitForCompletion(PATIENCE_S * 1000L);
      if (Arrays.stream(token.getGrantedQos()).anyMatch(qos -> qos == SUBSCRIPTION_REFUSED)) {
        throw new IOException("the broker refuses a subscription; let this user read wetwell/#");
      }
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  /** At QoS 1, and not retained. It does not wait, and any thread may call it. */
  public void publish(String topic, String payload) throws IOException {
    try {
      client.publish(topic, payload.getBytes(StandardCharsets.UTF_8), 1, false);
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  public boolean isConnected() {
    return client.isConnected();
  }

  @Override
  public void close() throws IOException {
    try {
      socket.close();
      client.disconnectForcibly(0, 0, false);
      client.close(true);
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  private static IOException failure(MqttException e) {
    int code = e.getReasonCode();
    if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      return new IOException("the broker refuses the office's login", e);
    }
    Throwable cause = e.getCause();
    return new IOException(
        (cause == null || cause.getMessage() == null ? e : cause).getMessage(), e);
  }
}
