package dev.wetwell.hmi.web.server;

import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes every failure {@code {"error": reason}}, with no internal detail. */
final class Errors {
  private static final Logger LOG = LoggerFactory.getLogger(Errors.class);

  private final Set<String> logged = ConcurrentHashMap.newKeySet();

  record Body(String error) {}

  /** For what a handler throws. */
  void answer(Throwable failure, Context ctx, String route) {
    if (ctx.res().isCommitted()) {
      // A download that was cut short must not look whole.
      ConnectionLimiter.cut(WebCaller.of(ctx).endPoint());
    } else if (failure instanceof Refusal refusal) {
      answer(ctx, refusal.status(), String.valueOf(refusal.getMessage()));
    } else if (failure instanceof BadInput bad) {
      answer(ctx, 400, bad.getMessage());
    } else if (failure instanceof HttpResponseException http) {
      answer(ctx, http.getStatus(), reason(http.getStatus()));
    } else if (failure instanceof HttpException http) {
      answer(ctx, http.getCode(), reason(http.getCode()));
    } else {
      // Once, or a client that repeats it could fill the log.
      if (logged.add(route + failure.getClass())) {
        LOG.error("Cannot answer {}", route, failure);
      }
      answer(ctx, 500, "the server failed at this request; its log has the cause");
    }
  }

  static void answer(Context ctx, int status, String reason) {
    if (status == 401) {
      ctx.header("WWW-Authenticate", Authenticator.challenge(ctx));
    }
    ctx.removeHeader("Content-Disposition");
    Exchange.json(ctx.status(status), new Body(reason));
  }

  /** For what Jetty turns away before any route. */
  static boolean turnedAway(Request request, Response response, Callback callback) {
    CrossSiteFilter.protect(response.getHeaders());
    return send(response, callback, response.getStatus(), reason(response.getStatus()));
  }

  static boolean send(Response response, Callback callback, int status, String reason) {
    response.setStatus(status);
    response.getHeaders().put("Content-Type", "application/json");
    Content.Sink.write(response, true, Json.text(new Body(reason)), callback);
    return true;
  }

  private static String reason(int status) {
    return switch (status) {
      case 413 -> "the body is over " + (Exchange.LONGEST_BODY >> 10) + " KiB";
      case 414, 431 ->
          "the address and headers are over " + (WebServer.LONGEST_HEAD >> 10) + " KiB";
      default -> Words.lower(HttpStatus.getMessage(status));
    };
  }
}
