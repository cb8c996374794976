package dev.wetwell.hmi.mqtt;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ids of the latest commands, each kept at least until it expires, also across a restart. */
final class CommandIds {
  static final int MOST = 1000;
  private static final Logger LOG = LoggerFactory.getLogger(CommandIds.class);

  private final Map<String, Instant> expiries = new LinkedHashMap<>();
  private final @Nullable OutboxFile file;

  CommandIds(@Nullable OutboxFile file) {
    this.file = file;
    try {
      if (file != null) {
        for (String line : file.read()) {
          JsonObject json = JsonParser.parseString(line).getAsJsonObject();
          expiries.put(
              json.get("id").getAsString(), Instant.parse(json.get("expires").getAsString()));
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
    if (expiries.size() >= MOST && !expiries.values().removeIf(now::isAfter)) {
      return false;
    }
    expiries.put(id, expires);
    try {
      if (file != null) {
        file.replace(
            expiries.entrySet().stream()
                .filter(each -> !now.isAfter(each.getValue()))
                .map(CommandIds::line)
                .toList());
      }
    } catch (IOException e) {
      // A failed disk must not keep an operator from the pumps.
      LOG.warn("Cannot save the id of an MQTT command: {}", e.toString());
    }
    return true;
  }

  private static String line(Map.Entry<String, Instant> command) {
    JsonObject json = new JsonObject();
    json.addProperty("id", command.getKey());
    json.addProperty("expires", command.getValue().toString());
    return json.toString();
  }
}
