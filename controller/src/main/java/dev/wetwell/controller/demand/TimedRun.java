package dev.wetwell.controller.demand;

import dev.wetwell.controller.signal.Times;

/** Pumping by the clock, while nothing tells the level between the stop and the high float. */
public record TimedRun(Phase phase, long untilMs) {

  public enum Phase {
    SIGHTED,
    /** Finishing, by its estimated time, the pump-down that was under way. */
    RUN_OUT,
    REST,
    RUN
  }

  static final TimedRun SIGHTED = new TimedRun(Phase.SIGHTED, Times.NEVER);

  static TimedRun begin(long runOutMs, long nowMs) {
    return new TimedRun(Phase.RUN_OUT, nowMs + runOutMs);
  }

  TimedRun next(DemandSettings.WhenLost whenLost, boolean cycling, long nowMs) {
    if (nowMs < untilMs) {
      return this;
    }
    if (phase != Phase.REST) {
      return new TimedRun(Phase.REST, nowMs + whenLost.restMs());
    }
    return cycling ? new TimedRun(Phase.RUN, nowMs + whenLost.runMs()) : this;
  }
}
