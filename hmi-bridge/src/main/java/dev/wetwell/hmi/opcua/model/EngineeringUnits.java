package dev.wetwell.hmi.opcua.model;

import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;

/** Our unit symbols by their codes in UNECE Recommendation 20, which OPC UA uses. */
final class EngineeringUnits {
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";
  private static final int NO_CODE = -1;
  private static final Map<String, String> CODES =
      Map.of(
          "m", "MTR", "ft", "FOT", "L/s", "G51", "gpm", "G2", "m3", "MTQ", "ft3", "FTQ", "A", "AMP",
          "h", "HUR", "ms", "C26");

  private EngineeringUnits() {}

  static EUInformation of(String symbol) {
    String code = CODES.get(symbol);
    int id = code == null ? NO_CODE : code.chars().reduce(0, (high, low) -> (high << 8) | low);
    return new EUInformation(
        UNECE, id, LocalizedText.english(symbol), LocalizedText.english(symbol));
  }
}
