package dev.wetwell.hmi.web.server;

import dev.wetwell.hmi.gate.Caller;
import io.javalin.http.Context;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/**
 * Whoever sent a request, for as long as its answer lasts.
 *
 * @param loginValid false once the login has ended
 */
record WebCaller(Caller caller, BooleanSupplier loginValid, EndPoint endPoint) implements Permit {
  private static final String KEY = WebCaller.class.getName();

  static WebCaller arrive(Context ctx, Caller caller, BooleanSupplier loginValid) {
    EndPoint endPoint =
        ServletContextRequest.getServletContextRequest(ctx.req())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
    WebCaller client = new WebCaller(caller, loginValid, endPoint);
    ctx.attribute(KEY, client);
    return client;
  }

  static WebCaller of(Context ctx) {
    return Objects.requireNonNull(ctx.attribute(KEY), "the server admits before it routes");
  }

  @Override
  public boolean isLoggedIn() {
    return caller.role() != null;
  }

  @Override
  public String holder() {
    return caller.who() + " " + caller.from();
  }
}
