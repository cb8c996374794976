package dev.wetwell.historian.state;

import dev.wetwell.config.station.StationSource;
import java.time.Instant;

/**
 * A station file that ran, with its profiles.
 *
 * @param since when it came into force, by the controller's clock
 */
public record StationVersion(Instant since, Cause cause, StationSource source) {
  /** What put it in force. */
  public enum Cause {
    START,
    RELOAD,
    /** It ran before any version was kept. Its time is that of the last good station's file. */
    EARLIER
  }

  /** Whether the two read alike, wherever they lay. */
  public boolean hasTextOf(StationSource other) {
    return source.text().equals(other.text()) && source.profiles().equals(other.profiles());
  }
}
