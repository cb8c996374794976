package dev.wetwell.controller.pump;

import dev.wetwell.controller.maintenance.Maintenance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What keeps a pump stopped until a person ends it, or until its time is up.
 *
 * @param offBy who commanded Off, if anybody has
 * @param heldOutBy who holds it out, if anybody does
 * @param heldOutMs what is left of that
 */
public record Holds(
    @Nullable String offBy,
    @Nullable String heldOutBy,
    long heldOutMs,
    List<Fault> latched,
    @Nullable Maintenance maintenance) {

  /** Of a pump that was retained at this time of its station's clock. */
  public static Holds of(RetainedPump pump, long clockMs) {
    Selector.Lease lease = pump.lease();
    List<Fault> latched =
        pump.trips().stream()
            .filter(trip -> trip.phase() == Trip.Phase.LATCHED)
            .map(Trip::fault)
            .toList();
    return lease != null && lease.mode() == Mode.HELD_OUT
        ? new Holds(
            pump.offBy(), lease.owner(), lease.untilMs() - clockMs, latched, pump.maintenance())
        : new Holds(pump.offBy(), null, 0, latched, pump.maintenance());
  }

  public boolean isEmpty() {
    return offBy == null && heldOutBy == null && latched.isEmpty() && maintenance == null;
  }

  /** The pump with these as well as its own. Maintenance that it has already keeps its owner. */
  public Pump addedTo(Pump pump, long nowMs, long remindAtMs) {
    Selector selector = pump.selector();
    if (maintenance != null && selector.maintenance() == null) {
      selector = selector.with(maintenance.remindingAt(remindAtMs));
    }
    if (offBy != null) {
      selector = selector.commanded(Mode.OFF, offBy, nowMs);
    }
    if (heldOutBy != null) {
      selector = selector.commanded(Mode.HELD_OUT, heldOutBy, nowMs + heldOutMs);
    }
    List<Trip> trips =
        pump.protection().trips().stream()
            .map(trip -> latched.contains(trip.fault()) ? trip.latched(nowMs) : trip)
            .toList();
    return pump.with(selector).with(Protection.of(trips, pump.protection().inDoubt()));
  }
}
