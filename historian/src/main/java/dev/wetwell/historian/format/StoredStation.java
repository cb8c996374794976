package dev.wetwell.historian.format;

import dev.wetwell.config.station.StationSource;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A station's text, as the last good station and an incident record hold it. */
public record StoredStation(
    String name,
    String text,
    Map<String, String> profiles,
    @Nullable Map<String, String> safeValues) {
  public static StoredStation of(StationSource source) {
    return new StoredStation(source.name(), source.text(), source.profiles(), source.safeValues());
  }

  public StationSource restored() {
    return new StationSource(name, text, profiles, safeValues);
  }
}
