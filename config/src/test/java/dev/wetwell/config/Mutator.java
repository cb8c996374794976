package dev.wetwell.config;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages text at random. {@code bench/fuzz} gives it other seeds and more rounds. */
public final class Mutator {
  private static final List<String> NUMBERS =
      List.of("0", "-1", "1e-9", "1e-320", "0.001", "1000", "9e11", "2147483648", "NaN", "*");
  private static final List<String> SCRAPS =
      List.of(
          "",
          " ",
          "\n",
          "\t",
          ",",
          ";",
          ":",
          ": ",
          "- ",
          "[",
          "]",
          "{",
          "}",
          "[]",
          "{}",
          "\"",
          "'",
          "#",
          "&a ",
          "*a",
          "*pump",
          "<<: ",
          "? ",
          "!!int ",
          "!x ",
          "|",
          "%",
          "---\n",
          "0",
          "-1",
          "1e999",
          "99999999999",
          ".nan",
          "off",
          "null",
          "0 s",
          "0 m",
          "-9 km",
          "1,200",
          "1:0",
          "0:0",
          "\"\\UFFFFFFFF\"",
          "\"\\x",
          "\u0007",
          "😀",
          "25:61",
          "13:00 PM",
          "2026-13-01",
          "2026-01-01T00:00+99");
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+( m\\b)?|\\{[^{}]*}|\\[.*]|\\S");

  private final SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));
  private final Map<String, List<MatchResult>> tokensByText = new HashMap<>();

  public static int rounds(int usual) {
    return usual * Integer.getInteger("fuzz.times", 1);
  }

  public <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** One to three changes, from the end backwards so that each finds its token where it was. */
  public String mutated(String original) {
    List<MatchResult> tokens =
        tokensByText.computeIfAbsent(original, text -> TOKEN.matcher(text).results().toList());
    int[] places =
        random.ints(random.nextInt(1, 4), 0, tokens.size()).distinct().sorted().toArray();
    StringBuilder text = new StringBuilder(original);
    for (int i = places.length - 1; i >= 0; i--) {
      MatchResult token = tokens.get(places[i]);
      int end = random.nextInt(4) == 0 ? token.start() : token.end();
      text.replace(token.start(), end, scrap(token.group(), tokens));
    }
    return text.toString();
  }

  public byte[] mutated(byte[] original) {
    byte[] bytes = original.clone();
    for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  private String scrap(String token, List<MatchResult> tokens) {
    if (random.nextInt(50) == 0) {
      // Long enough to overflow the stack in a pattern that recurses for each repeat.
      String piece =
          random.nextBoolean() ? token + anyOf(List.of("", ".", "/", " ")) : anyOf(SCRAPS);
      return piece.repeat(10_000 / Math.max(1, piece.length()));
    }
    if (Character.isDigit(token.charAt(0)) && random.nextBoolean()) {
      return anyOf(NUMBERS) + (token.endsWith(" m") ? " m" : "");
    }
    return random.nextBoolean() ? anyOf(SCRAPS) : anyOf(tokens).group();
  }
}
