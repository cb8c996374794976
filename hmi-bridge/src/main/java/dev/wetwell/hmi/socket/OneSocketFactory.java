package dev.wetwell.hmi.socket;

import java.net.InetAddress;
import java.net.Socket;
import javax.net.SocketFactory;

/** Hands a library one unconnected socket, which we can then close at a deadline. */
public final class OneSocketFactory extends SocketFactory {
  private final Socket socket;

  public OneSocketFactory(Socket socket) {
    this.socket = socket;
  }

  @Override
  public Socket createSocket() {
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }
}
