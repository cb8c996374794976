package dev.wetwell.bench.speed;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A duplex's Modbus TCP module whose level moves in steps. It notes when the pumps follow. */
final class StepPanel implements AutoCloseable {
  /** 2.3 m and 0.7 m: past the lead's start and stop, and short of every alarm. */
  static final int HIGH_COUNTS = 11_360;

  static final int LOW_COUNTS = 6240;
  private static final int READ_INPUTS = 2;
  private static final int READ_REGISTERS = 4;
  private static final int WRITE_COIL = 5;
  private static final int PUMPS = 2;
  private static final long TIMEOUT_S = 30;

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final BlockingQueue<Long> switchedAtNanos = new LinkedBlockingQueue<>();
  private volatile int counts = LOW_COUNTS;
  private int running;

  StepPanel() throws IOException {
    Thread thread = new Thread(this::serve, "panel");
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return server.getLocalPort();
  }

  void setLevel(int counts) {
    this.counts = counts;
  }

  /** The milliseconds from this level to the next start or stop. */
  double step(int counts) throws InterruptedException {
    long beganNanos = System.nanoTime();
    setLevel(counts);
    return msToSwitch(beganNanos);
  }

  double msToSwitch(long sinceNanos) throws InterruptedException {
    Long atNanos = switchedAtNanos.poll(TIMEOUT_S, TimeUnit.SECONDS);
    if (atNanos == null || atNanos < sinceNanos) {
      throw new AssertionError(atNanos == null ? "no pump followed" : "a pump switched unasked");
    }
    return (atNanos - sinceNanos) / 1e6;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.setTcpNoDelay(true);
        DataInputStream in = new DataInputStream(client.getInputStream());
        byte[] request = new byte[12];
        while (true) {
          in.readFully(request);
          client.getOutputStream().write(answer(request));
        }
      } catch (IOException gone) {
        // The next client is waited for.
      }
    }
  }

  private byte[] answer(byte[] request) {
    ByteBuffer fields = ByteBuffer.wrap(request);
    return switch (request[7]) {
      case READ_INPUTS -> reply(request, (byte) running);
      case READ_REGISTERS ->
          reply(request, ByteBuffer.allocate(2).putShort((short) counts).array());
      case WRITE_COIL -> {
        write(fields.getShort(8), fields.getShort(10) != 0);
        yield request;
      }
      default -> throw new AssertionError("function " + request[7]);
    };
  }

  private void write(int coil, boolean on) {
    int after = on ? running | 1 << coil : running & ~(1 << coil);
    if (coil < PUMPS && after != running) {
      switchedAtNanos.add(System.nanoTime());
      running = after;
    }
  }

  private static byte[] reply(byte[] request, byte... data) {
    return ByteBuffer.allocate(9 + data.length)
        .put(request, 0, 4)
        .putShort((short) (3 + data.length))
        .put(request, 6, 2)
        .put((byte) data.length)
        .put(data)
        .array();
  }
}
