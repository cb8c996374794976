package dev.wetwell.config.yaml;

import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A place in the file, where a value may or may not be given.
 *
 * <p>Reading never throws. A value that is wrong, or needed and missing, is reported once and read
 * as a stand-in, so that reading goes on. For quantities that is NaN, which fails every comparison
 * and so causes no further report.
 */
public final class Value {
  /** Reads the text of a value, or says what is wrong with it. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(String text) throws BadInput;
  }

  private final Document document;
  private final String path;
  private final int line;
  private final @Nullable Node node;
  private final Layers layers;
  private boolean refused;

  Value(Document document, String path, int line, @Nullable Node node) {
    this(document, path, line, node, Layers.NONE);
  }

  private Value(Document document, String path, int line, @Nullable Node node, Layers layers) {
    this.layers = layers;
    this.document = document;
    this.path = path;
    this.line = line;
    this.node = node;
  }

  public int line() {
    return line;
  }

  /** Its key from the top of the file, as in {@code pumps[1].capacity}. */
  public String path() {
    return path;
  }

  /** The file that this is in, as it was named. */
  public String fileName() {
    return document.fileName();
  }

  /** How many keys the mapping here has; 0 for anything else. */
  public int keyCount() {
    return entries().size();
  }

  /** The value as it was typed, for messages. */
  public String shown() {
    return node instanceof ScalarNode scalar
        ? Words.shown(scalar.getValue())
        : Nodes.describe(node);
  }

  /** As {@link #shown}, with the line where that helps: "4.5 m, line 14". */
  public String cited() {
    return document.isOverlaid() ? shown() : shown() + ", line " + line;
  }

  public boolean isGiven() {
    return node != null;
  }

  /** Whether a problem has been reported here, or one above that hides this value. */
  public boolean isRefused() {
    return refused;
  }

  public boolean isScalar() {
    return node instanceof ScalarNode;
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  /** Reports a problem, unless this value already has one. */
  public void report(String problem) {
    if (!refused) {
      document.problem(node, line, path, problem);
    }
    refused = true;
  }

  /** Reports what is here, and what should be. */
  public void refuse(String expected) {
    report((node == null ? "missing" : "found " + Nodes.describe(node)) + "; expected " + expected);
  }

  public void notice(String text) {
    document.notice(line, path, text);
  }

  /** The root of another file, whose problems are told along with those of this one. */
  public Value include(String fileName, String text) throws BadInput {
    return document.include(fileName, text).root();
  }

  /** This mapping, with whatever it leaves out taken from {@code defaults}, at every depth. */
  public Value over(Value defaults) {
    return with(layers.over(defaults));
  }

  /** This mapping, less a key that has been dealt with. */
  public Value without(String key) {
    return with(layers.without(key));
  }

  /** The value as the parser reads it; empty once it has been refused. It must be given. */
  public <T> Optional<T> read(String expected, Parser<T> parser) {
    if (!refused && node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      try {
        return Optional.of(parser.parse(scalar.getValue().strip()));
      } catch (BadInput e) {
        report(e.getMessage());
      }
    }
    refuse(expected);
    return Optional.empty();
  }

  /** As {@link #read}, for a parser that only says yes or no. */
  public <T> Optional<T> match(String expected, Function<String, Optional<T>> parser) {
    Optional<T> value = read(expected, parser::apply).flatMap(Function.identity());
    if (value.isEmpty()) {
      refuse(expected);
    }
    return value;
  }

  public String text(int longest, String fallback) {
    String expected = "text of at most " + longest + " characters";
    return isGiven()
        ? match(expected, text -> Optional.of(text).filter(t -> t.length() <= longest))
            .orElse(fallback)
        : fallback;
  }

  /** Whether this is one of these words. It reports nothing. */
  public boolean is(String... words) {
    return node instanceof ScalarNode scalar
        && Arrays.stream(words)
            .map(Words::squeezed)
            .anyMatch(Words.squeezed(scalar.getValue())::equals);
  }

  /** One of these words, which must be given. */
  public Optional<String> word(List<String> words) {
    return match(Words.either(words), text -> words.stream().filter(this::is).findFirst());
  }

  /** A constant by its name, which must be given. */
  public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(each -> Words.lower(each.name())).toList();
    return word(names).map(name -> constants.get(names.indexOf(name)));
  }

  public <E extends Enum<E>> E choiceOr(E fallback) {
    return isGiven() ? choice(fallback.getDeclaringClass()).orElse(fallback) : fallback;
  }

  public boolean flagOr(boolean fallback) {
    if (isGiven() && !is("true", "yes", "on", "false", "no", "off")) {
      refuse("true or false");
    }
    return isGiven() ? is("true", "yes", "on") : fallback;
  }

  /** A whole number, which must be given. */
  public Optional<Integer> whole(int least, int most) {
    return match(
        "a whole number from " + least + " to " + most,
        text ->
            Numeral.withPoint(text)
                .map(BigDecimal::doubleValue)
                .filter(number -> number >= least && number <= most && number == Math.rint(number))
                .map(Double::intValue));
  }

  public int wholeOr(int least, int most, int fallback) {
    return isGiven() ? whole(least, most).orElse(fallback) : fallback;
  }

  /** A quantity in SI, which must be given. */
  public double quantity(Quantity kind) {
    return read("a number with its unit, such as " + kind.example(), kind::parse)
        .orElse(Double.NaN);
  }

  /** A quantity that must be given, and be no less than {@code least}, as in "1 mm". */
  public double atLeast(Quantity kind, double least, String leastName) {
    double value = quantity(kind);
    if (value < least) {
      refuse("at least " + leastName);
    }
    return refused ? Double.NaN : value;
  }

  public long durationMsOr(long fallbackMs) {
    return isGiven()
        ? read("a time such as 10 s", Quantity::durationMs).orElse(fallbackMs)
        : fallbackMs;
  }

  /** The mapping here, which has only these keys. One that is not given is empty. */
  public Section section(String... keys) {
    List<String> known = List.of(keys);
    return new Section(this, known, layers.taken(), entries("keys such as " + Words.either(known)));
  }

  /** One key of the mapping here, with no check of the others. */
  public Value peek(String key) {
    return entries().stream()
        .filter(entry -> entry.key().equalsIgnoreCase(key))
        .findFirst()
        .map(Entries.Entry::read)
        .orElse(absentChild(key));
  }

  /** As {@link #section}, where it must be given. */
  public Section requiredSection(String... keys) {
    if (!isGiven()) {
      refuse("a section with " + String.join(", ", keys));
    }
    return section(keys);
  }

  /** The mapping here, whose keys are the user's own, as typed. */
  public Map<String, Value> named(String what, int most) {
    List<Entries.Entry> entries = entries(what + ", each under its id");
    if (entries.size() > most) {
      report("found " + entries.size() + " " + what + "; expected at most " + most);
      return Map.of();
    }
    Map<String, Value> values = new LinkedHashMap<>();
    entries.forEach(entry -> values.put(entry.key(), entry.read()));
    return values;
  }

  /** The items of the list here, which count from 1 in messages. */
  public List<Value> list(String what, int least, int most) {
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of();
    String range = (least == 0 ? "at most " : least + " to ") + most + " " + what;
    if (!(node instanceof SequenceNode) && (least > 0 || (isGiven() && !Nodes.isEmpty(node)))) {
      refuse("a list of " + range + ", each after a dash");
    } else if (items.size() < least || items.size() > most) {
      report("found a list of " + items.size() + "; expected " + range);
    }
    return refused ? List.of() : items(items);
  }

  /** The items of the list here, with no check of their number; none for anything else. */
  public List<Value> items() {
    return items(node instanceof SequenceNode list ? list.getValue() : List.of());
  }

  /** The two items of a list such as {@code example}, which must be given. */
  public List<Value> pair(String example) {
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of();
    List<Node> pair = items.size() > 2 ? Nodes.mendedItems(items) : items;
    if (pair.size() == 2) {
      return items(pair);
    }
    refuse("two values, as in " + example);
    return List.of(this, this);
  }

  Value child(Entries.Entry entry) {
    return new Value(document, pathTo(entry.key()), Nodes.line(entry.keyNode()), entry.value());
  }

  Value absentChild(String key) {
    Value child = new Value(document, pathTo(key), line, null);
    return refused ? child.excused() : child;
  }

  /** From here on, nothing is reported about this value or about keys that it lacks. */
  public Value excused() {
    refused = true;
    return this;
  }

  void refuseKey(String key, Node keyNode, String problem) {
    document.problem(keyNode, Nodes.line(keyNode), pathTo(key), problem);
  }

  List<Entries.Entry> entries() {
    return node instanceof MappingNode mapping
        ? layers.under(Entries.of(this, mapping))
        : List.of();
  }

  private List<Entries.Entry> entries(String expected) {
    if (isGiven() && !isMapping() && !Nodes.isEmpty(node)) {
      refuse(expected);
    }
    return entries();
  }

  private Value with(Layers changed) {
    Value value = new Value(document, path, line, node, changed);
    return refused ? value.excused() : value;
  }

  private List<Value> items(List<Node> nodes) {
    List<Value> items = new ArrayList<>();
    for (Node item : nodes) {
      items.add(new Value(document, path + "[" + (items.size() + 1) + "]", Nodes.line(item), item));
    }
    return items;
  }

  private String pathTo(String key) {
    return (path.isEmpty() ? "" : path + ".") + Words.shown(key);
  }
}
