package dev.wetwell.hmi.web;

import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.records.RecordRoutes;
import dev.wetwell.hmi.web.records.ReportRoute;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.AccountRoutes;
import dev.wetwell.hmi.web.server.WebServer;
import dev.wetwell.hmi.web.service.TaskRoute;
import dev.wetwell.hmi.web.settings.SettingsRoutes;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A station's page and HTTP API. */
public final class WebService {
  private static final Duration CERTIFICATE_CHECK = Duration.ofSeconds(5);
  private static final String SOURCE = "web";

  private WebService() {}

  /**
   * A failure's message is a sentence for the log.
   *
   * @param more the routes that only the command that runs the station can give
   */
  public static WebServer start(WebSettings settings, ServedStation served, List<Route> more)
      throws IOException {
    boolean isDemo = more.stream().anyMatch(route -> route.path().equals("/api/v1/demo"));
    LivePoints points = new LivePoints(served.view());
    List<Route> routes = new ArrayList<>(points.routes());
    routes.add(CommandRoute.of(served.gate()));
    routes.add(OpenApiRoute.of());
    routes.add(MaintenanceRoute.of(served.view()));
    routes.add(
        Route.get("/api/v1/station", ctx -> Exchange.json(ctx, StationJson.of(served, isDemo))));
    routes.add(
        Route.get("/api/v1/alarms", ctx -> Exchange.json(ctx, new AlarmsJson(served).answer())));
    routes.add(FloatTestJson.route(served));
    routes.addAll(RecordRoutes.of(served));
    routes.add(ReportRoute.of(served));
    routes.addAll(SettingsRoutes.of(served));
    routes.add(TaskRoute.of(served.view()));
    routes.addAll(AccountRoutes.of(served.accounts(), served.gate()));
    routes.addAll(served.folderRoutes());
    routes.addAll(more);
    WebServer server = WebServer.start(settings, served.accounts(), served.dataDir(), routes);
    server.every(LivePoints.ROUND, points::round);
    server.every(CERTIFICATE_CHECK, () -> warnOfCertificate(server, served.systemFaults()));
    return server;
  }

  private static void warnOfCertificate(WebServer server, SystemFaults faults) {
    server
        .certificateWarning()
        .ifPresentOrElse(
            warning -> faults.raise(SystemFault.CERTIFICATE_DUE, SOURCE, warning),
            () -> faults.clear(SystemFault.CERTIFICATE_DUE, SOURCE));
  }
}
