package dev.wetwell.historian.format;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Converts the values of a map by id. */
final class StoredMaps {
  private StoredMaps() {}

  static <A, B> Map<String, B> each(Map<String, A> byId, Function<A, B> convert) {
    return byId.entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                Map.Entry::getKey, entry -> convert.apply(entry.getValue())));
  }
}
