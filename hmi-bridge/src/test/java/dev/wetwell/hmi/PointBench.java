package dev.wetwell.hmi;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.point.TestPoints;
import dev.wetwell.controller.signal.Quality;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A station with one point of each type, whose values a test sets. */
public final class PointBench implements StationView {
  public static final Instant TIME = Instant.parse("2026-01-31T08:00:00Z");
  public static final String LEVEL = "well/level";
  public static final String RUNNING = "pumps/P1/running";
  public static final String STARTS = "pumps/P1/starts";
  public static final String REASON = "pumps/P1/reason";

  private final String id;
  private final Map<String, PointValue> values = new ConcurrentHashMap<>();
  private final List<Point> points = new ArrayList<>();
  private volatile Instant scanned = TIME;

  public PointBench(String id) {
    this.id = id;
    add(LEVEL, Point.Type.NUMBER, "m", 1.25);
    add(RUNNING, Point.Type.BOOLEAN, "", false);
    add(STARTS, Point.Type.INTEGER, "", 7L);
    add(REASON, Point.Type.TEXT, "", "Süd <\"resting\">", Point.Trait.UNTRENDED);
  }

  public void add(String point, Point.Type type, String unit, Object value, Point.Trait... traits) {
    points.add(
        TestPoints.of(point, type, unit, "About " + point, snapshot -> values.get(point), traits));
    set(point, value, Quality.GOOD);
  }

  public void set(String point, Object value, Quality quality) {
    values.put(point, new PointValue(value, quality));
  }

  public void scanAt(Instant time) {
    scanned = time;
  }

  @Override
  public String stationId() {
    return id;
  }

  @Override
  public List<Point> points() {
    return points;
  }

  @Override
  public Snapshot snapshot() {
    return new Snapshot(null, null, scanned, 0);
  }
}
