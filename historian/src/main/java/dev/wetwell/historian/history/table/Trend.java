package dev.wetwell.historian.history.table;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.historian.history.sampling.UnitConversion;
import dev.wetwell.historian.sqlite.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One point's trend. It is stored in the unit that it began with, whatever the station shows later.
 *
 * @param factor from the stored unit to the one shown
 */
public record Trend(long id, History.Series series, String storedUnit, double factor) {
  public static final PointValue UNKNOWN = new PointValue(null, Quality.BAD);
  private static final String COLUMNS = "SELECT id, point, type, stored_unit, unit FROM series";

  public static List<Trend> all(Sql sql) throws SQLException {
    return sql.list(COLUMNS + " ORDER BY id", Trend::read);
  }

  public static Optional<Trend> of(Sql sql, String point) throws SQLException {
    return sql.list(COLUMNS + " WHERE point = ?", Trend::read, point).stream().findFirst();
  }

  /** Gives the point a trend. One that measured something else goes on under another name. */
  static void register(Sql sql, Point point) throws SQLException {
    Trend old = of(sql, point.id()).orElse(null);
    if (old != null
        && (old.series.type() != point.type()
            || Double.isNaN(UnitConversion.factor(old.storedUnit, point.unit())))) {
      sql.change("UPDATE series SET point = point || '@' || id WHERE id = ?", old.id);
    }
    sql.change(
        "INSERT INTO series VALUES (NULL, ?1, ?2, ?3, ?3)"
            + " ON CONFLICT (point) DO UPDATE SET unit = ?3 WHERE unit <> ?3",
        point.id(),
        point.type().name(),
        point.unit());
  }

  boolean isText() {
    return series.type() == Point.Type.TEXT;
  }

  @Nullable Object stored(PointValue value) {
    if (value.value() instanceof Double number) {
      return Double.isFinite(number) ? Double.valueOf(number / factor) : null;
    }
    return value.value();
  }

  double shown(double stored) {
    return factor == 1 ? stored : Math.rint(stored * factor * 1e6) / 1e6;
  }

  /** Of a row of time, value and uncertain. */
  History.Sample sample(ResultSet row) throws SQLException {
    Instant time = Instant.ofEpochMilli(row.getLong(1));
    if (row.getObject(2) == null) {
      return new History.Sample(time, UNKNOWN);
    }
    Object value =
        switch (series.type()) {
          case BOOLEAN -> row.getBoolean(2);
          case INTEGER -> row.getLong(2);
          case NUMBER -> shown(row.getDouble(2));
          case TEXT -> row.getString(2);
        };
    return new History.Sample(
        time, new PointValue(value, row.getBoolean(3) ? Quality.UNCERTAIN : Quality.GOOD));
  }

  private static Trend read(ResultSet row) throws SQLException {
    Point.Type type;
    try {
      type = Point.Type.valueOf(String.valueOf(row.getString(3)));
    } catch (IllegalArgumentException e) {
      throw Sql.corrupt("a trend is of no known type");
    }
    String storedUnit = row.getString(4);
    String unit = row.getString(5);
    return new Trend(
        row.getLong(1),
        new History.Series(row.getString(2), type, unit),
        storedUnit,
        UnitConversion.factor(storedUnit, unit));
  }
}
