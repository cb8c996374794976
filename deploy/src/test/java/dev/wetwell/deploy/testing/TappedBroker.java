package dev.wetwell.deploy.testing;

import dev.wetwell.hmi.broker.EmbeddedBroker;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.eclipse.paho.client.mqttv3.IMqttMessageListener;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A broker in this JVM, with a client that hears what passes under one filter. */
public final class TappedBroker implements AutoCloseable {
  private final EmbeddedBroker broker = EmbeddedBroker.start(0);
  public final URI address = URI.create("tcp://127.0.0.1:" + broker.port());
  private final MqttClient client;

  public TappedBroker(String filter, IMqttMessageListener listener)
      throws IOException, MqttException {
    client = new MqttClient(address.toString(), "tap", new MemoryPersistence());
    client.connect();
    client.subscribe(filter, 1, listener);
  }

  public void publish(String topic, String payload) throws MqttException {
    client.publish(topic, payload.getBytes(StandardCharsets.UTF_8), 0, false);
  }

  @Override
  public void close() throws MqttException {
    client.disconnect(0);
    client.close();
    // Nothing need wait the 2 s that this takes.
    new Thread(broker::close).start();
  }
}
