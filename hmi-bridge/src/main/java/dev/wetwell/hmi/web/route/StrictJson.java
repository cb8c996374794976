package dev.wetwell.hmi.web.route;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.wetwell.foundation.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Reads a request's JSON. Unlike Gson's own tree it refuses a key that is given twice. */
public final class StrictJson {
  private static final int DEEPEST = 8;

  /** As a tree, a body of tiny values takes tens of times its length, on each thread at once. */
  private static final int MAX_VALUES = 2000;

  private static final String EXPECTED = "; expected one JSON object, such as {\"key\": \"value\"}";

  private int values;

  private StrictJson() {}

  public static JsonObject object(byte[] body) throws Refusal {
    String text = text(body);
    if (text.isBlank()) {
      throw new Refusal(400, "the body is empty" + EXPECTED);
    }
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    try {
      if (new StrictJson().value(reader, 1) instanceof JsonObject object
          && reader.peek() == JsonToken.END_DOCUMENT) {
        return object;
      }
      throw new Refusal(400, "the body is not an object" + EXPECTED);
    } catch (IOException | JsonParseException e) {
      // Not quoted back, since it may hold a password.
      throw new Refusal(400, "the body is not JSON at " + Words.shown(reader.getPath()) + EXPECTED);
    }
  }

  private static String text(byte[] body) throws Refusal {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
    } catch (CharacterCodingException e) {
      throw new Refusal(400, "the body is not UTF-8" + EXPECTED);
    }
  }

  private JsonElement value(JsonReader reader, int depth) throws IOException, Refusal {
    if (++values > MAX_VALUES) {
      throw new Refusal(400, "the body holds more than " + MAX_VALUES + " values");
    }
    JsonToken next = reader.peek();
    if (next != JsonToken.BEGIN_OBJECT && next != JsonToken.BEGIN_ARRAY) {
      return JsonParser.parseReader(reader);
    }
    if (depth > DEEPEST) {
      throw new Refusal(400, "the body is nested more than " + DEEPEST + " deep");
    }
    return next == JsonToken.BEGIN_OBJECT ? members(reader, depth) : items(reader, depth);
  }

  private JsonObject members(JsonReader reader, int depth) throws IOException, Refusal {
    JsonObject object = new JsonObject();
    reader.beginObject();
    while (reader.hasNext()) {
      String key = reader.nextName();
      if (object.has(key)) {
        throw new Refusal(400, "the key " + Words.quoted(key) + " is given twice; keep one");
      }
      object.add(key, value(reader, depth + 1));
    }
    reader.endObject();
    return object;
  }

  private JsonArray items(JsonReader reader, int depth) throws IOException, Refusal {
    JsonArray array = new JsonArray();
    reader.beginArray();
    while (reader.hasNext()) {
      array.add(value(reader, depth + 1));
    }
    reader.endArray();
    return array;
  }
}
