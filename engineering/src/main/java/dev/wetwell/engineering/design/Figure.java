package dev.wetwell.engineering.design;

import static dev.wetwell.controller.unit.UnitSystem.FOOT_M;
import static dev.wetwell.controller.unit.UnitSystem.GALLON_M3;

import dev.wetwell.controller.unit.UnitSystem;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A kind of number in a finding, and how it is written. The station file reads these units. */
public enum Figure {
  LENGTH(2, "m", 1, "ft", FOOT_M),
  VOLUME(2, "m3", 1, "ft3", FOOT_M * FOOT_M * FOOT_M),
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
            .setScale(decimals + moreDecimals, RoundingMode.HALF_UP);
    return (number.toPlainString() + " " + (units == UnitSystem.SI ? siName : usName)).strip();
  }

  /** One in the last digit shown. */
  double step(UnitSystem units) {
    return size(units) / Math.pow(10, decimals);
  }

  /** The least value, no less than this, that is shown exactly. */
  public double up(UnitSystem units, double value) {
    return Math.ceil(value / step(units) - SLACK) / Math.pow(10, decimals) * size(units);
  }

  double down(UnitSystem units, double value) {
    return -up(units, -value);
  }

  private double size(UnitSystem units) {
    return units == UnitSystem.SI ? siSize : usSize;
  }
}
