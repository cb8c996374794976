package dev.wetwell.historian.format;

import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Resumption;
import dev.wetwell.controller.pump.RetainedPump;
import dev.wetwell.controller.pump.Selector;
import dev.wetwell.controller.pump.Trip;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pump's timers, mode and trips. Release 0.1.0 stored no {@code resumption}. */
record StoredPump(
    String doing,
    long startedAtMs,
    long stoppedAtMs,
    long starts,
    long runMs,
    @Nullable String offBy,
    @Nullable Lease lease,
    List<PumpTrip> trips,
    Valve gate,
    double speed,
    @Nullable Resume resumption) {
  static StoredPump of(RetainedPump pump) {
    return new StoredPump(
        StoredWords.RETAINED_PUMP_ACTIVITY.word(pump.activity()),
        pump.startedAtMs(),
        pump.stoppedAtMs(),
        pump.starts(),
        pump.runMs(),
        pump.offBy(),
        pump.lease() == null ? null : Lease.of(pump.lease()),
        pump.trips().stream().map(PumpTrip::of).toList(),
        Valve.of(pump.valve()),
        pump.speed(),
        Resume.of(pump.resumption()));
  }

  RetainedPump restored() {
    return new RetainedPump(
        StoredWords.RETAINED_PUMP_ACTIVITY.constant(doing),
        startedAtMs,
        stoppedAtMs,
        starts,
        runMs,
        offBy,
        lease == null ? null : lease.restored(),
        trips.stream().map(PumpTrip::restored).toList(),
        gate.restored(),
        speed,
        resumption == null ? Resumption.NONE : resumption.restored());
  }

  record Lease(String mode, String owner, long untilMs) {
    static Lease of(Selector.Lease lease) {
      return new Lease(StoredWords.MODE.word(lease.mode()), lease.owner(), lease.untilMs());
    }

    Selector.Lease restored() {
      return new Selector.Lease(StoredWords.MODE.constant(mode), owner, untilMs);
    }
  }

  record PumpTrip(
      String fault,
      String phase,
      StoredDebounce present,
      int retries,
      long trippedAtMs,
      long retryAtMs,
      boolean unproven,
      boolean demoted) {
    static PumpTrip of(Trip trip) {
      return new PumpTrip(
          StoredWords.FAULT.word(trip.fault()),
          StoredWords.TRIP_PHASE.word(trip.phase()),
          StoredDebounce.of(trip.present()),
          trip.retries(),
          trip.trippedAtMs(),
          trip.retryAtMs(),
          trip.unproven(),
          trip.demoted());
    }

    Trip restored() {
      return new Trip(
          StoredWords.FAULT.constant(fault),
          StoredWords.TRIP_PHASE.constant(phase),
          present.restored(),
          retries,
          trippedAtMs,
          retryAtMs,
          unproven,
          demoted);
    }
  }

  record Valve(String phase, long sinceMs, boolean parking) {
    static Valve of(DischargeValve valve) {
      return new Valve(
          StoredWords.DISCHARGE_VALVE_PHASE.word(valve.phase()), valve.sinceMs(), valve.parking());
    }

    DischargeValve restored() {
      return new DischargeValve(
          StoredWords.DISCHARGE_VALVE_PHASE.constant(phase), sinceMs, parking);
    }
  }

  record Resume(boolean due, long usedAtMs) {
    static Resume of(Resumption resumption) {
      return new Resume(resumption.due(), resumption.usedAtMs());
    }

    Resumption restored() {
      return new Resumption(due, usedAtMs);
    }
  }
}
