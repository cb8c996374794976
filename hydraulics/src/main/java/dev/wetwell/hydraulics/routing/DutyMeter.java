package dev.wetwell.hydraulics.routing;

import dev.wetwell.controller.signal.Times;
import java.util.OptionalLong;

/** Counts one motor's starts and running time, from the plant and not from the controller. */
final class DutyMeter {
  private boolean wasRunning;
  private long starts;
  private long runMs;
  private long startedAtMs = Times.LONG_AGO;
  private long shortestCycleMs = Times.NEVER;

  DutyMeter(boolean running) {
    wasRunning = running;
  }

  void record(boolean running, long nowMs, long forMs) {
    if (running && !wasRunning) {
      shortestCycleMs = Math.min(shortestCycleMs, nowMs - startedAtMs);
      startedAtMs = nowMs;
      starts++;
    }
    runMs += running ? forMs : 0;
    wasRunning = running;
  }

  RoutingResult.Duty duty(String id) {
    return new RoutingResult.Duty(
        id, starts, runMs, starts > 1 ? OptionalLong.of(shortestCycleMs) : OptionalLong.empty());
  }
}
