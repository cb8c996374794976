package dev.wetwell.hmi.broker;

import io.moquette.BrokerConstants;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;

/** An MQTT broker for this machine only, without passwords, that keeps nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Server server;
  private final int port;
  private final AtomicBoolean closed = new AtomicBoolean();

  private EmbeddedBroker(Server server, int port) {
    this.server = server;
    this.port = port;
  }

  /** Port 0 means any free one. */
  public static EmbeddedBroker start(int port) throws IOException {
    int free = probe(port);
    Server server = new Server();
    try {
      server.startServer(settings(free));
    } catch (RuntimeException e) {
      server.stopServer();
      throw cannotListen(free, e);
    }
    return new EmbeddedBroker(server, free);
  }

  public int port() {
    return port;
  }

  /** Takes about 2 s, which Moquette spends waiting for quiet. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      server.stopServer();
    }
  }

  /** Moquette logs a stack trace for a busy port, and learns a chosen port only after its start. */
  private static int probe(int port) throws IOException {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return socket.getLocalPort();
    } catch (IOException e) {
      throw cannotListen(port, e);
    }
  }

  private static Properties settings(int port) {
    Properties settings = new Properties();
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, HOST);
    settings.setProperty(IConfig.PORT_PROPERTY_NAME, Integer.toString(port));
    settings.setProperty(IConfig.WEB_SOCKET_PORT_PROPERTY_NAME, "disabled");
    settings.setProperty(IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME, "true");
    // mosquitto_sub, among others, leaves its client id to the broker.
    settings.setProperty(BrokerConstants.ALLOW_ZERO_BYTE_CLIENT_ID_PROPERTY_NAME, "true");
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
    settings.setProperty(IConfig.BUFFER_FLUSH_MS_PROPERTY_NAME, "0");
    // Its own limit of 8 kB is less than a Sparkplug birth.
    settings.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, Integer.toString(1 << 20));
    return settings;
  }

  private static IOException cannotListen(int port, Exception cause) {
    return new IOException(
        "The MQTT broker cannot listen on " + HOST + ":" + port + ": " + cause.getMessage(), cause);
  }
}
