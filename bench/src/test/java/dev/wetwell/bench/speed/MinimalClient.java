package dev.wetwell.bench.speed;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The least that a controller can do: read the level and write one coil, on fixed deadlines. */
final class MinimalClient {
  private MinimalClient() {}

  /** The panel's port, and the period in milliseconds. */
  public static void main(String[] args) throws IOException {
    long periodNanos = TimeUnit.MILLISECONDS.toNanos(Long.parseLong(args[1]));
    try (Socket panel = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]))) {
      panel.setTcpNoDelay(true);
      for (long dueNanos = System.nanoTime(); ; dueNanos += periodNanos) {
        LockSupport.parkNanos(dueNanos - System.nanoTime());
        int counts = ask(panel, 4, 1, 11).getShort(9);
        ask(panel, 5, counts == StepPanel.HIGH_COUNTS ? 0xFF00 : 0, 12);
      }
    }
  }

  private static ByteBuffer ask(Socket panel, int function, int value, int replyBytes)
      throws IOException {
    ByteBuffer request = ByteBuffer.allocate(12).putInt(0).putShort((short) 6).put((byte) 1);
    request.put((byte) function).putShort((short) 0).putShort((short) value);
    panel.getOutputStream().write(request.array());
    return ByteBuffer.wrap(panel.getInputStream().readNBytes(replyBytes));
  }
}
