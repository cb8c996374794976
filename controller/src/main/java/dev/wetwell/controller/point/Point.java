package dev.wetwell.controller.point;

import dev.wetwell.controller.owner.Owner;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One value of the station, with all that a protocol needs to serve it.
 *
 * @param id its name in every protocol, such as {@code pumps/P1/running}
 * @param name its name among its owner's points, such as {@code running}
 * @param unit empty where it has none
 * @param measured reads the real value where the reader gives a simulated one. The history keeps
 *     this
 * @param range null where it has no natural one, as with a total
 * @param states all that a text can be, in the order of their Modbus codes; empty for a free text
 */
public record Point(
    String id,
    Owner owner,
    String name,
    Type type,
    String unit,
    String description,
    Function<Snapshot, PointValue> reader,
    Function<Snapshot, PointValue> measured,
    @Nullable Range range,
    List<String> states,
    Set<Trait> traits,
    @Nullable ModbusPlace modbus) {

  /** The type of its value. */
  public enum Type {
    BOOLEAN,
    INTEGER,
    NUMBER,
    TEXT
  }

  /** What else a reader may need to know. */
  public enum Trait {
    /** It only rises, until its equipment is replaced. */
    TOTAL,
    /** It is true only while this controller runs the pumps, so not in shadow mode. */
    METERED,
    /** It is a setpoint's value. */
    SETPOINT,
    /** No history keeps its past, because it is a sentence or never changes. */
    UNTRENDED
  }

  /** The scale of a gauge for it, in its unit. It is no limit: a value may lie outside. */
  public record Range(double low, double high) {}

  public Point withReader(Function<Snapshot, PointValue> other) {
    return new Point(
        id, owner, name, type, unit, description, other, other, range, states, traits, modbus);
  }

  public PointValue read(Snapshot snapshot) {
    return reader.apply(snapshot);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isTrended() {
    return !is(Trait.UNTRENDED);
  }
}
