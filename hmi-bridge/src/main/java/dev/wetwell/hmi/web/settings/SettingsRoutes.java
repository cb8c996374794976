package dev.wetwell.hmi.web.settings;

import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Route;
import java.util.List;

/** The routes of this area. */
public final class SettingsRoutes {
  private SettingsRoutes() {}

  public static List<Route> of(ServedStation served) {
    return List.of();
  }
}
