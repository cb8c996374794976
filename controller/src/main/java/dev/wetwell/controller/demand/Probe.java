package dev.wetwell.controller.demand;

import dev.wetwell.controller.level.LevelState;

/**
 * Tests a reading that has stood still too long while pumping. Either the inflow matches the pumps,
 * or they run dry on a stuck transducer; a pump more, or failing that one fewer, tells which. The
 * last pump is never stopped for it.
 */
final class Probe {
  private static final long TRY_MS = 120_000;

  private Probe() {}

  static Demand.Call of(Demand.Call call, Demand.Call before, LevelState level, long nowMs) {
    long doubtedAtMs = level.doubtedAtMs();
    long tries = Math.floorDiv(nowMs - doubtedAtMs, TRY_MS);
    if (call.pumps() == 0 || (tries != 0 && (tries != 1 || call.pumps() == 1))) {
      return call;
    }
    long untilMs = doubtedAtMs + (tries + 1) * TRY_MS;
    if (tries == 0) {
      return new Demand.Call(call.pumps() + 1, Demand.Cause.PROBE, untilMs);
    }
    if (before.cause() == Demand.Cause.PROBE && before.untilMs() == untilMs) {
      return before;
    }
    // One fewer than are called stops nothing where some of those cannot run.
    int fewer = Math.max(1, Math.min(call.pumps(), level.pumping()) - 1);
    return new Demand.Call(fewer, Demand.Cause.PROBE, untilMs);
  }
}
