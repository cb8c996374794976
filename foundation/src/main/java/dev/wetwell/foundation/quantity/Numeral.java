package dev.wetwell.foundation.quantity;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Digits as people write them: with a sign, an exponent, and marks between the thousands. */
public final class Numeral {
  private static final int MAX_LENGTH = 60;
  private static final String EXPONENT = "(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)" + EXPONENT);
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([, '’])\\d{3}(?:\\1\\d{3})*(?:\\.\\d*)?");
  private static final Pattern MINUS = Pattern.compile("[\\p{Pd}−]");

  private Numeral() {}

  /** The number, where a point marks the decimals and any comma the thousands. */
  public static Optional<BigDecimal> withPoint(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    if (PLAIN.matcher(text).matches()) {
      return Optional.of(new BigDecimal(text));
    }
    String digits = withPlainMinus(text);
    if (!digits.equals(text)) {
      return withPoint(digits);
    }
    Matcher grouped = GROUPED.matcher(digits);
    return grouped.matches()
        ? Optional.of(new BigDecimal(digits.replace(grouped.group(1), "")))
        : Optional.empty();
  }

  /** The number, where a comma marks the decimals and any point the thousands. */
  public static Optional<BigDecimal> withComma(String text) {
    return withPoint(text.replace('.', '\0').replace(',', '.').replace('\0', ','));
  }

  static String withPlainMinus(String text) {
    return MINUS.matcher(text).replaceAll("-");
  }
}
