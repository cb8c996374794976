package dev.wetwell.controller.point;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Collects the declarations of one owner's points. Each gives its name, then its {@link
 * ModbusPlace#register}. Readers give SI values, and NaN for one that is not known.
 */
final class PointList {
  private final UnitSystem units;
  private final Owner owner;
  private final List<Declaration> declared;

  PointList(UnitSystem units) {
    this(units, Owner.STATION, new ArrayList<>());
  }

  private PointList(UnitSystem units, Owner owner, List<Declaration> declared) {
    this.units = units;
    this.owner = owner;
    this.declared = declared;
  }

  /** Adds to the same list, for another owner. */
  PointList of(Owner other) {
    return new PointList(units, other, declared);
  }

  List<Point> all() {
    return declared.stream().map(Declaration::build).toList();
  }

  Declaration flag(String name, int register, String description, Function<Snapshot, Bit> reader) {
    return new Declaration(
        name,
        register,
        Point.Type.BOOLEAN,
        description,
        reader.andThen(bit -> bit == Bit.UNKNOWN ? PointValue.BAD : PointValue.good(bit.isOn())));
  }

  Declaration count(
      String name, int register, String description, ToLongFunction<Snapshot> reader) {
    return new Declaration(
        name,
        register,
        Point.Type.INTEGER,
        description,
        now -> PointValue.good(reader.applyAsLong(now)));
  }

  Declaration number(
      String name,
      int register,
      Measure measure,
      String description,
      ToDoubleFunction<Snapshot> reader) {
    Function<Snapshot, PointValue> shown =
        now -> {
          double inSi = reader.applyAsDouble(now);
          return Double.isNaN(inSi) ? PointValue.BAD : PointValue.good(inUnits(measure, inSi));
        };
    return new Declaration(name, register, Point.Type.NUMBER, description, shown)
        .unit(units.symbol(measure));
  }

  /** Give it either its {@link Declaration#states} or its {@link Declaration#registers}. */
  Declaration text(
      String name, int register, String description, Function<Snapshot, String> reader) {
    return new Declaration(
        name, register, Point.Type.TEXT, description, reader.andThen(PointValue::good));
  }

  /** The states' order gives their Modbus codes, so a new one goes at the end. */
  <E extends Enum<E>> Declaration state(
      String name, int register, Set<E> states, String description, Function<Snapshot, E> reader) {
    return text(name, register, description, reader.andThen(PointList::key))
        .states(states.stream().sorted().map(PointList::key).toList());
  }

  private static String key(Enum<?> state) {
    return state.name().toLowerCase(Locale.ROOT);
  }

  /** Rounded, so that a setpoint of 3 ft does not come back as 2.9999999999999996. */
  private double inUnits(Measure measure, double inSi) {
    return Math.rint(units.fromSi(measure, inSi) * 1e6) / 1e6;
  }

  /** One point. */
  final class Declaration {
    private final String name;
    private final int register;
    private final Point.Type type;
    private final String description;
    private Function<Snapshot, PointValue> reader;
    private String unit = "";
    private Point.@Nullable Range range;
    private List<String> states = List.of();
    private Set<Point.Trait> traits = Set.of();
    private int textRegisters;
    private OptionalInt bit = OptionalInt.empty();

    private Declaration(
        String name,
        int register,
        Point.Type type,
        String description,
        Function<Snapshot, PointValue> reader) {
      this.name = name;
      this.register = register;
      this.type = type;
      this.description = description;
      this.reader = reader;
      declared.add(this);
    }

    Declaration unit(String symbol) {
      unit = symbol;
      return this;
    }

    Declaration range(ValueRange inSi) {
      range =
          new Point.Range(
              inUnits(inSi.measure(), inSi.low()), inUnits(inSi.measure(), inSi.high()));
      return this;
    }

    /** Of a value that is known; without this it is good. */
    Declaration quality(Function<Snapshot, Quality> of) {
      Function<Snapshot, PointValue> plain = reader;
      reader =
          now -> {
            Quality quality = of.apply(now);
            Object value = quality == Quality.BAD ? null : plain.apply(now).value();
            return value == null ? PointValue.BAD : new PointValue(value, quality);
          };
      return this;
    }

    Declaration states(List<String> all) {
      states = all;
      return this;
    }

    Declaration is(Point.Trait... all) {
      traits = Set.of(all);
      return this;
    }

    /** The length of a free text in the Modbus map. */
    Declaration registers(int count) {
      textRegisters = count;
      return this;
    }

    /** A flag's place in the Modbus summary. */
    Declaration bit(int summaryRegister, int place) {
      bit = OptionalInt.of(16 * summaryRegister + place);
      return this;
    }

    private Point build() {
      return new Point(
          owner.pointId(name),
          owner,
          name,
          type,
          unit,
          description,
          reader,
          range,
          states,
          traits,
          new ModbusPlace(register, textRegisters, bit));
    }
  }
}
