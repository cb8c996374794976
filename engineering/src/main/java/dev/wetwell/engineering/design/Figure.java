package dev.wetwell.engineering.design;

import static dev.wetwell.controller.unit.UnitSystem.FOOT_M;
import static dev.wetwell.controller.unit.UnitSystem.GALLON_M3;

import dev.wetwell.controller.unit.UnitSystem;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A kind of number in a finding, and how it is written. The station file reads these units. */
public enum Figure {
  LENGTH(2, "m", 1, "ft", FOOT_M),
  /** In the station's volume unit, with one more decimal than that usually has. */
  VOLUME(1, "", 1, "", 1),
  FLOW(1, "L/s", 0.001, "gpm", GALLON_M3 / 60),
  VELOCITY(2, "m/s", 1, "ft/s", FOOT_M),
  POWER(1, "kW", 1000, "hp", WaterProperties.HORSEPOWER_W),
  PRESSURE(0, "kPa", 1000, "psi", 6894.757293168),
  SECONDS(1, "s", 1, "s", 1),
  MINUTES(1, "min", 60, "min", 60),
  HOURLY(1, "an hour", 1.0 / 3600, "an hour", 1.0 / 3600),
  COUNT(0, "", 1, "", 1);

  /** Of the last digit: what is lost in converting units must not tip a value over a step. */
  private static final double SLACK = 1e-8;

  private final int decimals;
  private final String siName;
  private final double siSize;
  private final String usName;
  private final double usSize;

  Figure(int decimals, String siName, double siSize, String usName, double usSize) {
    this.decimals = decimals;
    this.siName = siName;
    this.siSize = siSize;
    this.usName = usName;
    this.usSize = usSize;
  }

  String show(UnitSystem units, double value, int moreDecimals) {
    if (!Double.isFinite(value)) {
      return "unbounded";
    }
    BigDecimal number =
        BigDecimal.valueOf(value / size(units))
            .setScale(decimals(units) + moreDecimals, RoundingMode.HALF_UP);
    return (number.toPlainString() + " " + symbol(units)).strip();
  }

  /** One in the last digit shown. */
  double step(UnitSystem units) {
    return size(units) / Math.pow(10, decimals(units));
  }

  /** The least value, no less than this, that is shown exactly. */
  public double up(UnitSystem units, double value) {
    return Math.ceil(value / step(units) - SLACK) / Math.pow(10, decimals(units)) * size(units);
  }

  double down(UnitSystem units, double value) {
    return -up(units, -value);
  }

  private double size(UnitSystem units) {
    return this == VOLUME ? units.volume().sizeM3() : units.isSi() ? siSize : usSize;
  }

  private String symbol(UnitSystem units) {
    return this == VOLUME ? units.volume().symbol() : units.isSi() ? siName : usName;
  }

  private int decimals(UnitSystem units) {
    return this == VOLUME ? units.volume().decimals() + decimals : decimals;
  }
}
