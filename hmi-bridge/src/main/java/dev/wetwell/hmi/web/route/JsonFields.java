package dev.wetwell.hmi.web.route;

import static dev.wetwell.hmi.gate.Parameter.MAX_SETPOINTS;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object that a client sent. A key that is null or empty counts as left out. */
public final class JsonFields {
  private static final int LONGEST_TEXT = 200;

  private final JsonObject json;

  private JsonFields(JsonObject json) {
    this.json = json;
  }

  public static JsonFields withAnyKeys(JsonObject json) {
    return new JsonFields(json);
  }

  /** Refuses any other key, since a misspelt one would quietly rehearse something else. */
  public static JsonFields of(JsonObject json, String... keys) throws BadInput {
    for (String key : json.keySet()) {
      if (!List.of(keys).contains(key)) {
        throw new BadInput(
            "there is no key " + Words.quoted(key) + "; expected " + Words.either(List.of(keys)));
      }
    }
    return new JsonFields(json);
  }

  public boolean has(String key) {
    JsonElement value = json.get(key);
    return value != null && !value.isJsonNull() && !value.equals(new JsonPrimitive(""));
  }

  public String text(String key) throws BadInput {
    return text(key, LONGEST_TEXT);
  }

  public String text(String key, int longest) throws BadInput {
    if (json.get(key) instanceof JsonPrimitive value
        && value.isString()
        && value.getAsString().length() <= longest) {
      return value.getAsString();
    }
    throw wrong(key, "text of at most " + longest + " characters");
  }

  public @Nullable String textIfGiven(String key) throws BadInput {
    return has(key) ? text(key) : null;
  }

  public String oneOf(String key, List<String> choices) throws BadInput {
    if (has(key) && choices.contains(text(key))) {
      return text(key);
    }
    throw wrong(key, Words.either(choices));
  }

  /** A whole number, from 1. */
  public int count(String key) throws BadInput {
    if (json.get(key) instanceof JsonPrimitive value
        && value.isNumber()
        && value.getAsString().matches("[1-9]\\d{0,8}")) {
      return value.getAsInt();
    }
    throw wrong(key, "a whole number, from 1");
  }

  /** In SI. */
  public double quantity(String key, Quantity kind) throws BadInput {
    if (!has(key)) {
      throw wrong(key, "a value such as " + kind.example());
    }
    String text = text(key);
    try {
      return kind.parse(text);
    } catch (BadInput e) {
      throw new BadInput(key + ": " + e.getMessage());
    }
  }

  public JsonObject object(String key) throws BadInput {
    if (json.get(key) instanceof JsonObject object) {
      return object;
    }
    throw wrong(key, "an object");
  }

  /** By setpoint id, and spelt as in the file. */
  public Map<String, String> values() throws BadInput {
    JsonObject given = object("values");
    if (given.size() > MAX_SETPOINTS) {
      throw wrong("values", "at most " + MAX_SETPOINTS + " setpoints");
    }
    JsonFields each = withAnyKeys(given);
    Map<String, String> values = new LinkedHashMap<>();
    for (String id : given.keySet()) {
      values.put(id, each.text(id));
    }
    return values;
  }

  public BadInput wrong(String key, String expected) {
    JsonElement found = json.get(key);
    String shown =
        found == null || found.isJsonNull()
            ? "nothing"
            : found.isJsonPrimitive()
                ? Words.shown(found.toString())
                : found.isJsonArray() ? "a list" : "an object";
    return new BadInput(Words.shown(key) + ": found " + shown + "; expected " + expected);
  }
}
