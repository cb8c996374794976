package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import org.jspecify.annotations.Nullable;

/**
 * What stands between a running motor and pumping: a discharge control valve, or an engine's clutch
 * or throttle. Both open some time after the start, and close before the stop.
 *
 * @param opened a valve's limit switch; an engine has neither this nor {@code closed}
 * @param openAfterMs how long the motor runs against the closed valve, or the engine warms up
 * @param closingMs the longest that a valve may travel, or how long the engine cools down
 */
public record DischargeValveSettings(
    Output open, @Nullable Input opened, @Nullable Input closed, long openAfterMs, long closingMs) {
  public boolean isValve() {
    return closed != null;
  }
}
