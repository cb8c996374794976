package dev.wetwell.hmi.modbus;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's socket. Its thread answers the requests in order, and holds one at a time. */
final class ClientConnection {
  private static final Logger LOG = LoggerFactory.getLogger(ClientConnection.class);
  private static final long IDLE_MS = 3_600_000;
  private static final long FRAME_MS = 10_000;
  private static final int HEADER_BYTES = 7;
  private static final int LONGEST_REQUEST = 253;
  private static final int SOCKET_BUFFER_BYTES = 16_384;
  private static final int REQUESTS_BETWEEN_PAUSES = 10;

  private final Socket socket;
  private final LongSupplier clockMs;
  private volatile long deadlineMs;
  private volatile long heardNanos = System.nanoTime();
  private volatile boolean hasAsked;

  ClientConnection(Socket socket, LongSupplier clockMs) {
    this.socket = socket;
    this.clockMs = clockMs;
    deadlineMs = clockMs.getAsLong() + IDLE_MS;
  }

  InetAddress client() {
    return socket.getInetAddress();
  }

  /** When it last sent a whole request, or else connected. */
  long heardNanos() {
    return heardNanos;
  }

  boolean hasAsked() {
    return hasAsked;
  }

  boolean isOver() {
    return socket.isClosed() || clockMs.getAsLong() > deadlineMs;
  }

  void serve(UnaryOperator<byte[]> answers) {
    try {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      socket.setSendBufferSize(SOCKET_BUFFER_BYTES);
      DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      for (long count = 1; !socket.isClosed() && answerOne(in, answers); count++) {
        if (count % REQUESTS_BETWEEN_PAUSES == 0) {
          // A client that never rests must leave the processor to the scan.
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
      }
    } catch (IOException e) {
      LOG.debug("Modbus client {} has gone: {}", client(), e.toString());
    } finally {
      close();
    }
  }

  void close() {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("A Modbus socket did not close cleanly: {}", e.toString());
    }
  }

  /** False after a header that is not Modbus TCP's, since the next frame cannot be found. */
  private boolean answerOne(DataInputStream in, UnaryOperator<byte[]> answers) throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    header[0] = in.readByte();
    deadlineMs = clockMs.getAsLong() + FRAME_MS;
    in.readFully(header, 1, HEADER_BYTES - 1);
    ByteBuffer fields = ByteBuffer.wrap(header);
    int length = fields.getChar(4) - 1;
    if (fields.getChar(2) != 0 || length < 1 || length > LONGEST_REQUEST) {
      return false;
    }
    byte[] request = new byte[length];
    in.readFully(request);
    heardNanos = System.nanoTime();
    hasAsked = true;
    deadlineMs = clockMs.getAsLong() + IDLE_MS;
    byte[] reply = answers.apply(request);
    fields.putShort(4, (short) (reply.length + 1));
    deadlineMs = clockMs.getAsLong() + FRAME_MS;
    socket
        .getOutputStream()
        .write(ByteBuffer.allocate(HEADER_BYTES + reply.length).put(header).put(reply).array());
    deadlineMs = clockMs.getAsLong() + IDLE_MS;
    return true;
  }
}
