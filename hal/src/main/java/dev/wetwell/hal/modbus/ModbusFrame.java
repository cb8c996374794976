package dev.wetwell.hal.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusMessage;
import com.ghgande.j2mod.modbus.msg.ModbusMessageImpl;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One Modbus message on the wire. j2mod encodes and decodes what is inside, but its own transports
 * check no length and keep no deadline.
 */
public final class ModbusFrame {
  private static final int HEADER_BYTES = 6;
  private static final int LONGEST_BODY = 254;

  private final int transaction;
  private final int unit;
  private final int function;
  private final byte[] data;

  private ModbusFrame(int transaction, int unit, int function, byte[] data) {
    this.transaction = transaction;
    this.unit = unit;
    this.function = function;
    this.data = data;
  }

  public static ModbusFrame of(int transaction, int unit, ModbusMessage message) {
    return new ModbusFrame(
        transaction, unit, message.getFunctionCode() & 0xFF, message.getMessage());
  }

  public static ModbusFrame readTcp(DataInputStream in) throws IOException {
    int transaction = in.readUnsignedShort();
    int protocol = in.readUnsignedShort();
    int length = in.readUnsignedShort();
    if (protocol != 0 || length < 2 || length > LONGEST_BODY) {
      throw new ProtocolException("what it sends is not Modbus TCP");
    }
    int unit = in.readUnsignedByte();
    int function = in.readUnsignedByte();
    byte[] data = new byte[length - 2];
    in.readFully(data);
    return new ModbusFrame(transaction, unit, function, data);
  }

  /** The RTU frame that these bytes are, or null if they do not end in their CRC. */
  public static @Nullable ModbusFrame ofRtu(byte[] bytes, int from, int to) {
    if (to - from < 4) {
      return null;
    }
    int unit = Byte.toUnsignedInt(bytes[from]);
    int function = Byte.toUnsignedInt(bytes[from + 1]);
    ModbusFrame frame =
        new ModbusFrame(0, unit, function, Arrays.copyOfRange(bytes, from + 2, to - 2));
    return Arrays.equals(frame.rtuBytes(), 0, to - from, bytes, from, to) ? frame : null;
  }

  public byte[] rtuBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(4 + data.length);
    bytes.put((byte) unit).put((byte) function).put(data);
    int[] crc = ModbusUtil.calculateCRC(bytes.array(), 0, bytes.position());
    return bytes.put((byte) crc[0]).put((byte) crc[1]).array();
  }

  /** To be sent in one piece: small modules expect a whole request in a packet. */
  public byte[] tcpBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + 2 + data.length);
    bytes.putShort((short) transaction).putShort((short) 0).putShort((short) (2 + data.length));
    return bytes.put((byte) unit).put((byte) function).put(data).array();
  }

  /** Fills an empty message of this frame's function. */
  public <M extends ModbusMessageImpl> M decode(M message) throws IOException {
    message.setUnitID(unit);
    message.readData(new DataInputStream(new ByteArrayInputStream(data)));
    return message;
  }

  public int transaction() {
    return transaction;
  }

  public int unit() {
    return unit;
  }

  public int function() {
    return function;
  }

  /** What follows the function code. */
  public ByteBuffer data() {
    return ByteBuffer.wrap(data).asReadOnlyBuffer();
  }
}
