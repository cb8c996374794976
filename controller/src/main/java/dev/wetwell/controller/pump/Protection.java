package dev.wetwell.controller.pump;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All of a pump's faults, in the order of its fault monitors.
 *
 * @param lockout the trip that keeps it from running, a latched one first
 * @param lastResort whether it seems to move no water or does not answer its call. It then gives
 *     way to any other
 * @param demotedBy the fault for which it starts only after every sound pump
 * @param inDoubt whether it is to be stopped, to see if it moved any water
 */
public record Protection(
    List<Trip> trips,
    @Nullable Trip lockout,
    boolean lastResort,
    @Nullable Trip demotedBy,
    boolean inDoubt) {
  /** However short the cycle time, a tripped motor is not tried more often. */
  private static final long MIN_URGENT_WAIT_MS = 60_000;

  static Protection of(List<Trip> trips, boolean inDoubt) {
    Trip lockout = null;
    Trip demotedBy = null;
    boolean lastResort = false;
    for (Trip trip : trips) {
      boolean warning = trip.phase() == Trip.Phase.WARNING;
      if (trip.fault() == Fault.NO_DISCHARGE) {
        lastResort |= trip.isTripped();
      } else if (trip.phase() == Trip.Phase.LATCHED || (trip.isTripped() && lockout == null)) {
        lockout = trip;
      }
      lastResort |= warning && trip.fault() == Fault.FAIL_TO_START && trip.unproven();
      demotedBy = trip.demoted() || (warning && trip.fault() == Fault.SEAL_LEAK) ? trip : demotedBy;
    }
    return new Protection(trips, lockout, lastResort, demotedBy, inDoubt);
  }

  /** 0 for a sound pump, 1 for one that is last in the order, 2 for a last resort. */
  public int grade() {
    return lastResort ? 2 : demotedBy == null ? 0 : 1;
  }

  /** Whether it tripped, and has not been seen to run properly since. */
  public boolean awaitsAGoodRun() {
    for (int index = 0; index < trips.size(); index++) {
      if (trips.get(index).unproven() && trips.get(index).fault() != Fault.NO_DISCHARGE) {
        return true;
      }
    }
    return false;
  }

  Protection next(PumpSettings settings, FaultInputs inputs, EventLog log) {
    List<Trip> next = trips;
    boolean doubted = false;
    for (int index = 0; index < trips.size(); index++) {
      FaultMonitor monitor = settings.guards().get(index);
      Trip was = trips.get(index);
      DischargeVerdict byLevel = inputs.byLevel(monitor);
      doubted |= byLevel == DischargeVerdict.IN_DOUBT && monitor.response().trips();
      Trip trip =
          byLevel == DischargeVerdict.NONE_BEFORE_STOP && was.phase() == Trip.Phase.CLEAR
              ? was.found(monitor.response(), inputs.image().nowMs())
              : followed(was, monitor, inputs);
      if (was.phase() == Trip.Phase.WAITING && trip.phase() == Trip.Phase.CLEAR) {
        log.add(settings.id(), Event.Kind.RETRY, backInService(trip, monitor.response()));
      }
      next = Lists.with(next, index, trip);
    }
    return next == trips && doubted == inDoubt ? this : of(next, doubted);
  }

  Protection reset(Predicate<Trip> which) {
    return of(trips.stream().map(trip -> which.test(trip) ? trip.reset() : trip).toList(), inDoubt);
  }

  /** Forgets a failure to start that a loss of power explains. A latch stays. */
  public Protection afterOutage() {
    return reset(trip -> trip.fault() == Fault.FAIL_TO_START && trip.phase() != Trip.Phase.LATCHED);
  }

  /** Whether high water would bring the retry of its lockout forward. */
  public boolean retriesSoonerAtHighWater(PumpSettings settings) {
    return lockout != null
        && lockout.retryAtMs() != Times.NEVER
        && settings.guards().stream()
            .anyMatch(guard -> guard.fault() == lockout.fault() && !guard.response().latches())
        && lockout.trippedAtMs() + urgentWaitMs(settings) < lockout.retryAtMs();
  }

  private static long urgentWaitMs(PumpSettings settings) {
    return Math.max(MIN_URGENT_WAIT_MS, settings.minCycleMs());
  }

  private static Trip followed(Trip was, FaultMonitor monitor, FaultInputs inputs) {
    Bit cause = inputs.of(monitor);
    if (!cause.isOn() && was.isAtRest()) {
      return was;
    }
    long urgentWaitMs = inputs.around().waterHigh() ? urgentWaitMs(inputs.settings()) : Times.NEVER;
    return was.next(
        monitor,
        new Trip.Evidence(
            cause,
            cause.isOff() && inputs.disproves(monitor),
            urgentWaitMs,
            inputs.around().underMaintenance() || inputs.pump().maintenance() != null,
            inputs.image().nowMs()));
  }

  private static String backInService(Trip trip, FaultResponse response) {
    return "back in service after "
        + trip.fault().words()
        + (trip.demoted()
            ? ", last in the order"
            : ", retry "
                + trip.retries()
                + (response.latches() ? " of " + response.retries() : ""));
  }
}
