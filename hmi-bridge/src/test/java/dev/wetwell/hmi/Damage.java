package dev.wetwell.hmi;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Damages messages at random. {@code bench/fuzz} gives it other seeds and more rounds. */
public final class Damage {
  public static final int ROUNDS = 2000 * Integer.getInteger("fuzz.times", 1);

  private final SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));

  /** Up to three times, a byte is changed, or a stretch is dropped or repeated. */
  public byte[] to(byte[] message) {
    byte[] bytes = message.clone();
    for (int changes = random.nextInt(1, 4); changes > 0 && bytes.length > 0; changes--) {
      int from = random.nextInt(bytes.length);
      int until = Math.min(bytes.length, from + random.nextInt(1, 12));
      switch (random.nextInt(5)) {
        case 0 -> bytes[from] = (byte) random.nextInt(256);
        case 1 -> bytes[from] = bytes[random.nextInt(bytes.length)];
        case 2 -> bytes = repeated(bytes, from, until, 0);
        case 3 -> bytes = repeated(bytes, from, until, 2);
        default -> bytes = repeated(bytes, from, until, random.nextInt(2000));
      }
    }
    return bytes;
  }

  private static byte[] repeated(byte[] bytes, int from, int until, int times) {
    int length = until - from;
    byte[] result = Arrays.copyOf(bytes, bytes.length + (times - 1) * length);
    for (int i = 0; i < times; i++) {
      System.arraycopy(bytes, from, result, from + i * length, length);
    }
    System.arraycopy(bytes, until, result, from + times * length, bytes.length - until);
    return result;
  }
}
