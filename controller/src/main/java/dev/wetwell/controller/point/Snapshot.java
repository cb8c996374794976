package dev.wetwell.controller.point;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.Tuning;
import java.time.Instant;

/**
 * The station after one scan.
 *
 * @param overruns how many scans have come more than a period late
 */
public record Snapshot(Tuning tuning, State state, Instant time, long overruns) {

  public Control control() {
    return tuning.control();
  }

  public StationSettings settings() {
    return tuning.control().settings();
  }
}
