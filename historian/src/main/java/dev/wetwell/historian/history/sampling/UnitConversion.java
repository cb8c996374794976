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
      for (UnitSystem source : UnitSystem.values()) {
        for (UnitSystem target : UnitSystem.values()) {
          if (source.symbol(measure).equals(from) && target.symbol(measure).equals(to)) {
            return target.fromSi(measure, 1) / source.fromSi(measure, 1);
          }
        }
      }
    }
    return Double.NaN;
  }
}
