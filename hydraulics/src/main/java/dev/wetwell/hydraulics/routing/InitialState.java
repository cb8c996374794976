package dev.wetwell.hydraulics.routing;

import dev.wetwell.controller.Retained;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.RetainedPump;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a storm finds the station.
 *
 * @param levelM with the pumps rested, before any lead-in
 * @param leadInMs how long the station then runs at the storm's first flow, so that the storm may
 *     find a pump running or still in its cycle time
 * @param order the pumps' ids in starting order; empty for that of the file
 * @param out a pump that is switched Off
 * @param profile one that is commanded
 */
public record InitialState(
    double levelM,
    long leadInMs,
    List<String> order,
    @Nullable String out,
    @Nullable String profile) {

  public static InitialState at(double levelM) {
    return new InitialState(levelM, 0, List.of(), null, null);
  }

  public InitialState withWater(double atM, long afterMs) {
    return new InitialState(atM, afterMs, order, out, profile);
  }

  public InitialState withOrder(List<String> ids) {
    return new InitialState(levelM, leadInMs, ids, out, profile);
  }

  public InitialState withOut(@Nullable String pumpId) {
    return new InitialState(levelM, leadInMs, order, pumpId, profile);
  }

  public InitialState withProfile(@Nullable String name) {
    return new InitialState(levelM, leadInMs, order, out, name);
  }

  /** Those of the commanded profile, or else the normal ones. */
  public List<Stage> stages(StationSettings station) {
    return station.profiles().stream()
        .filter(each -> each.name().equals(profile))
        .findFirst()
        .orElse(station.profiles().get(0))
        .stages();
  }

  /** What the controller boots with. */
  Retained retained() {
    Retained none = Retained.NOTHING;
    Retained.Sequence rested = none.sequence();
    return new Retained(
        none.clockMs(),
        none.demand(),
        none.levelLoop(),
        new Retained.Sequence(order, false, rested.lastStartMs(), rested.lastStopMs()),
        profile,
        null,
        profile,
        none.routines(),
        none.power(),
        none.sensorFaults(),
        none.site(),
        none.totals(),
        none.servicing(),
        out == null ? Map.of() : Map.of(out, RetainedPump.switchedOff("the simulation")),
        null,
        none.alarms(),
        none.unconfirmedModes());
  }
}
