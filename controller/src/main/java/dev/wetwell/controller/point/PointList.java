package dev.wetwell.controller.point;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Collects the declarations of points, for one owner at a time. */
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

  /** The register is the {@link ModbusPlace#register}. */
  Declaration add(String name, int register, String description) {
    Declaration point = new Declaration(name, register, description);
    declared.add(point);
    return point;
  }

  /** Rounded, so that a setpoint of 3 ft does not come back as 2.9999999999999996. */
  private double inUnits(Measure measure, double inSi) {
    return Math.rint(units.fromSi(measure, inSi) * 1e6) / 1e6;
  }

  /** One point. It is first given its type and reader, by one of the methods that take a reader. */
  final class Declaration {
    private final String name;
    private final int register;
    private final String description;
    private Point.Type type = Point.Type.NUMBER;
    private Function<Snapshot, PointValue> reader = now -> PointValue.BAD;
    private @Nullable Function<Snapshot, PointValue> measured;
    private String unit = "";
    private Point.@Nullable Range range;
    private List<String> states = List.of();
    private Set<Point.Trait> traits = Set.of();
    private int textRegisters;
    private OptionalInt bit = OptionalInt.empty();

    private Declaration(String name, int register, String description) {
      this.name = name;
      this.register = register;
      this.description = description;
    }

    Declaration flag(Function<Snapshot, Bit> of) {
      return typed(
          Point.Type.BOOLEAN,
          of.andThen(on -> on == Bit.UNKNOWN ? PointValue.BAD : PointValue.good(on.isOn())));
    }

    Declaration count(ToLongFunction<Snapshot> of) {
      return typed(Point.Type.INTEGER, now -> PointValue.good(of.applyAsLong(now)));
    }

    /** The reader gives the value in SI, and NaN while it is not known. */
    Declaration number(Measure measure, Function<Snapshot, Double> of) {
      unit = units.symbol(measure);
      return typed(
          Point.Type.NUMBER,
          of.andThen(si -> si.isNaN() ? PointValue.BAD : PointValue.good(inUnits(measure, si))));
    }

    /** A free text, which has so many registers in the Modbus map. */
    Declaration text(int registers, Function<Snapshot, String> of) {
      textRegisters = registers;
      return typed(Point.Type.TEXT, of.andThen(PointValue::good));
    }

    Declaration choice(List<String> all, Function<Snapshot, String> of) {
      states = all;
      return text(0, of);
    }

    /** The states' order gives their Modbus codes, so a new one goes at the end of its enum. */
    <E extends Enum<E>> Declaration state(Set<E> all, Function<Snapshot, E> of) {
      Function<E, String> key = state -> state.name().toLowerCase(Locale.ROOT);
      return choice(all.stream().sorted().map(key).toList(), of.andThen(key));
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

    /** A value in SI that stands in for the real one unless it is NaN. It is never good. */
    Declaration simulated(Measure measure, Function<Snapshot, Double> of) {
      Function<Snapshot, PointValue> real = reader;
      measured = real;
      reader =
          now -> {
            Double si = of.apply(now);
            return si.isNaN()
                ? real.apply(now)
                : new PointValue(inUnits(measure, si), Quality.UNCERTAIN);
          };
      return this;
    }

    Declaration is(Point.Trait... all) {
      traits = Set.of(all);
      return this;
    }

    /** A flag's place in the Modbus summary. */
    Declaration bit(int summaryRegister, int place) {
      bit = OptionalInt.of(16 * summaryRegister + place);
      return this;
    }

    private Declaration typed(Point.Type as, Function<Snapshot, PointValue> of) {
      type = as;
      reader = of;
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
          Objects.requireNonNullElse(measured, reader),
          range,
          states,
          traits,
          new ModbusPlace(register, textRegisters, bit));
    }
  }
}
