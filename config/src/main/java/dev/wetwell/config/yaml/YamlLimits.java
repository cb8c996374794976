package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.BadInput;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/**
 * How much YAML a file may hold, together with the files that it includes. A value takes some
 * hundreds of bytes once it is read, so the size of the text alone does not bound the memory.
 */
final class YamlLimits {
  static final int MAX_ALIASES = 200;
  private static final int MAX_LENGTH = 1 << 20;
  private static final int MAX_DEPTH = 20;
  private static final int MAX_VALUES = 30_000;
  private static final int STILL_OPEN = -1;

  private record Open(Optional<Anchor> anchor, int valuesBefore) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<Anchor, Integer> valuesByAnchor = new HashMap<>();
  private int files;
  private int length;
  private int values;
  private int aliases;

  void startFile(String text) throws BadInput {
    open.clear();
    valuesByAnchor.clear();
    aliases = 0;
    files++;
    length += text.length();
    if (length > MAX_LENGTH) {
      throw new BadInput("the file is too large; the limit is 1 MiB" + shared());
    }
  }

  void take(Event event) throws BadInput {
    if (event instanceof CollectionStartEvent start) {
      open.push(new Open(start.getAnchor(), values++));
      start.getAnchor().ifPresent(anchor -> valuesByAnchor.put(anchor, STILL_OPEN));
    } else if (event instanceof CollectionEndEvent) {
      Open closed = open.pop();
      int held = values - closed.valuesBefore();
      closed.anchor().ifPresent(anchor -> valuesByAnchor.replace(anchor, STILL_OPEN, held));
    } else if (event instanceof ScalarEvent scalar) {
      values++;
      scalar.getAnchor().ifPresent(anchor -> valuesByAnchor.put(anchor, 1));
    } else if (event instanceof AliasEvent alias) {
      takeAlias(alias.getAlias());
    }
    if (open.size() > MAX_DEPTH) {
      throw new BadInput("this is nested too deeply; the limit is " + MAX_DEPTH + " levels");
    }
    if (values > MAX_VALUES) {
      throw new BadInput(
          "there are too many keys and values; the limit is "
              + MAX_VALUES
              + shared()
              + (aliases == 0 ? "" : ", and an alias counts as all that it stands for"));
    }
  }

  private void takeAlias(Anchor anchor) throws BadInput {
    int held = valuesByAnchor.getOrDefault(anchor, 1);
    if (held == STILL_OPEN) {
      throw new BadInput("this alias lies inside its own anchor; move it out");
    }
    if (++aliases > MAX_ALIASES) {
      throw new BadInput("there are too many aliases; the limit is " + MAX_ALIASES);
    }
    values += held;
  }

  private String shared() {
    return files == 1 ? "" : " for a station and its profiles together";
  }
}
