package dev.wetwell.config.setpoint;

import dev.wetwell.config.value.Percentages;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import java.math.BigDecimal;

/**
 * What the station file gives a setpoint. It is kept with a change as "2 m" or "2 m by default".
 *
 * @param stated whether the file writes it out
 */
record FileValue(String formatted, boolean stated) {
  private static final String BY_DEFAULT = " by default";

  static FileValue ofKept(String kept) {
    return kept.endsWith(BY_DEFAULT)
        ? new FileValue(kept.substring(0, kept.length() - BY_DEFAULT.length()), false)
        : new FileValue(kept, true);
  }

  String kept() {
    return stated ? formatted : formatted + BY_DEFAULT;
  }

  /** NaN where the text is no value of this kind. */
  double inSi(Measure measure) {
    try {
      return switch (measure) {
        case LEVEL -> Quantity.LENGTH.parse(formatted);
        case SECONDS, HOURS -> Quantity.DURATION.parse(formatted);
        case CURRENT -> Quantity.CURRENT.parse(formatted);
        case FLOW -> Quantity.FLOW.parse(formatted);
        case VOLUME -> Quantity.VOLUME.parse(formatted);
        case PERCENT -> Percentages.parse(formatted).orElse(Double.NaN);
        case NONE -> Numeral.withPoint(formatted).map(BigDecimal::doubleValue).orElse(Double.NaN);
      };
    } catch (BadInput e) {
      return Double.NaN;
    }
  }
}
