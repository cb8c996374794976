package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a mapping has besides its own keys, and which of those are not to be read again.
 *
 * @param defaults mappings that supply what it leaves out; the first that has a key wins
 */
record Layers(List<Value> defaults, List<String> taken) {
  static final Layers NONE = new Layers(List.of(), List.of());

  Layers over(Value more) {
    return new Layers(Stream.concat(defaults.stream(), Stream.of(more)).toList(), taken);
  }

  Layers without(String key) {
    return new Layers(defaults, Stream.concat(taken.stream(), Stream.of(key)).toList());
  }

  List<Entries.Entry> under(List<Entries.Entry> own) {
    Map<String, Entries.Entry> byKey = new LinkedHashMap<>();
    Stream.concat(
            own.stream().filter(entry -> !taken.contains(Words.lower(entry.key()))),
            defaults.stream().flatMap(each -> each.entries().stream()))
        .forEach(entry -> byKey.merge(Words.lower(entry.key()), entry, Entries.Entry::over));
    return List.copyOf(byKey.values());
  }
}
