package dev.wetwell.hal.rig;

import com.ghgande.j2mod.modbus.Modbus;
import dev.wetwell.foundation.modbus.ModbusFrame;
import dev.wetwell.hal.modbus.FrameCodec;
import java.io.IOException;
import java.util.Map;

/** Finds RTU requests in a stream of bytes, and answers those that are for its units. */
final class RtuResponder {
  private static final int LONGEST_FRAME = 256;
  private static final int USUAL_FRAME = 8;
  private static final int BYTE_COUNT_AT = 6;

  private final Map<Integer, RigModule> units;
  private final byte[] heard = new byte[LONGEST_FRAME];
  private int length;

  RtuResponder(Map<Integer, RigModule> units) {
    this.units = units;
  }

  /** Takes one more byte. Returns the reply if that ends a request, and otherwise no bytes. */
  byte[] hear(byte next) throws IOException {
    if (length == LONGEST_FRAME) {
      System.arraycopy(heard, 1, heard, 0, --length);
    }
    heard[length++] = next;
    for (int at = 0; at + 1 < length; at++) {
      ModbusFrame request = endsHere(at) ? FrameCodec.ofRtu(heard, at, length) : null;
      if (request != null) {
        length = 0;
        RigModule module = units.get(request.unit());
        ModbusFrame reply = module == null ? null : module.answer(request);
        return reply == null ? new byte[0] : FrameCodec.rtuBytes(reply);
      }
    }
    return new byte[0];
  }

  private boolean endsHere(int at) {
    int function = heard[at + 1];
    int size = length - at;
    if (function == Modbus.WRITE_MULTIPLE_COILS || function == Modbus.WRITE_MULTIPLE_REGISTERS) {
      return size > BYTE_COUNT_AT
          && size == USUAL_FRAME + 1 + Byte.toUnsignedInt(heard[at + BYTE_COUNT_AT]);
    }
    // Of an unknown function, only the CRC tells the length.
    return function > Modbus.WRITE_SINGLE_REGISTER ? at == 0 : function > 0 && size == USUAL_FRAME;
  }
}
