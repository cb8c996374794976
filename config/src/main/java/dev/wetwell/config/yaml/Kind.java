package dev.wetwell.config.yaml;

import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.Words;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a key's value may be. {@link Value} reads by it, and the schema is written from it. */
public interface Kind {
  Kind FLAG = new Choice(List.of("true", "false", "yes", "no", "on", "off"));
  Kind TIME = new Time("0 s", "3650 d");

  /** A time that something waits or repeats by, which unlike a delay cannot be zero. */
  Kind PERIOD = new Time("1 ms", "1 min");

  Kind LENGTH = quantity(Quantity.LENGTH);

  record Choice(List<String> words) implements Kind {}

  record Whole(int least, int most) implements Kind {}

  record Text(int longest) implements Kind {}

  record Time(String least, String most) implements Kind {}

  /** A number, in SI if it has a unit. The reader gives NaN for one that it has refused. */
  record Numeric(String example, ToDoubleFunction<Value> reader) implements Kind {}

  /** Text or a number that the section's reader parses itself. */
  record Parsed(List<String> examples) implements Kind {}

  /** A list. {@code what} names its items in messages. */
  record Items(String what, int least, int most, Kind item) implements Kind {}

  /** A mapping whose keys are the user's own. */
  record Named(String what, int most, Kind item) implements Kind {}

  record AnyOf(List<Kind> kinds) implements Kind {}

  /** A kind that many keys have, and that the schema defines once under this name. */
  record Shared(String name, Kind kind) implements Kind {}

  /** This kind, and those of its alternatives and of its items. */
  static Stream<Kind> within(Kind kind) {
    List<Kind> parts =
        kind instanceof AnyOf any
            ? any.kinds()
            : kind instanceof Items list
                ? List.of(list.item())
                : kind instanceof Shared shared ? List.of(shared.kind()) : List.of();
    return Stream.concat(Stream.of(kind), parts.stream().flatMap(Kind::within));
  }

  static Kind words(String... words) {
    return new Choice(List.of(words));
  }

  static Choice choice(Class<? extends Enum<?>> type) {
    return new Choice(Stream.of(type.getEnumConstants()).map(c -> Words.lower(c.name())).toList());
  }

  static Kind whole(int least, int most) {
    return new Whole(least, most);
  }

  static Kind like(String... examples) {
    return new Parsed(List.of(examples));
  }

  static Kind quantity(Quantity quantity) {
    return new Numeric(quantity.example(), value -> value.quantity(quantity));
  }

  static Kind atLeast(Quantity quantity, String least) {
    double leastSi = Value.declared(least, quantity::parse);
    return new Numeric(
        quantity.example(),
        value -> {
          double si = value.quantity(quantity);
          if (si < leastSi) {
            value.refuse("at least " + least);
          }
          return value.isGiven() && value.isRefused() ? Double.NaN : si;
        });
  }

  static Kind list(String what, int least, int most, Kind item) {
    return new Items(what, least, most, item);
  }

  /** A list, or one item with no brackets. */
  static Kind oneOrList(String what, int least, int most, Kind item) {
    return anyOf(item, list(what, least, most, item));
  }

  static Kind pair(Kind item) {
    return list("values", 2, 2, item);
  }

  /** A row of a table: two cells under these keys, or as a pair. */
  static Kind row(Keys cells) {
    return anyOf(cells, pair(new AnyOf(cells.all().stream().map(Keys.Key::kind).toList())));
  }

  static Kind orOff(Kind kind) {
    return anyOf(kind, words("off", "false"));
  }

  static Kind anyOf(Kind... kinds) {
    return new AnyOf(List.of(kinds));
  }
}
