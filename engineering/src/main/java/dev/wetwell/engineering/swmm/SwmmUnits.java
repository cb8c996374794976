package dev.wetwell.engineering.swmm;

import dev.wetwell.controller.unit.UnitSystem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A model's FLOW_UNITS, which set its lengths too. The station file is written in the same. */
enum SwmmUnits {
  CFS("cfs", Math.pow(UnitSystem.FOOT_M, 3), true),
  GPM("gpm", UnitSystem.GALLON_M3 / 60, true),
  MGD("MGD", UnitSystem.GALLON_M3 * 1e6 / 86_400, true),
  CMS("m3/s", 1, false),
  LPS("L/s", 0.001, false),
  MLD("ML/d", 1000.0 / 86_400, false);

  private final String flowSymbol;
  private final double flowM3s;
  private final boolean feet;

  SwmmUnits(String flowSymbol, double flowM3s, boolean feet) {
    this.flowSymbol = flowSymbol;
    this.flowM3s = flowM3s;
    this.feet = feet;
  }

  String system() {
    return feet ? "us" : "si";
  }

  double metres(double length) {
    return feet ? length * UnitSystem.FOOT_M : length;
  }

  /** A round margin, where one has to be proposed: 1 ft or 0.3 m. */
  double marginM() {
    return feet ? UnitSystem.FOOT_M : 0.3;
  }

  double m2(double area) {
    return metres(metres(area));
  }

  double m3(double volume) {
    return metres(m2(volume));
  }

  double m3s(double flow) {
    return flow * flowM3s;
  }

  /** From inches or millimetres. */
  double roughnessM(double height) {
    return metres(height) / (feet ? 12 : 1000);
  }

  String length(double metres) {
    BigDecimal length = BigDecimal.valueOf(metres / metres(1)).setScale(4, RoundingMode.HALF_UP);
    return length.stripTrailingZeros().toPlainString() + (feet ? " ft" : " m");
  }

  String volume(double m3) {
    return plain(m3 / m3(1)) + (feet ? " ft3" : " m3");
  }

  String flow(double m3s) {
    return plain(m3s / flowM3s) + " " + flowSymbol;
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(6))
        .stripTrailingZeros()
        .toPlainString();
  }
}
