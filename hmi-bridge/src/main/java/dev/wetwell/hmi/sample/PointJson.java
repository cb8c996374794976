package dev.wetwell.hmi.sample;

import com.google.gson.JsonObject;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.foundation.json.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The one JSON form of a point. */
public final class PointJson {
  private record Shown(@Nullable Object value, String unit, Quality quality, Instant time) {}

  private PointJson() {}

  /** Write it with {@code toString()}, which keeps a null value; a default Gson drops it. */
  public static JsonObject of(Sample sample) {
    return Json.tree(
            new Shown(sample.value(), sample.point().unit(), sample.quality(), sample.time()))
        .getAsJsonObject();
  }
}
