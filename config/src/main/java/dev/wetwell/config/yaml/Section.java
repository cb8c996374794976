package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A mapping with a fixed set of keys, in any letter case. */
public final class Section {
  /** A key that starts so is not read, so that it can hold an anchor. */
  private static final String IGNORED = "x-";

  private final Map<String, Value> values = new LinkedHashMap<>();
  private final boolean hasUnknownKey;

  Section(Value owner, List<String> keys, List<String> taken, List<Entries.Entry> entries) {
    List<Entries.Entry> unknown = new ArrayList<>();
    for (Entries.Entry entry : entries) {
      String key = Words.lower(entry.key());
      if (keys.contains(key)) {
        values.put(key, entry.read());
      } else if (!key.startsWith(IGNORED)) {
        unknown.add(entry);
      }
    }
    hasUnknownKey = !unknown.isEmpty();
    List<String> known = Stream.concat(keys.stream(), taken.stream()).toList();
    // Advice is slow to work out, and no more than this would be listed.
    unknown.stream().limit(Document.MAX_PROBLEMS + 1).forEach(entry -> refuse(entry, known));
    keys.forEach(key -> values.computeIfAbsent(key, owner::absentChild));
  }

  /** The key's value, which may be one that is not given. */
  public Value get(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  public boolean hasUnknownKey() {
    return hasUnknownKey;
  }

  /** A misspelt key is then read as the one meant, so that it is not also reported as missing. */
  private void refuse(Entries.Entry entry, List<String> keys) {
    Optional<String> meant = Words.meant(entry.key(), keys);
    boolean bare = Nodes.isEmpty(entry.value());
    String advice;
    if (bare && entry.key().contains(":")) {
      advice = "put a space after the colon";
    } else if (meant.isPresent()) {
      advice = "did you mean " + meant.get() + "?";
    } else {
      advice =
          "the nearest is %s, of %s%s"
              .formatted(
                  Words.nearest(entry.key(), keys).orElseThrow(),
                  String.join(", ", keys),
                  bare ? " (inside braces, text with a comma needs quotes)" : "");
    }
    entry.owner().refuseKey(entry.key(), entry.keyNode(), "unknown key; " + advice);
    if (meant.isPresent()) {
      Value value = entry.read();
      values.putIfAbsent(meant.get(), value.isScalar() ? value.excused() : value);
    }
  }
}
