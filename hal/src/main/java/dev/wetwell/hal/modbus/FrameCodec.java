package dev.wetwell.hal.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusMessage;
import com.ghgande.j2mod.modbus.msg.ModbusMessageImpl;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import dev.wetwell.foundation.modbus.ModbusFrame;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns frames into j2mod's messages and into RTU's bytes, and back. */
public final class FrameCodec {
  private FrameCodec() {}

  public static ModbusFrame of(int transaction, int unit, ModbusMessage message) {
    return new ModbusFrame(
        transaction, unit, message.getFunctionCode() & 0xFF, message.getMessage());
  }

  /** Fills an empty message of the frame's function. */
  public static <M extends ModbusMessageImpl> M decode(ModbusFrame frame, M message)
      throws IOException {
    message.setUnitID(frame.unit());
    message.readData(new DataInputStream(new ByteArrayInputStream(frame.dataBytes())));
    return message;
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
    return Arrays.equals(rtuBytes(frame), 0, to - from, bytes, from, to) ? frame : null;
  }

  public static byte[] rtuBytes(ModbusFrame frame) {
    ByteBuffer bytes = ByteBuffer.allocate(4 + frame.data().remaining());
    bytes.put((byte) frame.unit()).put((byte) frame.function()).put(frame.data());
    int[] crc = ModbusUtil.calculateCRC(bytes.array(), 0, bytes.position());
    return bytes.put((byte) crc[0]).put((byte) crc[1]).array();
  }
}
