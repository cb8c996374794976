package dev.wetwell.hmi.acceptance;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.scan.Diagnostics;
import java.util.ArrayList;
import java.util.List;

/** Makes a station's checklist from its file, in the order in which the work is best done. */
final class AcceptanceChecklist {
  private AcceptanceChecklist() {}

  static List<ChecklistStep> of(Station file, List<Alarm> alarms, Diagnostics diagnostics) {
    StationSettings station = file.settings();
    List<ChecklistStep> steps = new ArrayList<>(LevelSteps.of(station));
    for (int pump = 0; pump < station.pumps().size(); pump++) {
      steps.addAll(new PumpSteps(file, pump).all());
    }
    steps.addAll(new AlarmPathSteps(file, alarms, diagnostics).all());
    steps.addAll(SiteSteps.of(station));
    steps.addAll(FailureSteps.of(file));
    return List.copyOf(steps);
  }
}
