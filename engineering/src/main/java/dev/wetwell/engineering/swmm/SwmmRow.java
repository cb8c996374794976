package dev.wetwell.engineering.swmm;

import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a model, without its comment. It is split on demand, as most are never read. */
record SwmmRow(String fileName, int line, SwmmSection part, String text) {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"?|(\\S+)");
  private static final double LARGEST = 1e12;

  /** Anything less is zero, since its powers would be, and then be divided by. */
  private static final double SMALLEST = 1e-12;

  List<String> words() {
    return words(Integer.MAX_VALUE);
  }

  private List<String> words(int most) {
    List<String> words = new ArrayList<>();
    for (Matcher found = WORD.matcher(text); words.size() < most && found.find(); ) {
      words.add(found.group(1) == null ? found.group(2) : found.group(1));
    }
    return words;
  }

  /** Empty past the end of the row. */
  String word(int index) {
    List<String> words = words(index + 1);
    return index < words.size() ? words.get(index) : "";
  }

  /** SWMM ignores letter case, in names as well. */
  String key(int index) {
    return Words.lower(word(index));
  }

  /** The first word, safe to print. */
  String name() {
    return Words.shown(word(0));
  }

  double number(int index, String what) throws BadInput {
    String word = word(index);
    return Numeral.withPoint(word)
        .map(BigDecimal::doubleValue)
        .filter(number -> !word.contains(",") && Math.abs(number) < LARGEST)
        .map(number -> Math.abs(number) < SMALLEST ? 0 : number)
        .orElseThrow(() -> refusal(index, what + ", a number with a decimal point if any"));
  }

  double positive(int index, String what) throws BadInput {
    if (number(index, what) <= 0) {
      throw refusal(index, what + ", more than 0");
    }
    return number(index, what);
  }

  /** Zero where the row ends before it. */
  double numberOrZero(int index, String what) throws BadInput {
    return word(index).isEmpty() ? 0 : number(index, what);
  }

  BadInput refusal(int index, String expected) {
    String found = word(index).isEmpty() ? "the line ends" : "found " + Words.quoted(word(index));
    return problem(found + "; expected " + expected);
  }

  BadInput problem(String problem) {
    return new BadInput("%s:%s: [%s] %s: %s".formatted(fileName, line, part, name(), problem));
  }
}
