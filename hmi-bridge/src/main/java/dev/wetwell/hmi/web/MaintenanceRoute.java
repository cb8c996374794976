package dev.wetwell.hmi.web;

import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Route;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is under maintenance, with the owners and times that its points lack. */
final class MaintenanceRoute {
  record Row(String owner, String note, Instant since, Instant reminder, boolean leftOn) {}

  record Answer(
      @Nullable Row station,
      Map<String, Row> pumps,
      double reminderS,
      double maxPumpReminderS,
      double maxBumpS) {}

  private MaintenanceRoute() {}

  static Route of(StationView view) {
    return Route.get(
        "/api/v1/maintenance",
        ctx -> Exchange.json(ctx, answer(Exchange.audience(ctx).view(view.snapshot()))));
  }

  private static Answer answer(Snapshot now) {
    Lineup lineup = now.state().lineup();
    Map<String, Row> pumps = new LinkedHashMap<>();
    for (int index = 0; index < lineup.pumps().size(); index++) {
      Maintenance work = lineup.pump(index).maintenance();
      if (work != null) {
        pumps.put(now.settings().pumps().get(index).id(), row(work, now));
      }
    }
    Maintenance ofStation = lineup.maintenance();
    long reminderMs = now.settings().alarms().maintenanceReminderMs();
    return new Answer(
        ofStation == null ? null : row(ofStation, now),
        pumps,
        reminderMs / 1000.0,
        Maintenance.maxPumpReminderMs(reminderMs) / 1000.0,
        Maintenance.MAX_BUMP_MS / 1000.0);
  }

  private static Row row(Maintenance work, Snapshot now) {
    long nowMs = now.state().nowMs();
    return new Row(
        work.owner(),
        work.note(),
        Instant.ofEpochMilli(work.sinceWallMs()),
        now.time().plusMillis(work.remindAtMs() - nowMs),
        work.isLeftOn(nowMs));
  }
}
