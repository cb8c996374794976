package dev.wetwell.office.fleet;

import com.google.gson.JsonObject;
import dev.wetwell.office.fleet.Payload.Malformed;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A numeric point as its station last gave it. A bad one has no value. */
record LastValue(@Nullable Double value, String unit, String quality, Instant time) {

  static LastValue of(Payload point) throws Malformed {
    return new LastValue(
        point.isBad() ? null : point.number("value"),
        point.text("unit", 8),
        point.quality(),
        point.time("time"));
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("value", value);
    json.addProperty("unit", unit);
    json.addProperty("quality", quality);
    json.addProperty("time", time.toString());
    return json;
  }
}
