package dev.wetwell.hmi.web.records;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.sample.Sample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The catalogue as metrics, in base units whatever the station shows: {@code pumps/P1/run_hours} is
 * {@code wetwell_pump_run_seconds_total{pump="P1"}}. A bad value has no sample.
 */
final class PointMetrics {
  private record Metric(Point point, String stem, String pattern, Map<String, String> labels) {}

  private final List<Metric> metrics;
  private final Map<String, String> helps = new HashMap<>();

  PointMetrics(List<Point> points) {
    metrics = points.stream().map(PointMetrics::named).toList();
    for (Metric metric : metrics) {
      // A description that may name one pump or one alarm does not fit the whole family.
      String help =
          metric.labels().isEmpty()
              ? metric.point().description()
              : "The points " + metric.pattern();
      helps.put(metric.stem(), help);
    }
  }

  void write(Snapshot snapshot, Exposition out) {
    for (Metric metric : metrics) {
      Sample sample = Sample.of(metric.point(), snapshot);
      String help = helps.getOrDefault(metric.stem(), "");
      if (sample.value() instanceof Boolean on) {
        out.gauge(metric.stem(), help, metric.labels(), on ? 1 : 0);
      } else if (sample.value() instanceof Number number) {
        number(metric, help, number.doubleValue(), snapshot.settings().units(), out);
      } else if (sample.value() instanceof String text
          && (metric.point().isTrended() || !metric.point().states().isEmpty())) {

        out.gauge(metric.stem(), help, with(metric.labels(), metric.point().name(), text), 1);
      }
      if (sample.quality() != Quality.GOOD) {
        out.gauge(
            "point_quality",
            "The points that are uncertain or bad",
            Map.of("point", metric.point().id(), "quality", Json.word(sample.quality())),
            1);
      }
    }
  }

  private static void number(
      Metric metric, String help, double value, UnitSystem units, Exposition out) {
    String unit = metric.point().unit();
    Measure measure =
        Stream.of(Measure.values())
            .filter(each -> units.symbol(each).equals(unit))
            .findFirst()
            .orElse(null);
    if (measure == null) {
      // A site input in a unit of its own, which the catalogue cannot convert.
      out.gauge(metric.stem(), help, with(metric.labels(), "unit", unit), value);
      return;
    }
    String name = metric.stem().replaceFirst("_hours$", "") + suffix(measure);
    // To the catalogue's six decimals, so that 2 m is 2 also by way of feet.
    double base = Math.rint(value / units.fromSi(measure, 1) * 1e6) / 1e6;
    if (metric.point().is(Point.Trait.TOTAL)) {
      out.counter(name, help, metric.labels(), base);
    } else {
      out.gauge(name, help, metric.labels(), base);
    }
  }

  private static String suffix(Measure measure) {
    return switch (measure) {
      case LEVEL -> "_meters";
      case FLOW -> "_cubic_meters_per_second";
      case VOLUME -> "_cubic_meters";
      case CURRENT -> "_amperes";
      case HOURS, SECONDS -> "_seconds";
      case PERCENT -> "_ratio";
      case NONE -> "";
    };
  }

  private static Metric named(Point point) {
    String stem = point.name();
    String pattern = point.name();
    Map<String, String> labels = new HashMap<>();
    for (Owner owner = point.owner(); owner != null; owner = owner.parent()) {
      Owner.Kind kind = owner.kind();
      boolean single = owner.id().isEmpty();
      stem = (single || kind == Owner.Kind.SITE_SIGNAL ? kind.folder() : kind.label()) + "_" + stem;
      pattern = kind.folder() + (single ? "/" : "/*/") + pattern;
      if (!single) {
        labels.put(kind.label(), owner.id());
      }
    }
    return new Metric(point, stem.replaceAll("\\W", "_"), pattern, labels);
  }

  private static Map<String, String> with(Map<String, String> labels, String label, String text) {
    Map<String, String> all = new HashMap<>(labels);
    all.put(label, text);
    return all;
  }
}
