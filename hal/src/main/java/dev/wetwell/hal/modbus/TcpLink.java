package dev.wetwell.hal.modbus;

import dev.wetwell.foundation.modbus.ModbusFrame;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;

/** Modbus TCP. Any failure ends the connection, so a late reply cannot answer a later request. */
final class TcpLink extends FramedLink {
  private int transaction;

  TcpLink(ByteLine line) {
    super(line);
  }

  @Override
  ModbusFrame exchange(int unit, ModbusQuery query, long deadlineNanos) throws IOException {
    transaction = (transaction + 1) & 0xFFFF;
    line.write(FrameCodec.of(transaction, unit, query.request()).tcpBytes());
    ModbusFrame reply = ModbusFrame.readTcp(new DataInputStream(new UntilDeadline(deadlineNanos)));
    if (reply.transaction() != transaction) {
      throw new ProtocolException("the reply belongs to another request");
    }
    if (reply.unit() != unit) {
      throw new ProtocolException("the reply comes from unit " + reply.unit());
    }
    if (!query.isAnsweredBy(reply) && !query.isRefusedBy(reply)) {
      throw new ProtocolException(
          "the reply does not match the request (function " + query.function() + ")");
    }
    return reply;
  }

  /** A socket's own timeout starts again with every byte, so a trickle would never end. */
  private final class UntilDeadline extends InputStream {
    private final long deadlineNanos;

    UntilDeadline(long deadlineNanos) {
      this.deadlineNanos = deadlineNanos;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = line.read(into, offset, length, deadlineNanos);
      if (count == 0) {
        throw new Silence();
      }
      return count;
    }
  }
}
