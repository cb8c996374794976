package dev.wetwell.config.design;

import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hydraulics.curve.Fitting;
import dev.wetwell.hydraulics.curve.Friction;
import dev.wetwell.hydraulics.curve.PipeRun;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a discharge line or a force main. */
final class LineReader {
  private static final int MAX_FITTINGS = 1000;
  private static final List<String> LAWS =
      List.of("hazen_williams", "manning", "darcy", "roughness");

  private LineReader() {}

  static Optional<PipeRun> ifGiven(Value value) {
    if (!value.isGiven()) {
      return Optional.empty();
    }
    Section line =
        value.section(
            Stream.concat(Stream.of("length", "diameter", "fittings", "k"), LAWS.stream())
                .toArray(String[]::new));
    double lengthM = line.get("length").atLeast(Quantity.LENGTH, 0.001, "1 mm");
    double diameterM = line.get("diameter").atLeast(Quantity.LENGTH, 0.01, "10 mm");
    double k = line.get("k").isGiven() ? number(line.get("k"), "0", "10000") : 0;
    return Optional.of(
        new PipeRun(
            lengthM,
            diameterM,
            friction(value, line, diameterM),
            k + fittings(line.get("fittings"), diameterM)));
  }

  private static Friction friction(Value value, Section line, double diameterM) {
    List<String> given = LAWS.stream().filter(law -> line.get(law).isGiven()).toList();
    if (given.size() != 1) {
      if (given.size() > 1 || !line.hasUnknownKey()) {
        value.report(
            "found %s; expected one of %s, as in hazen_williams: 100"
                .formatted(
                    given.isEmpty() ? "no friction" : String.join(" and ", given),
                    Words.either(LAWS)));
      }
      return new Friction.Darcy(Double.NaN);
    }
    Value law = line.get(given.get(0));
    return switch (given.get(0)) {
      case "hazen_williams" -> new Friction.HazenWilliams(number(law, "30", "200"));
      case "manning" -> new Friction.Manning(number(law, "0.005", "0.1"));
      case "darcy" -> new Friction.Darcy(number(law, "0.005", "0.2"));
      default -> roughness(law, diameterM);
    };
  }

  private static Friction roughness(Value value, double diameterM) {
    double heightM = value.atLeast(Quantity.LENGTH, 0, "0 mm");
    if (heightM > diameterM / 10) {
      value.refuse("the height of the wall's roughness, at most a tenth of the diameter");
    }
    return new Friction.Roughness(value.isRefused() ? Double.NaN : heightM);
  }

  private static double fittings(Value value, double diameterM) {
    if (value.isScalar() && !value.is("")) {
      value.refuse("a count of each, as in {check_valve: 1}; a loss coefficient goes under k");
    }
    Section counts =
        value.section(Arrays.stream(Fitting.values()).map(LineReader::key).toArray(String[]::new));
    return Arrays.stream(Fitting.values())
        .mapToDouble(each -> counts.get(key(each)).wholeOr(0, MAX_FITTINGS, 0) * each.k(diameterM))
        .sum();
  }

  private static String key(Fitting fitting) {
    return Words.lower(fitting.name());
  }

  private static double number(Value value, String least, String most) {
    return value
        .match(
            "a plain number from " + least + " to " + most,
            text ->
                Numeral.withPoint(text)
                    .or(() -> Numeral.withComma(text))
                    .filter(number -> number.compareTo(new BigDecimal(least)) >= 0)
                    .filter(number -> number.compareTo(new BigDecimal(most)) <= 0))
        .map(BigDecimal::doubleValue)
        .orElse(Double.NaN);
  }
}
