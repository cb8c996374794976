package dev.wetwell.controller.pump;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Reuse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All of a pump's faults, in the order of its guards.
 *
 * @param lockout the trip that keeps it from running, a latched one first
 * @param lastResort whether it seems to move no water, and so runs only when no other can
 */
public record Protection(List<Trip> trips, @Nullable Trip lockout, boolean lastResort) {

  static Protection of(List<Trip> trips) {
    Trip lockout = null;
    boolean lastResort = false;
    for (Trip trip : trips) {
      if (trip.fault() == Fault.NO_DISCHARGE) {
        lastResort = trip.isTripped();
      } else if (trip.phase() == Trip.Phase.LATCHED || (trip.isTripped() && lockout == null)) {
        lockout = trip;
      }
    }
    return new Protection(trips, lockout, lastResort);
  }

  Protection next(PumpSettings settings, Symptoms symptoms, EventLog log) {
    List<Trip> next = trips;
    for (int index = 0; index < trips.size(); index++) {
      Guard guard = settings.guards().get(index);
      Trip was = trips.get(index);
      Trip trip = was.next(guard, symptoms.of(guard), symptoms.image().nowMs());
      if (Reuse.isSame(trip, was)) {
        continue;
      }
      if (was.phase() == Trip.Phase.WAITING && trip.phase() == Trip.Phase.CLEAR) {
        log.add(
            settings.id(),
            Event.Kind.RETRY,
            "back in service after "
                + guard.fault().words()
                + ", retry "
                + trip.retries()
                + " of "
                + guard.response().retries());
      }
      next = Lists.with(next, index, trip);
    }
    return next == trips ? this : of(next);
  }

  public Protection reset() {
    return of(trips.stream().map(Trip::reset).toList());
  }
}
