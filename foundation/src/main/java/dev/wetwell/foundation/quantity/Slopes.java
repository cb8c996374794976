package dev.wetwell.foundation.quantity;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slopes, which drawings give as percentages or as ratios, one way up or the other. */
public final class Slopes {
  /** A steeper bare number is more likely a percentage that has lost its sign. */
  private static final double STEEPEST_BARE = 0.05;

  private static final double FLATTEST_SIDE = 100;
  private static final String NUMBER = "(\\d{1,6}(?:\\.\\d{1,9})?)";
  private static final Pattern RATIO =
      Pattern.compile(NUMBER + " *([hv]?) *(?::|/|in|to|on) *" + NUMBER + " *([hv]?)");

  private Slopes() {}

  /** The rise over the run of a pipe or floor: "0.4 %", "0.004", "1:250" or "1 in 250". */
  public static double gradient(String text) throws BadInput {
    Matcher ratio = RATIO.matcher(Words.lower(text));
    if (ratio.matches()) {
      double gradient = over(ratio, 'v');
      if (!Quantity.SLOPE.allows(gradient)) {
        throw Quantity.refusal(text, "is too steep; expected rise to run, as in 1:250");
      }
      return gradient;
    }
    refuseDecimalComma(text);
    double bare = bare(text);
    return bare >= 0 && bare <= STEEPEST_BARE ? bare : Quantity.SLOPE.parse(text);
  }

  /** The run over the rise of a bank: "3", "3:1", "3H:1V" or "1V:3H". */
  public static double side(String text) throws BadInput {
    refuseDecimalComma(text);
    Matcher ratio = RATIO.matcher(Words.lower(text));
    double side = ratio.matches() ? over(ratio, 'h') : bare(text);
    if (side >= 0 && side <= FLATTEST_SIDE) {
      return side;
    }
    throw Quantity.refusal(text, "is not a side slope; expected 0 to 100, as in 3, 3:1 or 3H:1V");
  }

  /** The side of the ratio that has this letter, or else the first, over the other. */
  private static double over(Matcher ratio, char letter) {
    double first = Double.parseDouble(ratio.group(1));
    double second = Double.parseDouble(ratio.group(3));
    boolean turned =
        ratio.group(2).isEmpty()
            ? ratio.group(4).indexOf(letter) == 0
            : ratio.group(2).indexOf(letter) != 0;
    return turned ? second / first : first / second;
  }

  private static double bare(String text) {
    return Numeral.withPoint(text).map(BigDecimal::doubleValue).orElse(Double.NaN);
  }

  private static void refuseDecimalComma(String text) throws BadInput {
    if (text.contains(",")) {
      throw Quantity.refusal(
          text, "has a decimal comma; write " + Words.shown(text.replace(',', '.')));
    }
  }
}
