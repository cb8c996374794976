package dev.wetwell.hmi.sparkplug;

import dev.wetwell.hmi.broker.BrokerLink.Message;
import dev.wetwell.hmi.broker.BrokerLink.Will;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a session needs of its MQTT connection. Nothing that it publishes is retained. */
interface SessionLink {
  void connect(Will will) throws IOException, InterruptedException;

  /** At QoS 1. */
  void subscribe(String topic) throws IOException;

  void publish(String topic, byte[] payload, int qos) throws IOException, InterruptedException;

  /** How many calls are unfinished. Throws when the connection has failed. */
  int inFlight() throws IOException;

  @Nullable Message poll();
}
