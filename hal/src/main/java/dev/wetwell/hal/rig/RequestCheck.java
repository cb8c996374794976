package dev.wetwell.hal.rig;

import com.ghgande.j2mod.modbus.Modbus;
import dev.wetwell.hal.modbus.ModbusFrame;
import java.nio.ByteBuffer;

/** The protocol's limits on a request, which j2mod does not check. */
final class RequestCheck {
  static final int NONE = 0;

  private static final int COIL_ON = 0xFF00;

  private RequestCheck() {}

  /** The exception code that the request deserves, or {@link #NONE}. */
  static int exceptionFor(ModbusFrame request) {
    ByteBuffer data = request.data();
    int length = data.remaining();
    // The second word is a count, or the value of a single write.
    int word = length < 4 ? -1 : Short.toUnsignedInt(data.getShort(2));
    return switch (request.function()) {
      case Modbus.READ_COILS, Modbus.READ_INPUT_DISCRETES ->
          require(length == 4 && word >= 1 && word <= 2000);
      case Modbus.READ_MULTIPLE_REGISTERS, Modbus.READ_INPUT_REGISTERS ->
          require(length == 4 && word >= 1 && word <= 125);
      case Modbus.WRITE_COIL -> require(length == 4 && (word == 0 || word == COIL_ON));
      case Modbus.WRITE_SINGLE_REGISTER -> require(length == 4);
      case Modbus.WRITE_MULTIPLE_COILS ->
          require(word >= 1 && word <= 1968 && carries(data, (word + 7) / 8));
      case Modbus.WRITE_MULTIPLE_REGISTERS ->
          require(word >= 1 && word <= 123 && carries(data, 2 * word));
      default -> Modbus.ILLEGAL_FUNCTION_EXCEPTION;
    };
  }

  private static boolean carries(ByteBuffer data, int bytes) {
    return data.remaining() == 5 + bytes && Byte.toUnsignedInt(data.get(4)) == bytes;
  }

  private static int require(boolean wellFormed) {
    return wellFormed ? NONE : Modbus.ILLEGAL_VALUE_EXCEPTION;
  }
}
