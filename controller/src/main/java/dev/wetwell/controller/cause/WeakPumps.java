package dev.wetwell.controller.cause;

import dev.wetwell.controller.cause.LikelyCause.Kind;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Finds a pump that ran and lifted too little. That is seen late, and holds for its earlier runs.
 */
final class WeakPumps {
  /** The estimate of the inflow settles within this. */
  private static final long SETTLES_MS = 40_000;

  private static final double LEAST_LOSS = 0.25;
  private static final double SUDDEN = 0.4;

  /** When it showed, or the facts' beginning if that was earlier. */
  record Finding(Hindrance hindrance, long atMs) {}

  private WeakPumps() {}

  static Optional<Finding> of(PumpSettings pump, FloodFacts facts, long fromMs, long untilMs) {
    String id = pump.id();
    OptionalLong blockedMs = raisedMs(facts, Fault.NO_DISCHARGE.alarmId(id), fromMs, untilMs);
    if (blockedMs.isPresent()) {
      return Optional.of(new Finding(Hindrances.blocked(pump), blockedMs.getAsLong()));
    }
    OptionalLong wornMs = raisedMs(facts, id + "_low_capacity", fromMs, untilMs);
    String name = "being worn or partly blocked";
    if (wornMs.isPresent()) {
      String told = id + " was measured to lift much less than its capacity.";
      return Optional.of(
          new Finding(new Hindrance(Kind.WEAK_PUMP, id, name, told, ""), wornMs.getAsLong()));
    }
    String told = id + " started, and slowed the water's rise by much less than its capacity.";
    return facts.trace(PointIds.pumpRunning(id)).changes(fromMs - SETTLES_MS, untilMs).stream()
        .filter(atMs -> fellShort(pump, facts, atMs))
        .findFirst()
        .map(atMs -> new Finding(new Hindrance(Kind.WEAK_PUMP, id, name, told, ""), atMs));
  }

  /**
   * Whether a running pump may have lifted little, though nothing has found that. Its failing would
   * look like a sudden rise of the inflow, so only a run that shows none clears it.
   */
  static boolean isInDoubt(PumpSettings pump, FloodFacts facts, long atMs) {
    long startMs = facts.trace(PointIds.pumpRunning(pump.id())).sinceMs(facts.fromMs(), atMs);
    if (pump.discharging() != null) {
      return false;
    }
    double firstM3s = facts.flowM3s(PointIds.INFLOW, startMs);
    // One that already ran is seen to work only if it was gaining on the water.
    return Double.isNaN(firstM3s)
        || (startMs == facts.fromMs() && firstM3s >= pump.capacityM3s())
        || facts.trace(PointIds.INFLOW).changes(startMs, atMs).stream()
            .anyMatch(
                laterMs ->
                    facts.flowM3s(PointIds.INFLOW, laterMs)
                            - facts.flowM3s(
                                PointIds.INFLOW, Math.max(startMs, laterMs - SETTLES_MS))
                        > SUDDEN * pump.capacityM3s());
  }

  private static OptionalLong raisedMs(FloodFacts facts, String alarm, long fromMs, long untilMs) {
    Trace active = facts.alarm(alarm);
    return active.firstOn(fromMs, untilMs).stream()
        .map(atMs -> active.sinceMs(facts.fromMs(), atMs))
        .findFirst();
  }

  /**
   * The inflow is worked out from what the pumps should lift. So a steady inflow that seems to step
   * up just as one pump starts alone is what that pump fails to lift.
   */
  private static boolean fellShort(PumpSettings pump, FloodFacts facts, long startMs) {
    long firstMs = startMs - SETTLES_MS;
    long lastMs = startMs + 2 * SETTLES_MS;
    if (lastMs > facts.toMs()
        || facts.spills.stream()
            .anyMatch(
                spill -> HighWater.beganMs(spill) <= lastMs && HighWater.endedMs(spill) >= firstMs)
        || !facts.moments(firstMs, lastMs).stream()
            .allMatch(
                atMs ->
                    facts.levelTrusted.isOn(atMs)
                        && facts
                            .running(atMs)
                            .equals(atMs < startMs ? List.of() : List.of(pump)))) {
      return false;
    }
    double beforeM3s = facts.flowM3s(PointIds.INFLOW, startMs - 1);
    double afterM3s = facts.flowM3s(PointIds.INFLOW, startMs + SETTLES_MS);
    double stepM3s = afterM3s - beforeM3s;
    double driftM3s =
        Math.abs(beforeM3s - facts.flowM3s(PointIds.INFLOW, firstMs))
            + Math.abs(facts.flowM3s(PointIds.INFLOW, lastMs) - afterM3s);
    return stepM3s > LEAST_LOSS * pump.capacityM3s()
        && stepM3s < 1.2 * pump.capacityM3s()
        && driftM3s < stepM3s / 3;
  }
}
