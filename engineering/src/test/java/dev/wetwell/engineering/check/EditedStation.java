package dev.wetwell.engineering.check;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.design.RuleSet;
import dev.wetwell.config.station.Station;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.sizing.Suggestion;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A station file, changed as a user would: by the keys that findings name, or by pasting. */
final class EditedStation {
  private static final Pattern STEP = Pattern.compile("([\\w<-]+)(?:\\[([\\w-]+)])?");

  private final Map<String, Object> root;

  private EditedStation(Object root) {
    this.root = map(copy(root));
  }

  static EditedStation of(String text) {
    return new EditedStation(yaml(text));
  }

  static EditedStation example(String name) {
    try {
      return of(Files.readString(Path.of("../config/examples", name + ".yaml")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With each key set to the YAML after it. An empty value removes the key. */
  EditedStation with(String... keysAndValues) {
    EditedStation next = new EditedStation(root);
    for (int at = 0; at < keysAndValues.length; at += 2) {
      next.set(keysAndValues[at], keysAndValues[at + 1]);
    }
    return next;
  }

  EditedStation withEachPump(String key, String value) {
    EditedStation next = this;
    for (int pump = 1; pump <= ((List<?>) root.get("pumps")).size(); pump++) {
      next = next.with("pumps[" + pump + "]." + key, value);
    }
    return next;
  }

  EditedStation pasted(String text) {
    EditedStation next = new EditedStation(root);
    merge(next.root, map(yaml(text)));
    return next;
  }

  Station station() {
    try {
      return StationFile.parse("s.yaml", toString());
    } catch (BadInput e) {
      throw new AssertionError(e.getMessage() + "\n" + this, e);
    }
  }

  List<Finding> findings(RuleSet rules) {
    return StationChecks.findings(station(), rules, OptionalDouble.empty());
  }

  Finding finding(RuleSet rules, String rule, String subject) {
    List<Finding> all = findings(rules);
    return all.stream()
        .filter(each -> each.rule().equals(rule) && each.subject().equals(subject))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + rule + " of " + subject + " in " + all));
  }

  Suggestion suggestion(RuleSet rules) {
    return StationChecks.suggestion(station(), rules, OptionalDouble.empty());
  }

  @Override
  public String toString() {
    return new Dump(DumpSettings.builder().setWidth(1000).build()).dumpToString(root);
  }

  private void set(String key, String value) {
    Map<String, Object> place = root;
    Matcher step = STEP.matcher(key);
    while (step.find() && step.end() < key.length()) {
      Object child =
          place.computeIfAbsent(step.group(1), any -> new LinkedHashMap<String, Object>());
      place = step.group(2) == null ? map(child) : item(child, step.group(2));
    }
    if (value.isEmpty()) {
      place.remove(step.group(1));
    } else {
      place.put(step.group(1), yaml(value));
    }
  }

  private static Map<String, Object> item(Object list, String numberOrId) {
    List<?> items = (List<?>) list;
    return numberOrId.matches("\\d+")
        ? map(items.get(Integer.parseInt(numberOrId) - 1))
        : items.stream()
            .map(EditedStation::map)
            .filter(item -> numberOrId.equals(item.get("id")))
            .findFirst()
            .orElseThrow();
  }

  private static void merge(Map<String, Object> into, Map<String, Object> pasted) {
    pasted.forEach(
        (key, value) -> {
          Object present = into.get(key);
          if (present instanceof Map) {
            merge(map(present), map(value));
          } else if (present != null && (key.equals("pumps") || key.equals("floats"))) {
            ((List<?>) value)
                .stream()
                    .map(EditedStation::map)
                    .forEach(each -> merge(item(present, String.valueOf(each.get("id"))), each));
          } else {
            into.put(key, value);
          }
        });
  }

  /** Deep, and with merge keys resolved, so that a change to one pump is to no other. */
  private static Object copy(Object node) {
    if (node instanceof List<?> list) {
      return list.stream().map(EditedStation::copy).toList();
    }
    if (!(node instanceof Map)) {
      return node;
    }
    Map<String, Object> copy = new LinkedHashMap<>();
    map(node)
        .forEach(
            (key, value) ->
                copy.putAll(key.equals("<<") ? map(copy(value)) : Map.of(key, copy(value))));
    return copy;
  }

  @SuppressWarnings("unchecked")
  private static Map<String, Object> map(Object node) {
    return (Map<String, Object>) node;
  }

  private static Object yaml(String text) {
    return new Load(LoadSettings.builder().build()).loadFromString(text);
  }
}
