package dev.wetwell.config.value;

import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.quantity.Numeral;
import java.util.Optional;

/** Reads a share of something, as in "50 %". */
public final class Percentages {
  private Percentages() {}

  /** As a fraction. */
  public static double readOr(
      Value value, double leastPercent, double mostPercent, double fallback) {
    String expected = "from %.0f %% to %.0f %%".formatted(leastPercent, mostPercent);
    return value.isGiven()
        ? value
            .match(
                expected,
                text ->
                    parse(text)
                        .filter(share -> share >= leastPercent / 100 && share <= mostPercent / 100))
            .orElse(fallback)
        : fallback;
  }

  public static Optional<Double> parse(String text) {
    String tidy = text.strip();
    return tidy.endsWith("%")
        ? Numeral.withPoint(tidy.substring(0, tidy.length() - 1).strip())
            .map(percent -> percent.doubleValue() / 100)
        : Optional.empty();
  }
}
