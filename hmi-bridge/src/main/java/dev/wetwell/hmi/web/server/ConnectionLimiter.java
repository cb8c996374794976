package dev.wetwell.hmi.web.server;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.io.AbstractEndPoint;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the connections. A newcomer is never turned away, since it may be the operator: the one
 * that {@link Permit#weakest} picks is closed instead.
 */
final class ConnectionLimiter implements Connection.Listener {
  static final int MAX_CONNECTIONS = 200;

  /** So few cannot be why requests wait, and may be phones on a poor link. */
  private static final int HARMLESS_STALLS = 6;

  private static final class Slot implements Permit {
    final AbstractEndPoint socket;
    final String address;
    @Nullable WebCaller user;
    boolean wasStalled;

    Slot(AbstractEndPoint socket) {
      this.socket = socket;
      address =
          socket.getRemoteSocketAddress() instanceof InetSocketAddress remote
              ? remote.getHostString()
              : "";
    }

    @Override
    public boolean isLoggedIn() {
      return user != null && user.isLoggedIn();
    }

    @Override
    public String holder() {
      return user != null && user.isLoggedIn() ? user.holder() : address;
    }
  }

  /** With the longest unused first. */
  private final Map<EndPoint, Slot> slots = new LinkedHashMap<>();

  @Override
  public void onOpened(Connection connection) {
    // Under TLS each socket has a second connection, for what is decrypted.
    if (!(connection.getEndPoint() instanceof EndPoint.Wrapper)
        && connection.getEndPoint() instanceof AbstractEndPoint socket) {
      makeRoomFor(new Slot(socket)).forEach(ConnectionLimiter::cut);
    }
  }

  @Override
  public synchronized void onClosed(Connection connection) {
    slots.remove(connection.getEndPoint());
  }

  /** Notes who uses a connection, and that they do. */
  synchronized void heardFrom(WebCaller client) {
    Slot slot = slots.remove(socketOf(client.endPoint()));
    if (slot != null) {
      slot.user = client;
      slots.put(slot.socket, slot);
    }
  }

  /**
   * An answer that is not being read holds a thread. It may only while no request waits for one.
   */
  void sweep(boolean requestsWait) {
    stalled(requestsWait).forEach(ConnectionLimiter::cut);
  }

  /** Closes at once, with no TLS shutdown that would wait for the client. */
  static void cut(EndPoint endPoint) {
    EndPoint socket = socketOf(endPoint);
    socket.close();
    // Jetty would wake a writer from one of the pool's threads, and the writers may hold them all.
    if (socket.getConnection() instanceof SslConnection tls) {
      tls.getSslEndPoint().getWriteFlusher().onClose();
    }
  }

  private static EndPoint socketOf(EndPoint endPoint) {
    return endPoint instanceof EndPoint.Wrapper secure ? secure.unwrap() : endPoint;
  }

  private synchronized List<EndPoint> stalled(boolean requestsWait) {
    List<EndPoint> stalled = new ArrayList<>();
    for (Slot slot : slots.values()) {
      boolean isStalled = requestsWait && slot.socket.getWriteFlusher().isPending();
      if (isStalled && slot.wasStalled) {
        stalled.add(slot.socket);
      }
      slot.wasStalled = isStalled;
    }
    return stalled.size() > HARMLESS_STALLS ? stalled : List.of();
  }

  private synchronized List<EndPoint> makeRoomFor(Slot newcomer) {
    List<EndPoint> displaced = new ArrayList<>();
    if (slots.size() >= MAX_CONNECTIONS) {
      // Anonymous connections are spared unless they flood, since they may be about to log in.
      List<Slot> all = List.copyOf(slots.values());
      boolean flood = all.stream().filter(slot -> !slot.isLoggedIn()).count() > MAX_CONNECTIONS / 4;
      Permit.weakest(flood ? all : all.stream().filter(Slot::isLoggedIn).toList())
          .ifPresent(slot -> displaced.add(slot.socket));
      displaced.forEach(slots::remove);
    }
    slots.put(newcomer.socket, newcomer);
    return displaced;
  }
}
