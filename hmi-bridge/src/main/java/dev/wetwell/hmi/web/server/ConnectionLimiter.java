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
 * with the weakest claim is closed instead.
 */
final class ConnectionLimiter implements Connection.Listener {
  static final int MOST = 200;

  /** So few cannot be why requests wait, and may be phones on a poor link. */
  private static final int HARMLESS_STALLS = 6;

  private static final class Line implements Permit {
    final AbstractEndPoint socket;
    final String address;
    @Nullable WebCaller user;
    boolean wasStalled;

    Line(AbstractEndPoint socket) {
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
  private final Map<EndPoint, Line> lines = new LinkedHashMap<>();

  @Override
  public void onOpened(Connection connection) {
    // Under TLS each socket has a second connection, for what is decrypted.
    if (!(connection.getEndPoint() instanceof EndPoint.Wrapper)
        && connection.getEndPoint() instanceof AbstractEndPoint socket) {
      makeRoomFor(new Line(socket)).forEach(ConnectionLimiter::cut);
    }
  }

  @Override
  public synchronized void onClosed(Connection connection) {
    lines.remove(connection.getEndPoint());
  }

  /** Notes who uses a connection, and that they do. */
  synchronized void heardFrom(WebCaller visitor) {
    Line line = lines.remove(socketOf(visitor.line()));
    if (line != null) {
      line.user = visitor;
      lines.put(line.socket, line);
    }
  }

  /**
   * An answer that is not being read holds a thread. It may only while no request waits for one.
   */
  void sweep(boolean requestsWait) {
    stalled(requestsWait).forEach(ConnectionLimiter::cut);
  }

  /** Closes at once, with no farewell that would wait for the client. */
  static void cut(EndPoint line) {
    EndPoint socket = socketOf(line);
    socket.close();
    // Jetty would wake a writer from one of the pool's threads, and the writers may hold them all.
    if (socket.getConnection() instanceof SslConnection tls) {
      tls.getSslEndPoint().getWriteFlusher().onClose();
    }
  }

  private static EndPoint socketOf(EndPoint line) {
    return line instanceof EndPoint.Wrapper secure ? secure.unwrap() : line;
  }

  private synchronized List<EndPoint> stalled(boolean requestsWait) {
    List<EndPoint> stalled = new ArrayList<>();
    for (Line line : lines.values()) {
      boolean isStalled = requestsWait && line.socket.getWriteFlusher().isPending();
      if (isStalled && line.wasStalled) {
        stalled.add(line.socket);
      }
      line.wasStalled = isStalled;
    }
    return stalled.size() > HARMLESS_STALLS ? stalled : List.of();
  }

  private synchronized List<EndPoint> makeRoomFor(Line newcomer) {
    List<EndPoint> displaced = new ArrayList<>();
    if (lines.size() >= MOST) {
      // Unless it is one of a flood, a stranger has yet had no time to log in.
      List<Line> all = List.copyOf(lines.values());
      boolean flood = all.stream().filter(line -> !line.isLoggedIn()).count() > MOST / 4;
      Permit.weakest(flood ? all : all.stream().filter(Line::isLoggedIn).toList())
          .ifPresent(line -> displaced.add(line.socket));
      displaced.forEach(lines::remove);
    }
    lines.put(newcomer.socket, newcomer);
    return displaced;
  }
}
