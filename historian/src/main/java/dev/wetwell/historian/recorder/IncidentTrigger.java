package dev.wetwell.historian.recorder;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows the alarms that make an incident. It reads their conditions, so shelving hides none. */
final class IncidentTrigger {
  static final long AFTER_MS = 10 * 60_000;

  /** A float that hangs must not be recorded for ever. */
  static final long LONGEST_HIGH_WATER_MS = 6 * 3_600_000;

  /**
   * High water that stands from before a restart waits this long, so a crash loop makes no records.
   */
  static final long SETTLE_MS = 60_000;

  private static final Set<String> WATER = Set.of("high_level", "high_float", "overflow");

  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final Set<String> active = new HashSet<>();
  private final Set<String> inherited = new HashSet<>();
  private final long settledAtMs;
  private long roseAtMs = Times.LONG_AGO;
  private long untilMs = Times.LONG_AGO;

  IncidentTrigger(Control control, State first) {
    Set<String> watched = new HashSet<>(WATER);
    watched.add("no_pump_available");
    for (PumpSettings pump : control.settings().pumps()) {
      pump.guards().forEach(guard -> watched.add(guard.fault().alarmId(pump.id())));
    }
    for (int place = 0; place < control.alarms().size(); place++) {
      String id = control.alarms().get(place).id();
      if (watched.contains(id)) {
        places.put(id, place);
        if (isReal(first, id, place)) {
          active.add(id);
          if (WATER.contains(id)) {
            inherited.add(id);
          }
        }
      }
    }
    settledAtMs = first.nowMs() + SETTLE_MS;
  }

  /** The alarms that have become active since the last state shown. */
  List<String> risen(State state) {
    long nowMs = state.nowMs();
    if (nowMs >= settledAtMs) {
      active.removeAll(inherited);
      inherited.clear();
    }
    List<String> risen = new ArrayList<>();
    places.forEach(
        (id, place) -> {
          if (!isReal(state, id, place)) {
            active.remove(id);
            inherited.remove(id);
          } else if (active.add(id)) {
            risen.add(id);
            roseAtMs = nowMs;
          }
        });
    boolean highWater =
        nowMs < roseAtMs + LONGEST_HIGH_WATER_MS && !Collections.disjoint(WATER, active);
    if (highWater || !risen.isEmpty()) {
      untilMs = nowMs + AFTER_MS;
    }
    return risen;
  }

  boolean isOver(long nowMs) {
    return nowMs >= untilMs;
  }

  /** An alarm that only a simulated level raised is no incident. */
  private static boolean isReal(State state, String id, int place) {
    return state.alarms().states().get(place).isActive() && !state.level().simulation().isTest(id);
  }
}
