package dev.wetwell.deploy.systemd;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A real Unix datagram socket, in systemd's place. */
public final class FakeSystemd implements AutoCloseable {
  private static final C LIBC = Native.load("c", C.class);
  private static final int MSG_DONTWAIT = 0x40;

  interface C extends Library {
    int socket(int domain, int type, int protocol) throws LastErrorException;

    int bind(int socket, byte[] address, int length) throws LastErrorException;

    NativeLong recv(int socket, byte[] buffer, NativeLong length, int flags);

    int close(int socket);
  }

  private final int socket = LIBC.socket(1, 2, 0);

  public FakeSystemd(String name) {
    byte[] path = name.getBytes(StandardCharsets.UTF_8);
    if (name.startsWith("@")) {
      path[0] = 0;
    }
    ByteBuffer address = ByteBuffer.allocate(2 + path.length).order(ByteOrder.nativeOrder());
    LIBC.bind(socket, address.putShort((short) 1).put(path).array(), address.capacity());
  }

  /** The datagrams since the last call. */
  public List<String> heard() {
    List<String> messages = new ArrayList<>();
    byte[] buffer = new byte[256];
    while (true) {
      int length =
          LIBC.recv(socket, buffer, new NativeLong(buffer.length), MSG_DONTWAIT).intValue();
      if (length < 0) {
        return messages;
      }
      messages.add(new String(buffer, 0, length, StandardCharsets.UTF_8));
    }
  }

  @Override
  public void close() {
    LIBC.close(socket);
  }
}
