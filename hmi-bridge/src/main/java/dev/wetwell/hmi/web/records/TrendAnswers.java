package dev.wetwell.hmi.web.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Points over time, in spans that keep every peak. */
final class TrendAnswers {
  static final String[] PARAMETERS = {"points", "from", "to", "seconds", "spans"};

  /** The level, with the marks and the runs of eight pumps, and a few more. */
  private static final int MAX_POINTS = 48;

  private static final int MAX_SPANS = 1000;
  private static final int MAX_SPANS_IN_ALL = 24_000;
  private static final long MAX_SECONDS = Duration.ofDays(3660).toSeconds();

  private final StationView view;
  private final @Nullable History history;
  private final Map<String, Point> trended = new LinkedHashMap<>();

  TrendAnswers(StationView view, @Nullable History history) {
    this.view = view;
    this.history = history;
    view.points().stream()
        .filter(point -> point.type() != Point.Type.TEXT)
        .forEach(point -> trended.put(point.id(), point));
  }

  JsonObject points() {
    JsonArray points = new JsonArray();
    for (Point point : trended.values()) {
      JsonObject json = described(point);
      json.addProperty("description", point.description());
      points.add(json);
    }
    JsonObject answer = new JsonObject();
    answer.addProperty("recorded", history != null);
    answer.add("points", points);
    return answer;
  }

  JsonObject trends(QueryParameters asked) throws BadInput, History.Unavailable {
    List<Point> points = chosen(asked.list("points"));
    Instant now = view.snapshot().time();
    QueryParameters.Range range = range(asked, now);
    int most =
        (int)
            Math.min(
                asked.whole("spans", 1, MAX_SPANS).orElse(500), MAX_SPANS_IN_ALL / points.size());
    JsonArray series = new JsonArray();
    for (Point point : points) {
      JsonObject json = described(point);
      json.add(
          "spans",
          rows(
              history == null
                  ? List.of()
                  : history.spans(point.id(), range.from(), range.to(), most)));
      series.add(json);
    }
    JsonObject answer = new JsonObject();
    answer.addProperty("recorded", history != null);
    answer.addProperty("now", JsonNumbers.time(now));
    answer.addProperty("from", JsonNumbers.time(range.from()));
    answer.addProperty("to", JsonNumbers.time(range.to()));
    answer.add("series", series);
    return answer;
  }

  /** It ends now by the station's clock unless told, since the asker's clock may differ. */
  static QueryParameters.Range range(QueryParameters asked, Instant now) throws BadInput {
    OptionalLong seconds = asked.whole("seconds", 1, MAX_SECONDS);
    if (seconds.isPresent() && asked.from().isPresent()) {
      throw new BadInput("Give from or seconds, not both");
    }
    Instant to = asked.to().orElse(now);
    return QueryParameters.Range.of(asked.from().orElse(to.minusSeconds(seconds.orElse(3600))), to);
  }

  private List<Point> chosen(List<String> ids) throws BadInput {
    if (ids.isEmpty() || ids.size() > MAX_POINTS) {
      throw new BadInput(
          "points: found %d; expected 1 to %d, such as well/level,well/inflow"
              .formatted(ids.size(), MAX_POINTS));
    }
    List<Point> points = new ArrayList<>();
    for (String id : ids) {
      Point point = trended.get(id);
      if (point == null) {
        throw new BadInput(
            "points: there is no trend of "
                + Words.quoted(id)
                + Words.nearest(id, trended.keySet())
                    .map(near -> "; the nearest is " + near)
                    .orElse(""));
      }
      points.add(point);
    }
    return points;
  }

  private static JsonObject described(Point point) {
    JsonObject json = new JsonObject();
    json.addProperty("point", point.id());
    json.addProperty("type", JsonNumbers.key(point.type()));
    json.addProperty("unit", point.unit());
    return json;
  }

  /** Neighbours in which the value stood still become one, so a setpoint's year is a row or two. */
  private static JsonArray rows(List<History.Span> spans) {
    JsonArray rows = new JsonArray();
    int first = 0;
    while (first < spans.size()) {
      int last = first;
      while (last + 1 < spans.size() && standsStill(spans.get(last), spans.get(last + 1))) {
        last++;
      }
      History.Span span = spans.get(first);
      JsonArray row = new JsonArray();
      row.add(span.from().toEpochMilli());
      row.add(spans.get(last).to().toEpochMilli());
      row.add(JsonNumbers.number(span.least()));
      row.add(JsonNumbers.number(span.mean()));
      row.add(JsonNumbers.number(span.most()));
      rows.add(row);
      first = last + 1;
    }
    return rows;
  }

  private static boolean standsStill(History.Span span, History.Span next) {
    return span.to().equals(next.from())
        && Math.min(span.least(), next.least()) == Math.max(span.most(), next.most());
  }
}
