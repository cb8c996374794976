package dev.wetwell.controller.unit;

/** The units in which a station may show volumes. Gallons are those of the US. */
public enum VolumeUnit {
  CUBIC_METRE("m3", 1, 1),
  LITRE("L", 0.001, 0),
  MEGALITRE("ML", 1000, 4),
  CUBIC_FOOT("ft3", Math.pow(UnitSystem.FOOT_M, 3), 1),
  GALLON("gal", UnitSystem.GALLON_M3, 0),
  THOUSAND_GALLONS("kgal", UnitSystem.GALLON_M3 * 1e3, 2),
  MILLION_GALLONS("Mgal", UnitSystem.GALLON_M3 * 1e6, 5),
  ACRE_FOOT("acre-ft", 43_560 * Math.pow(UnitSystem.FOOT_M, 3), 4);

  private final String symbol;
  private final double sizeM3;
  private final int decimals;

  VolumeUnit(String symbol, double sizeM3, int decimals) {
    this.symbol = symbol;
    this.sizeM3 = sizeM3;
    this.decimals = decimals;
  }

  public String symbol() {
    return symbol;
  }

  public double sizeM3() {
    return sizeM3;
  }

  /** Enough to show a tenth of a cubic metre, or about that. */
  public int decimals() {
    return decimals;
  }
}
