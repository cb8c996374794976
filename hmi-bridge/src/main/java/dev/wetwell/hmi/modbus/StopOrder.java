package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Selector;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.ActionCall;
import dev.wetwell.hmi.modbus.RepeatedWrites.Standing;
import java.util.Map;
import java.util.Optional;

/**
 * An Off or a hold-out. Somebody's safety may hang on it, so it gets through however often it has
 * been written. Only a hold-out whose time has run out is not begun again.
 */
final class StopOrder {
  private StopOrder() {}

  /** Empty for any other command. */
  static Optional<Standing> standing(ActionCall call, Snapshot now) {
    Map<String, ?> given = call.arguments();
    boolean off = Mode.OFF.key().equals(given.get("mode"));
    if (!off
        && call.action() != Action.HOLD_OUT
        && !Mode.HELD_OUT.key().equals(given.get("mode"))) {
      return Optional.empty();
    }
    String id = String.valueOf(given.get("pump"));
    int index = now.settings().pumpIndex(id);
    if (index < 0) {
      return Optional.empty();
    }
    Pump pump = now.state().lineup().pump(index);
    // The mode's point also reads Off for the panel switch, which can be turned back at any time.
    Selector selector = pump.selector();
    Selector.Lease lease = selector.lease();
    boolean panelWins = selector.panel() == Mode.HAND;
    boolean commanded =
        off
            ? selector.offBy() != null && lease == null
            : lease != null && lease.mode() == Mode.HELD_OUT;
    long limitMs = now.settings().dispatch().holdOutLimitMs();
    long forMs = given.get("duration") instanceof Number time ? 1000 * time.longValue() : limitMs;
    boolean wellFormed = off ? !given.containsKey("duration") : forMs <= limitMs;
    return Optional.of(
        new Standing(
            commanded && !panelWins ? repeated(id, pump) : null,
            off ? Times.NEVER : forMs,
            wellFormed && !panelWins && (off || !now.state().lineup().isUnderMaintenance(index))));
  }

  private static CommandResult repeated(String id, Pump pump) {
    String kept = "this is in force already";
    if (!pump.motor().isReachable()) {
      return new CommandResult(
          Outcome.PENDING, kept + ", but " + id + " is out of reach, and may still be running");
    }
    return pump.motor().running().isOn()
        ? new CommandResult(Outcome.PARTLY_DONE, kept + ", but " + id + " is still running")
        : new CommandResult(Outcome.DONE, kept + " for " + id + "; nothing has changed");
  }
}
