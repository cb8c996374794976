package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.hydraulics.plant.Plant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nothing spills while a pump that could run, and that nobody has forbidden, stands idle. */
final class IdlePumpRule {
  private static final List<Unwinnable> OBSTACLES =
      List.of(Unwinnable.NO_POWER, Unwinnable.IO_LOST, Unwinnable.FORBIDDEN);

  private final StationSettings station;
  private final Shortage shortage;
  private int overdue;

  IdlePumpRule(StationSettings station, ResponseTimes response) {
    this.station = station;
    shortage = new Shortage(station.pumps().size(), response.startMs());
  }

  void scanned(Plant plant, LevelEvidence level, PumpReadiness pumps, boolean faultsChanged) {
    overdue = shortage.overdue(level.pumpsDue(), pumps, faultsChanged, plant.ageMs());
  }

  /** What excuses a spill now; null if nothing does. */
  @Nullable Unwinnable excuse(LevelEvidence level, PumpReadiness pumps) {
    if (overdue > 0) {
      return null;
    }
    if (pumps.startable() > 0) {
      if (level.showsHighWater()
          || level.pumpsDue() > pumps.serving()
          || (level.isBlind() && level.canEstimate())) {
        return Unwinnable.RESPONSE_TIME;
      }
      return level.isBlind() ? Unwinnable.NO_LEVEL : Unwinnable.FALSE_LEVEL;
    }
    for (Unwinnable obstacle : OBSTACLES) {
      for (int pump = 0; pump < station.pumps().size(); pump++) {
        if (pumps.obstacle(pump) == obstacle) {
          return obstacle;
        }
      }
    }
    return pumps.waiting() > 0 ? Unwinnable.RESPONSE_TIME : Unwinnable.CAPACITY;
  }
}
