package dev.wetwell.controller.point;

import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.signal.Bit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

  /** What one person has for one job is named together. */
  private static String notes(Snapshot now) {
    Lineup lineup = now.state().lineup();
    Map<String, List<String>> byJob = new LinkedHashMap<>();
    add(byJob, "the station", lineup.maintenance());
    for (int index = 0; index < lineup.pumps().size(); index++) {
      add(byJob, now.settings().pumps().get(index).id(), lineup.pump(index).maintenance());
    }
    return byJob.entrySet().stream()
        .map(job -> String.join(", ", job.getValue()) + " by " + job.getKey())
        .collect(Collectors.joining("; "));
  }

  private static void add(
      Map<String, List<String>> byJob, String subject, @Nullable Maintenance work) {
    if (work != null) {
      byJob
          .computeIfAbsent(work.owner() + work.quotedNote(), job -> new ArrayList<>())
          .add(subject);
    }
  }
}
