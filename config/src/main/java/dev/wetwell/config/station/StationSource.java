package dev.wetwell.config.station;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All the text that a station was read from, so that it can be read again anywhere.
 *
 * @param name the file's, for messages
 * @param profiles the user's own device profiles, by their path from the station file
 * @param safeValues what the station ran with in place of the text's refused values, by key, as in
 *     {@code pumps[1].min_rest_time}; null if it ran as written
 */
public record StationSource(
    String name,
    String text,
    Map<String, String> profiles,
    @Nullable Map<String, String> safeValues) {

  public StationSource(String name, String text, Map<String, String> profiles) {
    this(name, text, profiles, null);
  }

  /** The text alone. */
  public StationSource asWritten() {
    return new StationSource(name, text, profiles);
  }
}
