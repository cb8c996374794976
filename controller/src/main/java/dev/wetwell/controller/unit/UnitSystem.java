package dev.wetwell.controller.unit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The units that people and SCADA see. */
public record UnitSystem(Base base, VolumeUnit volume) {
  public static final double FOOT_M = 0.3048;
  public static final double GALLON_M3 = 0.003785411784;
  public static final UnitSystem SI = new UnitSystem(Base.SI, VolumeUnit.CUBIC_METRE);
  public static final UnitSystem US = new UnitSystem(Base.US, VolumeUnit.CUBIC_FOOT);

  /** Of levels and flows. */
  public enum Base {
    SI,
    US
  }

  private record Unit(String symbol, double inSi) {}

  /** With the volume unit of a station that names none. */
  public static UnitSystem of(Base base) {
    return base == Base.SI ? SI : US;
  }

  /** Every one that a station may have. */
  public static List<UnitSystem> all() {
    return Stream.of(Base.values())
        .flatMap(base -> Stream.of(VolumeUnit.values()).map(volume -> new UnitSystem(base, volume)))
        .toList();
  }

  public boolean isSi() {
    return base == Base.SI;
  }

  public UnitSystem with(VolumeUnit other) {
    return new UnitSystem(base, other);
  }

  /** The unit's symbol; empty for a plain number. */
  public String symbol(Measure measure) {
    return unit(measure).symbol();
  }

  public double fromSi(Measure measure, double value) {
    return value / unit(measure).inSi();
  }

  /** The value with its unit, as in "1.25 m". */
  public String show(Measure measure, double value) {
    int decimals = measure == Measure.VOLUME ? volume.decimals() : measure == Measure.LEVEL ? 2 : 1;
    String format = "%." + decimals + "f %s";
    return String.format(Locale.ROOT, format, fromSi(measure, value), symbol(measure)).strip();
  }

  private Unit unit(Measure measure) {
    return switch (measure) {
      case LEVEL -> isSi() ? new Unit("m", 1) : new Unit("ft", FOOT_M);
      case FLOW -> isSi() ? new Unit("L/s", 0.001) : new Unit("gpm", GALLON_M3 / 60);
      case VOLUME -> new Unit(volume.symbol(), volume.sizeM3());
      case CURRENT -> new Unit("A", 1);
      case HOURS -> new Unit("h", 3600);
      case SECONDS -> new Unit("s", 1);
      case PERCENT -> new Unit("%", 0.01);
      case NONE -> new Unit("", 1);
    };
  }
}
