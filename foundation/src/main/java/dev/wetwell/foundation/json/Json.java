package dev.wetwell.foundation.json;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Writes records for outside programs: keys and enum constants in lower case with underscores, null
 * for a number that is not finite, and times in UTC to the millisecond.
 */
public final class Json {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private static final JsonSerializer<Double> FINITE =
      (number, type, context) ->
          Double.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
  private static final JsonSerializer<Instant> UTC =
      (time, type, context) -> new JsonPrimitive(time(time));
  private static final JsonSerializer<Enum<?>> WORD =
      (constant, type, context) -> new JsonPrimitive(word(constant));

  public static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .serializeNulls()
          .disableHtmlEscaping()
          .registerTypeAdapter(double.class, FINITE)
          .registerTypeAdapter(Double.class, FINITE)
          .registerTypeAdapter(Instant.class, UTC)
          .registerTypeHierarchyAdapter(Enum.class, WORD)
          .create();

  private Json() {}

  public static String text(Object content) {
    return GSON.toJson(content);
  }

  public static JsonElement tree(Object content) {
    return GSON.toJsonTree(content);
  }

  /** To six decimals. A number that is not finite stays so, and is written as null. */
  public static double rounded(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).setScale(6, RoundingMode.HALF_EVEN).doubleValue()
        : number;
  }

  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String time(Instant time) {
    return TIME.format(time);
  }
}
