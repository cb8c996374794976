package dev.wetwell.controller.point;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import java.time.Instant;

/**
 * The station after one scan.
 *
 * @param overruns how many scans have come more than a period late
 */
public record Snapshot(ActiveSettings activeSettings, State state, Instant time, long overruns) {

  public Control control() {
    return activeSettings.control();
  }

  public StationSettings settings() {
    return activeSettings.control().settings();
  }
}
