package dev.wetwell.hmi.mqtt;

import dev.wetwell.foundation.json.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ids of the latest commands, each kept at least until it expires, also across a restart. */
final class CommandIds {
  static final int MAX_IDS = 1000;
  private static final Logger LOG = LoggerFactory.getLogger(CommandIds.class);

  /** A line of the file. */
  private record SavedId(String id, String expires) {}

  private final Map<String, Instant> expiries = new LinkedHashMap<>();
  private final @Nullable OutboxFile file;

  CommandIds(@Nullable OutboxFile file) {
    this.file = file;
    try {
      if (file != null) {
        for (String line : file.read()) {
          SavedId saved = Json.GSON.fromJson(line, SavedId.class);
          expiries.put(Objects.requireNonNull(saved.id()), Instant.parse(saved.expires()));
        }
      }
    } catch (IOException | RuntimeException e) {
      LOG.warn("Cannot read the ids of earlier MQTT commands: {}", e.toString());
    }
  }

  boolean has(String id) {
    return expiries.containsKey(id);
  }

  /** False where all the room is taken by commands that have yet to expire. */
  boolean add(String id, Instant expires, Instant now) {
    if (expiries.size() >= MAX_IDS && !expiries.values().removeIf(now::isAfter)) {
      return false;
    }
    expiries.put(id, expires);
    try {
      if (file != null) {
        file.replace(
            expiries.entrySet().stream()
                .filter(each -> !now.isAfter(each.getValue()))
                .map(each -> Json.text(new SavedId(each.getKey(), each.getValue().toString())))
                .toList());
      }
    } catch (IOException e) {
      // A failed disk must not keep an operator from the pumps.
      LOG.warn("Cannot save the id of an MQTT command: {}", e.toString());
    }
    return true;
  }
}
