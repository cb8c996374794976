package dev.wetwell.foundation.quantity;

import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit and its spellings. Sizes are decimal, so that 24 in is exactly 2 ft.
 *
 * @param takesThousands whether "1,200" can only mean 1200. It cannot where three decimals are
 *     usual and the unit is used in countries that write a decimal comma.
 */
record Unit(BigDecimal inSi, boolean takesThousands, List<String> spellings) {
  static final List<Unit> LENGTHS =
      List.of(
          coarse("1", "m metre meter"),
          coarse("0.01", "cm centimetre centimeter"),
          fine("0.001", "mm millimetre millimeter"),
          coarse("1000", "km"),
          fine("0.3048", "ft foot feet '"),
          fine("0.0254", "in inch inches \" ''"));

  static final List<Unit> TIMES =
      List.of(
          fine("0.001", "ms msec millisecond"),
          coarse("1", "s sec second"),
          coarse("60", "min minute"),
          coarse("3600", "h hr hour"),
          coarse("86400", "d day"));

  static final List<Unit> VOLUMES =
      List.of(
          coarse("1", "m3 cum cubicmetre cubicmeter kl"),
          fine("0.001", "l litre liter"),
          coarse("1000", "ml megalitre megaliter"),
          fine("0.028316846592", "ft3 cf cuft cubicfoot cubicfeet"),
          fine("0.003785411784", "gal gallon usgal usgallon"),
          coarse("3.785411784", "kgal"),
          coarse("3785.411784", "mg mgal"),
          coarse("1233.48183754752", "acre-ft ac-ft acre-feet acreft acft"));

  static final List<Unit> CURRENTS = List.of(coarse("1", "a amp ampere"));

  static final List<Unit> POWERS =
      List.of(
          fine("1", "w watt"),
          coarse("1000", "kw kilowatt"),
          fine("745.69987158227022", "hp bhp horsepower"));

  static final List<Unit> PRESSURES =
      List.of(
          fine("1000", "kpa"),
          coarse("1000000", "mpa"),
          coarse("100000", "bar barg"),
          fine("6894.757293168", "psi psig"));

  static final List<Unit> SLOPES =
      List.of(coarse("0.01", "% percent"), coarse("0.001", "‰ mm/m"), coarse("1", "m/m ft/ft"));

  private static final Map<String, String> SHORT_FORMS =
      Map.of(
          "cms", "m3/s", "cumec", "m3/s", "cumecs", "m3/s", "cmh", "m3/h", "lps", "l/s", "lpm",
          "l/min", "mld", "ml/d", "cfs", "cf/s", "cfm", "cf/min", "mgd", "mg/d");
  private static final Pattern IGNORED = Pattern.compile("[\\h.^]");
  private static final Pattern GALLONS_PER = Pattern.compile("^(?:us)?gp([mhd])$");
  private static final Pattern INTERVAL =
      Pattern.compile("(?i)(.+(?:/| per ))\\h*(\\d{1,4}(?:\\.\\d{1,4})?)[\\h-]*(\\p{L}+\\.?)");

  private static Unit coarse(String inSi, String spellings) {
    return new Unit(new BigDecimal(inSi), false, List.of(spellings.split(" ")));
  }

  private static Unit fine(String inSi, String spellings) {
    return new Unit(new BigDecimal(inSi), true, List.of(spellings.split(" ")));
  }

  static Optional<Unit> among(List<Unit> units, String typed) {
    String name = plain(typed);
    // Words take a plural; symbols do not, or "ms" would be metres.
    String single =
        name.length() > 2 && name.endsWith("s") ? name.substring(0, name.length() - 1) : name;
    return units.stream()
        .filter(unit -> unit.spellings.contains(name) || unit.spellings.contains(single))
        .findFirst();
  }

  static Optional<Unit> speed(List<Unit> lengths, String typed) {
    return rate(lengths, plain(typed).equals("fps") ? "ft/s" : typed);
  }

  /** One of these units over a unit of time, or over several, as in "m3/15 min". */
  static Optional<Unit> rate(List<Unit> units, String typed) {
    Matcher interval = INTERVAL.matcher(typed.strip());
    if (!interval.matches()) {
      return simpleRate(units, typed);
    }
    Unit count = coarse(interval.group(2), "");
    return simpleRate(units, interval.group(1) + interval.group(3))
        .filter(unit -> count.inSi.signum() > 0)
        .map(unit -> unit.per(count));
  }

  private static Optional<Unit> simpleRate(List<Unit> units, String typed) {
    String plain = plain(typed);
    String name = SHORT_FORMS.getOrDefault(plain, plain);
    String[] parts = GALLONS_PER.matcher(name).replaceFirst("gal/$1").split("/", -1);
    // Letter case aside, these are mL/s and mL/min, which are a billion times less.
    if (parts.length != 2 || (parts[0].equals("ml") && parts[1].matches("s.*|m.*"))) {
      return Optional.empty();
    }
    Optional<Unit> time = among(TIMES, parts[1].equals("m") ? "min" : parts[1]);
    return among(units, parts[0]).flatMap(amount -> time.map(amount::per));
  }

  private Unit per(Unit time) {
    BigDecimal rate = inSi.divide(time.inSi, MathContext.DECIMAL128);
    return new Unit(rate, takesThousands || rate.doubleValue() <= 0.001, List.of());
  }

  private static String plain(String typed) {
    return IGNORED
        .matcher(Words.lower(typed).replace(" per ", "/"))
        .replaceAll("")
        .replace('³', '3')
        .replace('ℓ', 'l')
        .replace('′', '\'')
        .replace('’', '\'')
        .replace('″', '"')
        .replace('”', '"');
  }
}
