package dev.wetwell.deploy.services;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Route;
import java.util.ArrayList;
import java.util.List;

/** The routes that need both the web server's module and the historian's, which meet only here. */
final class FolderRoutes {
  private FolderRoutes() {}

  static List<Route> of(ServedStation station, DataFolder folder, StationSource running) {
    List<Route> routes = new ArrayList<>();
    routes.add(BackupRoute.of(station, folder));
    routes.addAll(VersionRoutes.of(folder, running));
    routes.addAll(IncidentRoutes.of(station, folder));
    return routes;
  }
}
