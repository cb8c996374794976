package dev.wetwell.hmi.web.records;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Prometheus's text format, version 0.0.4. Samples may come in any order. */
final class Exposition {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private static final String PREFIX = "wetwell_";

  private final Map<String, StringBuilder> families = new LinkedHashMap<>();

  void gauge(String name, String help, Map<String, String> labels, double value) {
    sample(family(name, "gauge", help), name, labels, value);
  }

  void counter(String name, String help, Map<String, String> labels, double value) {
    sample(family(name + "_total", "counter", help), name + "_total", labels, value);
  }

  void summary(String name, String help, Map<String, String> labels, long count, double sum) {
    StringBuilder family = family(name, "summary", help);
    sample(family, name + "_sum", labels, sum);
    sample(family, name + "_count", labels, (double) count);
  }

  String text() {
    return String.join("", families.values());
  }

  private StringBuilder family(String name, String type, String help) {
    return families.computeIfAbsent(
        name,
        unused ->
            new StringBuilder("# HELP " + PREFIX + name + " " + escaped(help) + "\n")
                .append("# TYPE " + PREFIX + name + " " + type + "\n"));
  }

  private static void sample(
      StringBuilder family, String name, Map<String, String> labels, double value) {
    StringJoiner pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
    new TreeMap<>(labels)
        .forEach(
            (label, text) -> pairs.add(label + "=\"" + escaped(text).replace("\"", "\\\"") + "\""));
    String number =
        BigDecimal.valueOf(value).round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
    family.append(PREFIX + name + pairs + " " + number + "\n");
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\n", "\\n");
  }
}
