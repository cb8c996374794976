package dev.wetwell.hmi.web.route;

import dev.wetwell.hmi.account.Role;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;

/**
 * One route of the API. The server has checked the caller before the handler runs.
 *
 * @param needs a viewer's route is also open to anybody where the file says {@code anonymous: read}
 */
public record Route(HandlerType method, String path, Role needs, Handler handler) {

  public static Route get(String path, Handler handler) {
    return new Route(HandlerType.GET, path, Role.VIEWER, handler);
  }

  public static Route post(String path, Role needs, Handler handler) {
    return new Route(HandlerType.POST, path, needs, handler);
  }
}
