package dev.wetwell.engineering.init;

/** Writes what people typed so that YAML reads it as text. */
public final class YamlScalars {
  private YamlScalars() {}

  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Cc}", " ") + '"';
  }

  /** In quotes only where it needs them, as {@code 6' 6"} and {@code 1,200 gpm} do. */
  static String quantity(String text) {
    return text.matches("-?\\d[\\w. /]*") ? text : quoted(text);
  }
}
