package dev.wetwell.hmi.modbus;

import dev.wetwell.config.wiring.WordCoding.WordOrder;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.sample.Sample;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values as registers, each held in an int from 0 to 65535. */
record RegisterCoding(WordOrder order) {
  /** All ones, which as a float is NaN. */
  static final int BAD = 0xFFFF;

  static final int GOOD_BIT = 1;
  private static final int UNCERTAIN_BIT = 2;
  private static final long BAD_PAIR = 0xFFFF_FFFFL;

  /** A value's registers, and its quality register. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  record Coded(int[] words, int quality) {}

  /** A value that its form cannot hold is bad. */
  Coded encode(RegisterAddress place, Sample sample) {
    Object value = sample.value();
    int[] words = value == null ? null : words(place, value);
    if (words != null) {
      return new Coded(words, sample.quality() == Quality.GOOD ? GOOD_BIT : UNCERTAIN_BIT);
    }
    int[] bad = new int[place.registers()];
    Arrays.fill(bad, place.form() == RegisterFormat.TEXT ? 0 : BAD);
    return new Coded(bad, 0);
  }

  Number decode(RegisterFormat form, int first, int second) {
    int bits = order.rearrange(first << 16 | second);
    if (form == RegisterFormat.FLOAT32) {
      return Float.intBitsToFloat(bits);
    }
    return Integer.toUnsignedLong(bits);
  }

  int[] pair(int bits) {
    int sent = order.rearrange(bits);
    return new int[] {sent >>> 16, sent & 0xFFFF};
  }

  /** Cut, where it is too long, between two characters. */
  static int[] text(String text, int registers) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * registers);
    StandardCharsets.UTF_8
        .newEncoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .encode(CharBuffer.wrap(text), bytes, true);
    return IntStream.range(0, registers).map(word -> bytes.getChar(2 * word)).toArray();
  }

  private int @Nullable [] words(RegisterAddress place, Object value) {
    return switch (place.form()) {
      case FLAG -> new int[] {value.equals(true) ? 1 : 0};
      case CODE ->
          place.codes().entrySet().stream()
              .filter(code -> code.getValue().equals(value))
              .findFirst()
              .map(code -> new int[] {code.getKey()})
              .orElse(null);
      case UINT32 ->
          value instanceof Long count && count >= 0 && count < BAD_PAIR
              ? pair(count.intValue())
              : null;
      case FLOAT32 ->
          value instanceof Double number && Float.isFinite(number.floatValue())
              ? pair(Float.floatToIntBits(number.floatValue()))
              : null;
      case TEXT -> text(value.toString(), place.registers());
    };
  }
}
