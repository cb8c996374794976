package dev.wetwell.controller.alarm;

import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.maintenance.Maintenance;

/** The maintenance that may cause an alarm, and so keeps it from being raised. */
public interface Work {
  Work NONE = (lineup, nowMs) -> false;

  /** One that is left on explains nothing, since its crew may have gone home. */
  Work ON_STATION =
      (lineup, nowMs) -> {
        Maintenance work = lineup.maintenance();
        return work != null && !work.isLeftOn(nowMs);
      };

  /** On this pump, or on the station. */
  static Work onPump(int index) {
    return (lineup, nowMs) ->
        lineup.pump(index).maintenance() != null || ON_STATION.mayCause(lineup, nowMs);
  }

  boolean mayCause(Lineup lineup, long nowMs);
}
