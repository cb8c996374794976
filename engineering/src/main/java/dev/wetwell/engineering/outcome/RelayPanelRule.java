package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hydraulics.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * The station spills no more than a relay panel would. Each time the water rises to the lead's
 * start, a panel takes over a copy of the plant, so that both meet a fault at the same point of
 * their cycle. What the panel then lifts more is allowed for, unless a start was overdue meanwhile.
 */
final class RelayPanelRule {
  private final StationSettings station;
  private final Shortage shortage;
  private final double leadStartM;
  private final double largestM3s;
  private @Nullable RelayPanel panel;
  private double allowedM3;
  private double pumpedM3;
  private int overdue;
  private boolean broken;

  RelayPanelRule(StationSettings station, ResponseTimes response) {
    this.station = station;
    shortage = new Shortage(station.pumps().size(), response.startMs());
    leadStartM = station.demand().stages().get(0).startM();
    largestM3s =
        station.pumps().stream().mapToDouble(PumpSettings::capacityM3s).max().orElseThrow();
  }

  void scanned(Plant plant, LevelEvidence level, PumpReadiness pumps, boolean faultsChanged) {
    if (broken || plant.levelM() < leadStartM) {
      panel = null;
    } else if (panel == null) {
      panel = new RelayPanel(station, plant.copy(), pumps.permissives().copy());
      allowedM3 = 0;
    }
    int due = 0;
    if (panel != null) {
      panel.scan();
      due = Math.min(level.pumpsDue(), panel.plant().motorsRunning());
    }
    overdue =
        plant.isOnBackupFloats() ? 0 : shortage.overdue(due, pumps, faultsChanged, plant.ageMs());
    pumpedM3 = plant.pumpedM3();
  }

  /** Says how the rule is broken, the first time that it is; otherwise null. */
  @Nullable String advanced(Plant plant, long elapsedMs, double inflowM3, boolean spills) {
    if (panel == null) {
      return null;
    }
    Plant other = panel.plant();
    double otherPumpedM3 = other.pumpedM3();
    other.advance(elapsedMs, inflowM3);
    double shortfallM3 = (other.pumpedM3() - otherPumpedM3) - (plant.pumpedM3() - pumpedM3);
    double oneStepM3 = largestM3s * elapsedMs / 1000;
    // An allowance lapses as the station catches up.
    allowedM3 =
        Math.min(
            allowedM3 + Math.max(0, shortfallM3 - overdue * oneStepM3),
            Math.max(0, other.pumpedM3() - plant.pumpedM3()));
    double excessM3 = plant.overflowM3() - other.overflowM3();
    broken = spills && excessM3 > allowedM3 + oneStepM3;
    return !broken
        ? null
        : "It spills more than a relay panel, which has lifted %s more; deliberate delays and limits explain %s."
            .formatted(
                station.units().show(Measure.VOLUME, other.pumpedM3() - plant.pumpedM3()),
                station.units().show(Measure.VOLUME, allowedM3));
  }
}
