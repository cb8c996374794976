package dev.wetwell.historian.format;

import dev.wetwell.controller.Retained;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The retained state, as the state file holds it. */
record StoredState(
    long clockMs,
    StoredDemand demand,
    double levelLoop,
    LeadSequence sequence,
    @Nullable String profile,
    @Nullable String activeProfile,
    StoredRoutines chores,
    @Nullable StoredPower power,
    StoredSensorFaults doubts,
    StoredSite site,
    StoredTotals totals,
    Map<String, StoredPump> pumps,
    Map<String, StoredAlarm> alarms) {
  public static StoredState of(Retained retained) {
    return new StoredState(
        retained.clockMs(),
        StoredDemand.of(retained.demand()),
        retained.levelLoop(),
        LeadSequence.of(retained.sequence()),
        retained.profile(),
        retained.activeProfile(),
        StoredRoutines.of(retained.routines()),
        retained.power() == null ? null : StoredPower.of(retained.power()),
        StoredSensorFaults.of(retained.sensorFaults()),
        StoredSite.of(retained.site()),
        StoredTotals.of(retained.totals()),
        StoredMaps.each(retained.pumps(), StoredPump::of),
        StoredMaps.each(retained.alarms(), StoredAlarm::of));
  }

  public Retained restored() {
    return new Retained(
        clockMs,
        demand.restored(),
        levelLoop,
        sequence.restored(),
        profile,
        activeProfile,
        chores.restored(),
        power == null ? null : power.restored(),
        doubts.restored(),
        site.restored(),
        totals.restored(),
        StoredMaps.each(pumps, StoredPump::restored),
        StoredMaps.each(alarms, StoredAlarm::restored));
  }

  record LeadSequence(List<String> order, boolean underWay, long lastStartMs, long lastStopMs) {
    static LeadSequence of(Retained.Sequence sequence) {
      return new LeadSequence(
          sequence.order(), sequence.underWay(), sequence.lastStartMs(), sequence.lastStopMs());
    }

    Retained.Sequence restored() {
      return new Retained.Sequence(order, underWay, lastStartMs, lastStopMs);
    }
  }
}
