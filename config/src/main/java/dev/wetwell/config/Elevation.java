package dev.wetwell.config;

import dev.wetwell.config.quantity.Quantity;
import dev.wetwell.config.yaml.Value;
import java.util.Optional;
import java.util.OptionalDouble;

/** A level in the file, which can be held against others and refused where it stands. */
final class Elevation {
  private final Value source;
  private final double metres;

  /** The value must be given. */
  Elevation(Value source) {
    this.source = source;
    metres = source.quantity(Quantity.LENGTH);
  }

  static Optional<Elevation> ifGiven(Value source) {
    return source.isGiven() ? Optional.of(new Elevation(source)) : Optional.empty();
  }

  static OptionalDouble metres(Optional<Elevation> level) {
    return level.stream().mapToDouble(Elevation::metres).findFirst();
  }

  /** NaN once refused, so that one wrong level is not held against the others. */
  double metres() {
    return source.isRefused() ? Double.NaN : metres;
  }

  void refuseIf(boolean wrong, String expected) {
    if (wrong) {
      source.refuse(expected);
    }
  }

  void mustBeBelow(Elevation other, String name) {
    refuseIf(metres() >= other.metres(), "a level below " + other.as(name));
  }

  void mustBeAbove(Elevation other, String name) {
    refuseIf(metres() <= other.metres(), "a level above " + other.as(name));
  }

  /** As in "the overflow (4.5 m, line 14)". */
  String as(String name) {
    return name + " (" + source.cited() + ")";
  }
}
