package dev.wetwell.hmi;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A loopback relay to another port, which a test can cut, stall or turn away. */
public final class TcpRelay implements AutoCloseable {
  /** What becomes of connections. */
  public enum Condition {
    SOUND,
    REFUSING,
    STALLED
  }

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicInteger connections = new AtomicInteger();
  private final int target;
  private volatile Condition condition = Condition.SOUND;

  public TcpRelay(int target) throws IOException {
    this.target = target;
    inBackground(this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  public int connections() {
    return connections.get();
  }

  public void set(Condition next) {
    condition = next;
  }

  public void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }

  private Void accept() throws IOException {
    while (true) {
      Socket near = listener.accept();
      connections.incrementAndGet();
      if (condition == Condition.REFUSING) {
        near.close();
        continue;
      }
      Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
      sockets.addAll(List.of(near, far));
      inBackground(() -> relay(near, far));
      inBackground(() -> relay(far, near));
    }
  }

  private Void relay(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] bytes = new byte[8192];
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        if (condition != Condition.STALLED) {
          to.getOutputStream().write(bytes, 0, count);
        }
      }
    }
    return null;
  }

  /** Each job ends with its socket, by an exception that is of no interest. */
  private static void inBackground(Callable<Void> job) {
    Thread thread = new Thread(new java.util.concurrent.FutureTask<>(job), "wire");
    thread.setDaemon(true);
    thread.start();
  }
}
