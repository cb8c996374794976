package dev.wetwell.foundation.quantity;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A kind of quantity, which reads text such as "48 in" or "1,200 gpm" into SI. */
public final class Quantity {
  /** Metres: a length, or an elevation, which may be negative. */
  public static final Quantity LENGTH =
      new Quantity("2.4 m", "m, cm, mm, ft or in", "100 km", 1e5, Unit.LENGTHS, Unit::among);

  /** Seconds. */
  public static final Quantity DURATION =
      new Quantity("10 s", "ms, s, min, h or d", "3650 d", 3650 * 86400, Unit.TIMES, Unit::among);

  /** Cubic metres a second. */
  public static final Quantity FLOW =
      new Quantity(
          "30 L/s",
          "L/s, L/min, m3/s, m3/h, m3/d, ML/d, gpm, cfs or MGD",
          "10000 m3/s",
          1e4,
          Unit.VOLUMES,
          Unit::rate);

  /** Cubic metres. */
  public static final Quantity VOLUME =
      new Quantity("12 m3", "m3, L, ft3, gal or acre-ft", "1e9 m3", 1e9, Unit.VOLUMES, Unit::among);

  /** Amperes. */
  public static final Quantity CURRENT =
      new Quantity("20 A", "A", "10000 A", 1e4, Unit.CURRENTS, Unit::among);

  /** Metres a second. */
  public static final Quantity LEVEL_RATE =
      new Quantity(
          "50 mm/s", "mm/s, m/min, in/s or ft/min", "100 m/s", 100, Unit.LENGTHS, Unit::rate);

  /** Metres a second. */
  public static final Quantity VELOCITY =
      new Quantity("400 m/s", "m/s or ft/s", "2000 m/s", 2000, Unit.LENGTHS, Unit::speed);

  /** Watts. */
  public static final Quantity POWER =
      new Quantity("15 kW", "W, kW or hp", "100000 kW", 1e8, Unit.POWERS, Unit::among);

  /** Pascals. */
  public static final Quantity PRESSURE =
      new Quantity("10 bar", "kPa, MPa, bar or psi", "1000 bar", 1e8, Unit.PRESSURES, Unit::among);

  static final Quantity SLOPE =
      new Quantity("0.4 %", "%, m/m or ft/ft", "1000 %", 10, Unit.SLOPES, Unit::among);

  private static final int MAX_LENGTH = 80;
  private static final Pattern NUMBER_THEN_UNIT =
      Pattern.compile("([+-]?[.,]?\\d(?:[\\d.,]|[ '’](?=\\d{3}))*(?:[eE][+-]?\\d+)?) *(.*)");
  private static final Pattern UNIT_THEN_MORE = Pattern.compile("([^\\d -]+)[ -]*(\\d.*)");

  private final String example;
  private final String unitNames;
  private final String limitName;
  private final double limit;
  private final Function<String, Optional<Unit>> units;

  private Quantity(
      String example,
      String unitNames,
      String limitName,
      double limit,
      List<Unit> table,
      BiFunction<List<Unit>, String, Optional<Unit>> lookUp) {
    this.example = example;
    this.unitNames = unitNames;
    this.limitName = limitName;
    this.limit = limit;
    units = name -> lookUp.apply(table, name);
  }

  public static long durationMs(String text) throws BadInput {
    return Math.round(DURATION.parse(text) * 1000);
  }

  /** The value in SI. Only a length may be negative. */
  public double parse(String text) throws BadInput {
    String tidy = Numeral.withPlainMinus(text).replaceAll("\\h+", " ").strip();
    double value = exact(tidy, text).doubleValue();
    if (!allows(Math.abs(value))) {
      throw refusal(text, "is too large; the limit is " + limitName);
    }
    if (value < 0 && !equals(LENGTH)) {
      throw refusal(text, "is negative; expected zero or more");
    }
    return value;
  }

  /** The size in SI of a unit alone, such as "cfs". */
  public double parseUnit(String name) throws BadInput {
    return findUnit(name).orElseThrow(() -> refusal(name, "is not a unit here; use " + unitNames));
  }

  /** As {@link #parseUnit}, but empty for text that is no unit of this kind. */
  public OptionalDouble findUnit(String name) {
    return units.apply(name).stream().mapToDouble(unit -> unit.inSi().doubleValue()).findFirst();
  }

  /** A value of this kind, for messages. */
  public String example() {
    return example;
  }

  /** Whether a value in SI is within the limit for this kind. */
  public boolean allows(double value) {
    return value <= limit;
  }

  private BigDecimal exact(String tidy, String typed) throws BadInput {
    Matcher parts = NUMBER_THEN_UNIT.matcher(tidy);
    if (tidy.length() > MAX_LENGTH || !parts.matches()) {
      throw notAQuantity(typed);
    }
    String digits = parts.group(1);
    String unitName = parts.group(2);
    Optional<Unit> unit = units.apply(unitName);
    if (unit.isPresent()) {
      return number(digits, unit.get().takesThousands(), unitName, typed)
          .multiply(unit.get().inSi());
    }
    if (unitName.isEmpty()) {
      throw refusal(typed, "has no unit; add " + unitNames + ", as in " + example);
    }
    Matcher more = UNIT_THEN_MORE.matcher(unitName);
    if ((equals(LENGTH) || equals(DURATION)) && more.matches()) {
      Optional<Unit> first = units.apply(more.group(1));
      if (first.isPresent()) {
        return sum(digits, first.get(), exact(more.group(2), typed), typed);
      }
    }
    throw refusal(typed, "has a unit that does not fit here; use " + unitNames);
  }

  /** As in "6 ft 6 in" or "1 h 30 min". */
  private BigDecimal sum(String digits, Unit first, BigDecimal rest, String typed) throws BadInput {
    if (!digits.matches("[+-]?\\d+") || rest.compareTo(first.inSi()) >= 0) {
      throw notAQuantity(typed);
    }
    BigDecimal whole = new BigDecimal(digits).multiply(first.inSi());
    return digits.startsWith("-") ? whole.subtract(rest) : whole.add(rest);
  }

  private BigDecimal number(String digits, boolean takesThousands, String unit, String typed)
      throws BadInput {
    Optional<BigDecimal> withPoint = Numeral.withPoint(digits);
    Optional<BigDecimal> withComma =
        digits.contains(",") ? Numeral.withComma(digits) : Optional.empty();
    if (withComma.isEmpty() || (withPoint.isPresent() && takesThousands)) {
      return withPoint.orElseThrow(() -> notAQuantity(typed));
    }
    String asDecimal = withComma.get() + " " + unit;
    throw refusal(
        typed,
        withPoint.isEmpty()
            ? "has a decimal comma; write " + asDecimal
            : "may have a decimal comma; write %s or %s %s"
                .formatted(asDecimal, withPoint.get(), unit));
  }

  private BadInput notAQuantity(String typed) {
    return refusal(typed, "is not a number with a unit; expected something like " + example);
  }

  static BadInput refusal(String typed, String why) {
    return new BadInput(Words.quoted(typed) + " " + why);
  }
}
