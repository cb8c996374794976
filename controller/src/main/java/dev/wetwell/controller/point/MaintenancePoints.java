package dev.wetwell.controller.point;

import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.signal.Bit;
import java.util.StringJoiner;

/** The points that say what is under maintenance. */
final class MaintenancePoints {
  private MaintenancePoints() {}

  static void ofStation(PointList station) {
    station
        .add("maintenance", 460, "The station as a whole is under maintenance")
        .flag(now -> Bit.of(now.state().lineup().maintenance() != null))
        .bit(1, 9);
    station
        .add("maintenance_notes", 22_000, "All that is under maintenance, by whom and why")
        .text(39, MaintenancePoints::notes)
        .is(Point.Trait.UNTRENDED);
  }

  static void ofPump(PointList own, int index) {
    own.add("maintenance", 1006, "It is under maintenance")
        .flag(now -> Bit.of(now.state().lineup().pump(index).maintenance() != null))
        .bit(20, 9);
  }

  private static String notes(Snapshot now) {
    Lineup lineup = now.state().lineup();
    StringJoiner notes = new StringJoiner("; ");
    Maintenance ofStation = lineup.maintenance();
    if (ofStation != null) {
      notes.add("the station by " + ofStation.owner() + ofStation.quotedNote());
    }
    for (int index = 0; index < lineup.pumps().size(); index++) {
      Maintenance work = lineup.pump(index).maintenance();
      if (work != null) {
        notes.add(
            now.settings().pumps().get(index).id() + " by " + work.owner() + work.quotedNote());
      }
    }
    return notes.toString();
  }
}
