package dev.wetwell.hmi.web.overview;

import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Route;
import java.util.List;

/** What the overview and the alarm list need besides the points. */
public final class OverviewRoutes {
  private OverviewRoutes() {}

  public static List<Route> of(ServedStation served, boolean isDemo) {
    return List.of(
        Route.get("/api/v1/station", ctx -> Exchange.json(ctx, StationJson.of(served, isDemo))),
        Route.get("/api/v1/alarms", ctx -> Exchange.json(ctx, new AlarmsJson(served).answer())));
  }
}
