package dev.wetwell.controller.point;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One value of the station.
 *
 * @param id its name in every protocol, such as {@code well/level}
 * @param unit empty where it has none
 * @param range null where it has no natural one, as with a total
 */
public record Point(
    String id,
    Type type,
    String unit,
    String description,
    Function<Snapshot, PointValue> reader,
    @Nullable Range range) {

  /** The last words of the ids of texts that take one of a few values. */
  private static final Set<String> ENUMERATED =
      Set.of("mode", "valve", "state", "level_source", "lead", "profile", "source", "generator");

  /** The type of its value. */
  public enum Type {
    BOOLEAN,
    INTEGER,
    NUMBER,
    TEXT
  }

  /** The scale of a gauge for it, in its unit. It is no limit: a value may lie outside. */
  public record Range(double low, double high) {}

  public Point(
      String id,
      Type type,
      String unit,
      String description,
      Function<Snapshot, PointValue> reader) {
    this(id, type, unit, description, reader, null);
  }

  public PointValue read(Snapshot snapshot) {
    return reader.apply(snapshot);
  }

  /** Whether a history keeps its past. That of a sentence is not worth its room. */
  public boolean isTrended() {
    return type != Type.TEXT || ENUMERATED.contains(id.substring(id.lastIndexOf('/') + 1));
  }
}
