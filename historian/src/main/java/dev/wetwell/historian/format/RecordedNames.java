package dev.wetwell.historian.format;

import java.util.Map;

/**
 * An incident record holds the logic's whole working state and its commands, to run them again.
 * Their keys are the logic's names at the time of a release, so a later name is listed here with
 * the one that it replaced. A test holds every released key.
 */
public final class RecordedNames {
  private static final Map<String, String> RENAMED = Map.ofEntries();

  private RecordedNames() {}

  public static String of(Class<?> type, String component) {
    return RENAMED.getOrDefault(type.getSimpleName() + "." + component, component);
  }
}
