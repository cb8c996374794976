package dev.wetwell.controller.scan;

import dev.wetwell.controller.alarm.SystemFault;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Where any thread reports to the scan a {@link SystemFault}. The scan reads it without waiting.
 */
public final class SystemFaults {
  private final Map<SystemFault, Map<String, String>> bySource = new EnumMap<>(SystemFault.class);
  private volatile Map<SystemFault, String> present = Map.of();

  /** The fault stays until each source that raised it has cleared it. The cause is a sentence. */
  public synchronized void raise(SystemFault fault, String source, String cause) {
    bySource.computeIfAbsent(fault, unused -> new TreeMap<>()).put(source, cause);
    publish();
  }

  public synchronized void clear(SystemFault fault, String source) {
    Map<String, String> sources = bySource.get(fault);
    if (sources != null && sources.remove(source) != null) {
      publish();
    }
  }

  /** Each present fault, with its causes. */
  public Map<SystemFault, String> present() {
    return present;
  }

  private void publish() {
    present =
        bySource.entrySet().stream()
            .filter(entry -> !entry.getValue().isEmpty())
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey, entry -> String.join(" ", entry.getValue().values())));
  }
}
