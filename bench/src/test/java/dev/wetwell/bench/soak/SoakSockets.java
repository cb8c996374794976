package dev.wetwell.bench.soak;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Clients that send something, and then neither read nor hang up. */
final class SoakSockets implements AutoCloseable {
  private final int port;
  private final List<Socket> sockets = new ArrayList<>();

  SoakSockets(int port) {
    this.port = port;
  }

  void open(int count, String text) throws IOException {
    open(count, text.getBytes(StandardCharsets.US_ASCII));
  }

  void open(int count, byte[] bytes) throws IOException {
    for (int i = 0; i < count; i++) {
      Socket socket = new Socket();
      sockets.add(socket);
      socket.setReceiveBufferSize(1024);
      // With room for all of it, the write returns whether or not the station reads.
      socket.setSendBufferSize(2 * bytes.length + 1024);
      socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      socket.getOutputStream().write(bytes);
    }
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
