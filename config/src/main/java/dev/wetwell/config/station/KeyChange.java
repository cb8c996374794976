package dev.wetwell.config.station;

import dev.wetwell.config.yaml.Document;
import dev.wetwell.config.yaml.FlatValues;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What an edit did to one key of a station file or of a device profile. A value is as it was typed,
 * or null where the key is absent.
 */
public record KeyChange(String key, @Nullable String before, @Nullable String after) {
  private static final int MAX_SHOWN = 200;

  /** The keys that were changed or added, in the new file's order, and then those removed. */
  public static List<KeyChange> between(StationSource old, StationSource edited) throws BadInput {
    Map<String, String> before = values(old);
    Map<String, String> now = values(edited);
    // An anchor under another key may hold one too.
    Set<String> secrets = new HashSet<>(WebhookAddresses.secretAddresses(old));
    secrets.addAll(WebhookAddresses.secretAddresses(edited));
    List<KeyChange> changes = new ArrayList<>();
    now.forEach(
        (key, after) -> {
          String was = before.remove(key);
          if (!after.equals(was)) {
            changes.add(new KeyChange(key, shown(key, was, secrets), shown(key, after, secrets)));
          }
        });
    before.forEach((key, was) -> changes.add(new KeyChange(key, shown(key, was, secrets), null)));
    return changes;
  }

  /** For the journal. */
  public String words() {
    if (before == null) {
      return key + " added: " + after;
    }
    return after == null
        ? key + " removed: it was " + before
        : key + " changed from " + before + " to " + after;
  }

  private static Map<String, String> values(StationSource source) throws BadInput {
    Map<String, String> values =
        new LinkedHashMap<>(FlatValues.of(new Document(source.name(), source.text())));
    for (Map.Entry<String, String> profile : new TreeMap<>(source.profiles()).entrySet()) {
      FlatValues.of(new Document(profile.getKey(), profile.getValue()))
          .forEach((key, value) -> values.put(profile.getKey() + ": " + key, value));
    }
    return values;
  }

  private static @Nullable String shown(String key, @Nullable String value, Set<String> secrets) {
    if (value == null) {
      return null;
    }
    if (WebhookAddresses.isKey(key) || secrets.stream().anyMatch(value::contains)) {
      return "(not shown)";
    }
    return value.isEmpty() ? "nothing" : Words.shown(value, MAX_SHOWN);
  }
}
