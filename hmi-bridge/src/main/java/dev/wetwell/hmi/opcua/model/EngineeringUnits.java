package dev.wetwell.hmi.opcua.model;

import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;

/** Our unit symbols by their codes in UNECE Recommendation 20, which OPC UA uses. */
final class EngineeringUnits {
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";
  private static final int NO_CODE = -1;

  private record Unit(String code, String name, List<String> symbols) {
    Unit(String code, String name, String... symbols) {
      this(code, name, List.of(symbols));
    }
  }

  /** The station's own, then those that site inputs commonly have. */
  private static final List<Unit> UNITS =
      List.of(
          new Unit("MTR", "metre", "m"),
          new Unit("FOT", "foot", "ft"),
          new Unit("G51", "litre per second", "L/s"),
          new Unit("G2", "US gallon per minute", "gpm"),
          new Unit("MTQ", "cubic metre", "m3"),
          new Unit("FTQ", "cubic foot", "ft3"),
          new Unit("LTR", "litre", "L"),
          new Unit("MAL", "megalitre", "ML"),
          new Unit("GLL", "US gallon", "gal"),
          new Unit("AMP", "ampere", "A"),
          new Unit("HUR", "hour", "h"),
          new Unit("SEC", "second", "s"),
          new Unit("C26", "millisecond", "ms"),
          new Unit("P1", "percent", "%"),
          new Unit("BAR", "bar", "bar"),
          new Unit("MBR", "millibar", "mbar"),
          new Unit("KPA", "kilopascal", "kPa"),
          new Unit("PS", "pound-force per square inch", "psi"),
          new Unit("CEL", "degree Celsius", "°C", "degC"),
          new Unit("FAH", "degree Fahrenheit", "°F", "degF"),
          new Unit("VLT", "volt", "V"),
          new Unit("KWT", "kilowatt", "kW"),
          new Unit("HTZ", "hertz", "Hz"),
          new Unit("C16", "millimetre per second", "mm/s"),
          new Unit("M1", "milligram per litre", "mg/L"),
          new Unit("59", "part per million", "ppm"));

  private EngineeringUnits() {}

  static EUInformation of(String symbol) {
    Optional<Unit> unit =
        UNITS.stream().filter(each -> each.symbols().contains(symbol)).findFirst();
    return new EUInformation(
        UNECE,
        unit.map(known -> known.code().chars().reduce(0, (high, low) -> (high << 8) | low))
            .orElse(NO_CODE),
        LocalizedText.english(symbol),
        LocalizedText.english(unit.map(Unit::name).orElse(symbol)));
  }
}
