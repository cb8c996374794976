package dev.wetwell.hmi.sparkplug;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the primary host's STATE messages have said during one connection. */
final class PrimaryHost {
  private static final Logger LOG = LoggerFactory.getLogger(PrimaryHost.class);
  private static final int LONGEST_STATE = 1024;

  private final String id;
  private long latest = Long.MIN_VALUE;
  private boolean online;
  private String lastComplaint = "";

  PrimaryHost(String id) {
    this.id = id;
  }

  String topic() {
    return NodeTopics.state(id);
  }

  boolean isOnline() {
    return online;
  }

  /** A host's will has the timestamp of its birth, so an equal one counts. */
  void hear(byte[] payload) {
    if (!(parsed(payload) instanceof JsonObject state
        && state.get("online") instanceof JsonPrimitive flag
        && flag.isBoolean()
        && state.get("timestamp") instanceof JsonPrimitive time
        && time.isNumber())) {
      ignore("it is not the JSON of Sparkplug 3.0, with online and timestamp");
    } else if ((long) time.getAsDouble() < latest) {
      ignore("its timestamp is older than that of the one before");
    } else {
      latest = (long) time.getAsDouble();
      online = flag.getAsBoolean();
    }
  }

  private static @Nullable JsonElement parsed(byte[] payload) {
    try {
      return payload.length > LONGEST_STATE
          ? null
          : JsonParser.parseString(new String(payload, StandardCharsets.UTF_8));
    } catch (JsonParseException e) {
      return null;
    }
  }

  private void ignore(String why) {
    if (!why.equals(lastComplaint)) {
      LOG.warn("Ignored a STATE of the Sparkplug host {}: {}", id, why);
    }
    lastComplaint = why;
  }
}
