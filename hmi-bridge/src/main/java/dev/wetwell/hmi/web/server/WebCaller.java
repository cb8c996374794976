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
 * @param welcome false once the login has ended
 */
record WebCaller(Caller caller, BooleanSupplier welcome, EndPoint line) implements Permit {
  private static final String KEY = WebCaller.class.getName();

  static WebCaller arrive(Context ctx, Caller caller, BooleanSupplier welcome) {
    EndPoint line =
        ServletContextRequest.getServletContextRequest(ctx.req())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
    WebCaller visitor = new WebCaller(caller, welcome, line);
    ctx.attribute(KEY, visitor);
    return visitor;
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
