package dev.wetwell.foundation.quantity;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads temperatures, whose two scales differ by more than a factor. */
public final class Temperatures {
  private static final Pattern FORM =
      Pattern.compile("([-+\\d.]{1,20})(?:[°º˚]|deg|degrees)?(c|f|℃|℉|celsius|fahrenheit)");

  private Temperatures() {}

  public static double celsius(String text) throws BadInput {
    Matcher parts = FORM.matcher(Words.lower(Numeral.withPlainMinus(text)).replaceAll("\\h", ""));
    Optional<BigDecimal> number =
        parts.matches() ? Numeral.withPoint(parts.group(1)) : Optional.empty();
    if (number.isEmpty()) {
      throw Quantity.refusal(text, "is not a temperature; expected something like 20 °C or 68 °F");
    }
    double degrees = number.get().doubleValue();
    return parts.group(2).matches("f.*|℉") ? (degrees - 32) * 5 / 9 : degrees;
  }
}
