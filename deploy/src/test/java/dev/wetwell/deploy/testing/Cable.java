package dev.wetwell.deploy.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands between a browser and a server. When it is cut, bytes vanish and no socket closes. */
public final class Cable implements AutoCloseable {
  private final ServerSocket plug = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile int port;
  public volatile boolean cut;

  public Cable(URI server) throws IOException {
    leadTo(server);
    inBackground(this::accept);
  }

  public String address() {
    return "http://127.0.0.1:" + plug.getLocalPort() + "/";
  }

  /** For the connections from now on. */
  public void leadTo(URI server) {
    port = server.getPort();
  }

  @Override
  public void close() throws IOException {
    plug.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept() {
    while (!plug.isClosed()) {
      try {
        Socket near = plug.accept();
        sockets.add(near);
        inBackground(() -> join(near));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void join(Socket near) {
    try (near;
        Socket far = new Socket(InetAddress.getLoopbackAddress(), port)) {
      inBackground(() -> carry(far, near));
      carry(near, far);
    } catch (IOException down) {
      // The browser finds its connection closed, as it would without the cable.
    }
  }

  private void carry(Socket from, Socket to) {
    byte[] bytes = new byte[16_384];
    // A connection that has lost bytes is of no more use.
    boolean broken = false;
    try (to) {
      InputStream in = from.getInputStream();
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        broken |= cut;
        if (!broken) {
          to.getOutputStream().write(bytes, 0, count);
        }
      }
    } catch (IOException closed) {
      // That is how each direction ends.
    }
  }

  private static void inBackground(Runnable job) {
    Thread thread = new Thread(job, "cable");
    thread.setDaemon(true);
    thread.start();
  }
}
