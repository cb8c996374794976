package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.config.value.Percentages;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Catalogue;
import dev.wetwell.controller.point.Point;
import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads {@code deadband}, {@code deadbands} and {@code min_interval} of an MQTT entry. */
final class DeadbandsReader {
  static final Keys KEYS =
      new Keys()
          .key("deadband", Percentages.between(0, 25), "1 %", "The least change that is sent")
          .key("deadbands", new Kind.Named("points", 200, Kind.like("0.02 m")), "By point id")
          .key("min_interval", new Kind.Time("0 s", "15 min"), "500 ms", "For any one point");

  private DeadbandsReader() {}

  static Deadbands read(Section entry, @Nullable StationSettings station) {
    Map<String, Value> given = entry.get("deadbands").named();
    return new Deadbands(
        entry.get("deadband").number(),
        station == null || given.isEmpty() ? Map.of() : byPoint(given, station),
        entry.get("min_interval").durationMs());
  }

  private static Map<String, Double> byPoint(Map<String, Value> given, StationSettings station) {
    List<Point> numbers =
        Catalogue.of(new Control(station)).stream()
            .filter(point -> point.type() == Point.Type.NUMBER)
            .toList();
    Map<String, Double> byPoint = new HashMap<>();
    given.forEach(
        (id, value) -> {
          Optional<Point> point = numbers.stream().filter(each -> each.id().equals(id)).findFirst();
          if (point.isEmpty()) {
            value.report(
                "no point that is a number has this id; the nearest is "
                    + Words.nearest(id, numbers.stream().map(Point::id).toList()).orElseThrow());
            return;
          }
          String unit = point.get().unit();
          value
              .match(
                  "0 or more in the point's own unit, such as " + ("0.5 " + unit).strip(),
                  text -> amount(text, unit))
              .ifPresent(amount -> byPoint.put(id, amount));
        });
    return Map.copyOf(byPoint);
  }

  private static Optional<Double> amount(String text, String unit) {
    return Optional.of(text)
        .filter(each -> each.endsWith(unit))
        .flatMap(
            each -> Numeral.withPoint(each.substring(0, each.length() - unit.length()).strip()))
        .map(BigDecimal::doubleValue)
        .filter(amount -> amount >= 0 && Double.isFinite(amount));
  }
}
