package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * Finds every key of the station file by asking the loader, whose answer to an unknown key lists
 * the known ones of that place. Each of those is then tried as a section, a wire and a list.
 *
 * <p>A path has no list indexes, and {@code ID} for a name of the user's. All wires are {@code
 * WIRE}, and a fault is {@code FAULT} in the keys under it.
 */
final class LoaderKeys {
  static final String WIRE = "WIRE";
  private static final String OUTER = "zzzzzzzz";
  private static final String INNER = "qqqqqqqq";
  private static final Pattern KNOWN =
      Pattern.compile(OUTER + ": unknown key; the nearest is \\w+, of ([\\w, ]+)");

  /** A Modbus address is spelt as in a wire wherever it stands. */
  private static final List<String> ADDRESS =
      List.of("coil", "discrete_input", "input_register", "holding_register");

  private final Set<String> paths = new TreeSet<>();
  private final Object file;

  private LoaderKeys(String text) {
    file = new Load(LoadSettings.builder().build()).loadFromString(text);
  }

  static Set<String> all() throws IOException, BadInput {
    String text = Files.readString(Path.of("src/test/resources/every-variant.yaml"));
    StationFile.parse("every-variant.yaml", text);
    LoaderKeys keys = new LoaderKeys(text);
    keys.explore("", keys.file);
    return keys.paths;
  }

  @SuppressWarnings("unchecked")
  private void explore(String prefix, Object node) {
    if (node instanceof List<?> items) {
      items.forEach(item -> explore(prefix, item));
    } else if (node instanceof Map<?, ?> mapping) {
      exploreMapping(prefix, (Map<String, Object>) mapping);
    }
  }

  private void exploreMapping(String prefix, Map<String, Object> mapping) {
    mapping.put(OUTER, Map.of(INNER, "1"));
    String answer =
        assertThrows(BadInput.class, () -> StationFile.parse("s.yaml", text(file))).getMessage();
    mapping.remove(OUTER);

    Matcher known = KNOWN.matcher(answer);
    if (known.find()) {
      List<String> keys = new ArrayList<>(List.of(known.group(1).strip().split(", ", -1)));
      boolean isWire = keys.contains("device");
      if (!isWire && keys.containsAll(ADDRESS)) {
        keys.removeAll(ADDRESS);
      }
      keys.forEach(key -> exploreKey((isWire ? WIRE + "." : prefix) + key, mapping, key));
    } else if (answer.contains(INNER + ": unknown key")) {
      List.copyOf(mapping.values()).forEach(named -> explore(prefix + "ID.", named));
      tryAs(prefix + "ID.", mapping, "another", new HashMap<>());
    }
  }

  private void exploreKey(String path, Map<String, Object> mapping, String key) {
    boolean isNew = paths.add(path.replaceFirst("(?<=on_fault\\.)\\w+(?=\\.)", "FAULT"));
    Object given = mapping.get(key);
    if (given != null) {
      explore(path + ".", given);
    } else if (isNew) {
      tryAs(path + ".", mapping, key, new HashMap<>(Map.of("device", "rio")));
      tryAs(path + ".", mapping, key, List.of(new HashMap<>()));
    }
  }

  private void tryAs(String prefix, Map<String, Object> mapping, String key, Object value) {
    mapping.put(key, value);
    explore(prefix, value);
    mapping.remove(key);
  }

  private static String text(Object node) {
    if (node instanceof Map<?, ?> mapping) {
      return mapping.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return node instanceof List<?> items
        ? items.stream().map(LoaderKeys::text).collect(Collectors.joining(", ", "[", "]"))
        : "\"" + node + "\"";
  }
}
