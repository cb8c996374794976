package dev.wetwell.hmi.broker;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Cuts each MQTT packet to a size that fits in memory; Paho would allocate 256 MiB on request. To
 * hang up instead would let one retained message keep the station off its broker. A read that times
 * out loses nothing.
 */
final class PacketLimit extends InputStream {
  static final int LONGEST = 256 << 10;

  private final InputStream in;
  private ByteBuffer header = ByteBuffer.allocate(0);
  private int type = -1;
  private int length;
  private int lengthBits;
  private int toPass;
  private int toDrop;

  PacketLimit(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  @Override
  public int available() throws IOException {
    return header.remaining() + in.available();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int most) throws IOException {
    if (!header.hasRemaining() && toPass == 0) {
      readHeader();
    }
    if (header.hasRemaining()) {
      int count = Math.min(most, header.remaining());
      header.get(bytes, offset, count);
      return count;
    }
    int count = in.read(bytes, offset, Math.min(most, toPass));
    toPass -= Math.max(count, 0);
    return count;
  }

  private void readHeader() throws IOException {
    for (; toDrop > 0; toDrop--) {
      next();
    }
    if (type < 0) {
      type = next();
    }
    int digit;
    do {
      if (lengthBits > 21) {
        throw new IOException("what answers there is no MQTT broker");
      }
      digit = next();
      length |= (digit & 0x7F) << lengthBits;
      lengthBits += 7;
    } while (digit > 0x7F);
    toPass = Math.min(length, LONGEST);
    toDrop = length - toPass;
    ByteArrayOutputStream rewritten = new ByteArrayOutputStream();
    rewritten.write(type);
    int rest = toPass;
    for (; rest > 0x7F; rest >>= 7) {
      rewritten.write(rest | 0x80);
    }
    rewritten.write(rest);
    header = ByteBuffer.wrap(rewritten.toByteArray());
    type = -1;
    length = 0;
    lengthBits = 0;
  }

  private int next() throws IOException {
    int next = in.read();
    if (next < 0) {
      throw new EOFException("the broker hung up");
    }
    return next;
  }
}
