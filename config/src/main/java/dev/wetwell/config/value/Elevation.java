package dev.wetwell.config.value;

import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.quantity.Quantity;
import java.util.Optional;
import java.util.OptionalDouble;

/** A level in the file, which can be compared with others and refused at its own line. */
public final class Elevation {
  private final Value source;
  private final double metres;

  /** The value must be given. */
  public Elevation(Value source) {
    this.source = source;
    metres = source.quantity(Quantity.LENGTH);
  }

  public static Optional<Elevation> ifGiven(Value source) {
    return source.isGiven() ? Optional.of(new Elevation(source)) : Optional.empty();
  }

  public static OptionalDouble metres(Optional<Elevation> level) {
    return level.stream().mapToDouble(Elevation::metres).findFirst();
  }

  /** NaN once refused, so that one wrong level causes no reports about the others. */
  public double metres() {
    return source.isRefused() ? Double.NaN : metres;
  }

  public void refuseIf(boolean wrong, String expected) {
    if (wrong) {
      source.refuse(expected);
    }
  }

  public void mustBeBelow(Elevation other, String name) {
    refuseIf(metres() >= other.metres(), "a level below " + other.as(name));
  }

  public void mustBeAbove(Elevation other, String name) {
    refuseIf(metres() <= other.metres(), "a level above " + other.as(name));
  }

  /** As in "the overflow (4.5 m, line 14)". */
  public String as(String name) {
    return name + " (" + source.cited() + ")";
  }
}
