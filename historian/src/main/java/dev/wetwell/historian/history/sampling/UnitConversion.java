package dev.wetwell.historian.history.sampling;

import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;

/** Between the units that a station may show for one measure. */
public final class UnitConversion {
  private UnitConversion() {}

  /** What a value in one unit is multiplied by to give the other; NaN if they are unlike. */
  public static double factor(String from, String to) {
    if (from.equals(to)) {
      return 1;
    }
    for (Measure measure : Measure.values()) {
      double factor = perSi(measure, to) / perSi(measure, from);
      if (!Double.isNaN(factor)) {
        return factor;
      }
    }
    return Double.NaN;
  }

  private static double perSi(Measure measure, String symbol) {
    return UnitSystem.all().stream()
        .filter(units -> units.symbol(measure).equals(symbol))
        .mapToDouble(units -> units.fromSi(measure, 1))
        .findFirst()
        .orElse(Double.NaN);
  }
}
