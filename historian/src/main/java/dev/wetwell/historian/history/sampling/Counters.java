package dev.wetwell.historian.history.sampling;

import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.meter.Spill;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.PumpHistory;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The station's running totals at one moment. A day's totals are their growth.
 *
 * @param pumps each one's volume counts from the start of the program, and all else from its first,
 *     with the pumps that it has replaced
 * @param doubtM3 by how much the volume pumped may be wrong
 */
public record Counters(
    long monotonicMs,
    Map<String, Tally> pumps,
    double pumpedM3,
    double doubtM3,
    Tally spills,
    boolean spilling) {

  static Counters of(StationSettings settings, State state, double[] liftedM3) {
    Map<String, Tally> pumps = new LinkedHashMap<>();
    for (int index = 0; index < settings.pumps().size(); index++) {
      PumpSettings pump = settings.pumps().get(index);
      Motor motor = state.lineup().pump(index).motor();
      PumpHistory history = state.servicing().pump(pump.id());
      pumps.put(
          pump.id(),
          new Tally(
              history.earlierStarts() + motor.starts(),
              history.earlierRunMs() + motor.runMs(state.nowMs()),
              liftedM3[index]));
    }
    Spill spill = state.meter().spill();
    return new Counters(
        state.nowMs(),
        pumps,
        state.meter().pumped().totalM3(),
        state.meter().pumped().doubtM3(),
        new Tally(spill.count(), spill.totalMs(), spill.totalM3()),
        spill.on());
  }

  /** Starts or spills, their duration and their volume. */
  public record Tally(long count, long ms, double m3) {
    public static final Tally NOTHING = new Tally(0, 0, 0);

    /** A counter that went back, with an older state file, has not grown. */
    public Tally since(Tally before) {
      return new Tally(
          Math.max(0, count - before.count),
          Math.max(0, ms - before.ms),
          m3 > before.m3 ? m3 - before.m3 : 0);
    }
  }
}
