package dev.wetwell.hmi.web.records;

import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Route;
import java.util.List;

/** The routes of this area. */
public final class RecordRoutes {
  private RecordRoutes() {}

  public static List<Route> of(ServedStation served) {
    return List.of();
  }
}
