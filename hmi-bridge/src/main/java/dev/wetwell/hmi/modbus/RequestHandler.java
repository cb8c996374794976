package dev.wetwell.hmi.modbus;

import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.station.ServedStation;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Answers requests, each a function code and its data. Any thread may call it. */
final class RequestHandler {
  static final int ILLEGAL_FUNCTION = 1;
  static final int ILLEGAL_ADDRESS = 2;
  static final int ILLEGAL_VALUE = 3;
  static final int DEVICE_FAILURE = 4;
  private static final int BUSY = 6;

  private static final int ADDRESSES = 0x10000;
  private static final int COIL_ON = 0xFF00;
  private static final int MAX_WRITES_WAITING = 8;
  private static final int MAX_DESKS = 256;

  private final ModbusServerSettings settings;
  private final ServedStation station;
  private final LongSupplier clockMs;
  private final ModbusMap map;
  private final RegisterCoding coding;
  private final CommandWrites orders;
  private final Semaphore waiting = new Semaphore(MAX_WRITES_WAITING);

  /** Apart, so that strangers cannot make the server forget what SCADA repeats. */
  private final Map<InetAddress, ClientRegisters> writers = new LinkedHashMap<>(16, 0.75f, true);

  private final Map<InetAddress, ClientRegisters> strangers = new LinkedHashMap<>(16, 0.75f, true);

  RequestHandler(ModbusServerSettings settings, ServedStation station, LongSupplier clockMs) {
    this.settings = settings;
    this.station = station;
    this.clockMs = clockMs;
    StationSettings equipment = station.view().snapshot().settings();
    map = new ModbusMap(equipment, station.view().points(), settings.numbers());
    coding = new RegisterCoding(settings.wordOrder());
    orders = new CommandWrites(map, coding, equipment);
  }

  byte[] answer(InetAddress client, byte[] request) {
    int function = Byte.toUnsignedInt(request[0]);
    ByteBuffer data = ByteBuffer.wrap(request);
    int first = request.length < 5 ? 0 : data.getChar(1);
    // A count, or the value of a single write.
    int word = request.length < 5 ? 0 : data.getChar(3);
    int fault = malformed(function, word, request);
    if (fault != 0) {
      return exception(function, fault);
    }
    ClientRegisters desk = desk(client);
    if (function <= 4) {
      if (first + word > (function <= 2 ? RegisterImage.BITS : ADDRESSES)) {
        return exception(function, ILLEGAL_ADDRESS);
      }
      RegisterImage image = new RegisterImage(map, coding, station.view().snapshot(), desk.shown());
      return function <= 2
          ? bits(function, image, first, word)
          : registers(function, image, first, word);
    }
    int[] values =
        switch (function) {
          case 5 -> new int[] {word == COIL_ON ? 1 : 0};
          case 6 -> new int[] {word};
          case 15 ->
              IntStream.range(0, word).map(at -> request[6 + at / 8] >> (at % 8) & 1).toArray();
          default -> IntStream.range(0, word).map(at -> data.getChar(6 + 2 * at)).toArray();
        };
    IntSupplier write = () -> desk.write(function == 5 || function == 15, first, values);
    int refusal = settings.writer(client).isPresent() ? inTurn(write) : write.getAsInt();
    return refusal == 0 ? Arrays.copyOf(request, 5) : exception(function, refusal);
  }

  /** A thread that waits for the scan outlives its connection, so their number needs a limit. */
  private int inTurn(IntSupplier write) {
    if (!waiting.tryAcquire()) {
      return BUSY;
    }
    try {
      return write.getAsInt();
    } finally {
      waiting.release();
    }
  }

  private synchronized ClientRegisters desk(InetAddress client) {
    Role role =
        settings
            .writer(client)
            .map(writer -> writer.engineer() ? Role.ENGINEER : Role.OPERATOR)
            .orElse(null);
    Map<InetAddress, ClientRegisters> desks = role == null ? strangers : writers;
    ClientRegisters desk =
        desks.computeIfAbsent(
            client,
            address ->
                new ClientRegisters(
                    new Caller("Modbus client", "Modbus " + address.getHostAddress(), role),
                    orders,
                    station,
                    clockMs));
    if (desks.size() > MAX_DESKS) {
      desks.remove(desks.keySet().iterator().next());
    }
    return desk;
  }

  private static int malformed(int function, int word, byte[] request) {
    if (function < 1 || (function > 6 && function != 15 && function != 16)) {
      return ILLEGAL_FUNCTION;
    }
    int bytes = function == 15 ? (word + 7) / 8 : 2 * word;
    boolean whole =
        function <= 6
            ? request.length == 5
            : request.length == 6 + bytes && Byte.toUnsignedInt(request[5]) == bytes;
    boolean allowed =
        switch (function) {
          case 1, 2 -> word >= 1 && word <= 2000;
          case 3, 4 -> word >= 1 && word <= 125;
          case 5 -> word == 0 || word == COIL_ON;
          case 15 -> word >= 1 && word <= 1968;
          case 16 -> word >= 1 && word <= 123;
          default -> true;
        };
    return whole && allowed ? 0 : ILLEGAL_VALUE;
  }

  private static byte[] bits(int function, RegisterImage image, int first, int count) {
    BitSet bits = new BitSet();
    IntStream.range(0, count).filter(at -> image.bit(first + at)).forEach(bits::set);
    int bytes = (count + 7) / 8;
    return ByteBuffer.allocate(2 + bytes)
        .put((byte) function)
        .put((byte) bytes)
        .put(bits.toByteArray())
        .array();
  }

  private static byte[] registers(int function, RegisterImage image, int first, int count) {
    ByteBuffer reply =
        ByteBuffer.allocate(2 + 2 * count).put((byte) function).put((byte) (2 * count));
    IntStream.range(first, first + count)
        .forEach(address -> reply.putShort((short) image.register(address)));
    return reply.array();
  }

  private static byte[] exception(int function, int code) {
    return new byte[] {(byte) (function | 0x80), (byte) code};
  }
}
