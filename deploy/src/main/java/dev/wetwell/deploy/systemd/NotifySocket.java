package dev.wetwell.deploy.systemd;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The sd_notify protocol. Java has no Unix datagram socket, so this calls the C library. */
final class NotifySocket implements Supervisor {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;

  /** A {@code size_t} is as wide as a C {@code long}: 32 bits on armhf, 64 on arm64. */
  interface C extends Library {
    int socket(int domain, int type, int protocol) throws LastErrorException;

    NativeLong sendto(
        int socket, byte[] message, NativeLong length, int flags, byte[] to, int toLength)
        throws LastErrorException;

    int close(int socket);
  }

  /** Loaded at the first message, on the watchdog's thread. */
  private static final class Loaded {
    static final C LIBC = Native.load(Platform.C_LIBRARY_NAME, C.class);
  }

  private final byte[] address;

  /** The name is a path, or starts with {@code @} for an abstract socket. */
  NotifySocket(String name) {
    byte[] path = name.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
    address =
        ByteBuffer.allocate(Short.BYTES + path.length)
            .order(ByteOrder.nativeOrder())
            .putShort(AF_UNIX)
            .put(path)
            .array();
  }

  @Override
  public void tell(String message) throws IOException {
    byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
    try {
      C libc = Loaded.LIBC;
      int socket = libc.socket(AF_UNIX, SOCK_DGRAM, 0);
      try {
        libc.sendto(
            socket, bytes, new NativeLong(bytes.length), MSG_DONTWAIT, address, address.length);
      } finally {
        libc.close(socket);
      }
    } catch (LastErrorException | LinkageError e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
