package dev.wetwell.hmi.web.route;

import dev.wetwell.hmi.account.Role;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import org.jspecify.annotations.Nullable;

/**
 * One route of the API. The server has checked the caller before the handler runs.
 *
 * @param needs a viewer's route is also open to anybody where the file says {@code anonymous:
 *     read}; with null it always is
 */
public record Route(HandlerType method, String path, @Nullable Role needs, Handler handler) {

  public static Route get(String path, Handler handler) {
    return new Route(HandlerType.GET, path, Role.VIEWER, handler);
  }

  public static Route post(String path, Role needs, Handler handler) {
    return new Route(HandlerType.POST, path, needs, handler);
  }

  /** For what tells nothing of the station, or judges the caller itself. */
  public static Route open(HandlerType method, String path, Handler handler) {
    return new Route(method, path, null, handler);
  }
}
