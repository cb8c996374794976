package dev.wetwell.hmi.web;

import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.overview.OverviewRoutes;
import dev.wetwell.hmi.web.records.RecordRoutes;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.WebServer;
import dev.wetwell.hmi.web.settings.SettingsRoutes;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** A station's page and HTTP API. */
public final class WebService implements AutoCloseable {
  private final WebServer server;

  private WebService(WebServer server) {
    this.server = server;
  }

  /**
   * A failure's message is a sentence for the log.
   *
   * @param more the routes that only the command that runs the station can give
   */
  public static WebService start(WebSettings settings, ServedStation served, List<Route> more)
      throws IOException {
    boolean isDemo = more.stream().anyMatch(route -> route.path().equals("/api/v1/demo"));
    LivePoints points = new LivePoints(served.view());
    List<Route> routes = new ArrayList<>(points.routes());
    routes.add(CommandRoute.of(served.gate()));
    routes.add(OpenApiRoute.of());
    routes.addAll(OverviewRoutes.of(served, isDemo));
    routes.addAll(RecordRoutes.of(served));
    routes.addAll(SettingsRoutes.of(served));
    routes.addAll(more);
    WebServer server = WebServer.start(settings, served.accounts(), served.dataDir(), routes);
    server.every(LivePoints.ROUND, points::round);
    return new WebService(server);
  }

  /** Such as {@code http://127.0.0.1:8080}. */
  public URI address() {
    return server.address();
  }

  public List<Route> routes() {
    return server.routes();
  }

  @Override
  public void close() {
    server.close();
  }
}
