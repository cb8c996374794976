package dev.wetwell.hmi.web.route;

import com.google.gson.JsonObject;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.gate.Caller;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What every handler needs of a request and its answer. */
public final class Exchange {
  public static final int LONGEST_BODY = 64 << 10;

  private static final String CALLER = Caller.class.getName();

  private record Reply(String result, String outcome) {}

  private Exchange() {}

  public static Caller caller(Context ctx) {
    return Objects.requireNonNull(ctx.attribute(CALLER), "the server admits before it routes");
  }

  public static Audience audience(Context ctx) {
    return Audience.of(caller(ctx));
  }

  /** For the server alone. */
  public static void admit(Context ctx, Caller caller) {
    ctx.attribute(CALLER, caller);
  }

  /** Whatever its Content-Type says, since {@code curl -d} calls everything a form. */
  public static JsonObject body(Context ctx) throws Refusal {
    try {
      // The server has already received it, and refused a longer one.
      return StrictJson.object(ctx.req().getInputStream().readNBytes(LONGEST_BODY));
    } catch (IOException e) {
      throw new Refusal(400, "the body did not arrive whole");
    }
  }

  /** Answers with a record, or with a map or list of them. */
  public static void json(Context ctx, Object content) {
    ctx.contentType("application/json").result(Json.text(content).getBytes(StandardCharsets.UTF_8));
  }

  /** Answers with a page to print or save. It holds its own styles, and may load or run nothing. */
  public static void printedPage(Context ctx, String fileName, String html) {
    ctx.header(
            "Content-Security-Policy",
            "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none';"
                + " frame-ancestors 'none'")
        .header(
            "Content-Disposition",
            "inline; filename=\"" + fileName.replaceAll("[^\\w.-]", "_") + "\"")
        .contentType("text/html; charset=utf-8")
        .result(html.getBytes(StandardCharsets.UTF_8));
  }

  /** Answers a request with a command's result. */
  public static void reply(Context ctx, CommandResult result) throws Refusal {
    int status =
        switch (result.outcome()) {
          case DONE, DONE_UNSAVED, PENDING, PARTLY_DONE -> 200;
          case INVALID -> 400;
          case FORBIDDEN -> caller(ctx).role() == null ? 401 : 403;
          case REFUSED -> 409;
          case UNKNOWN -> 504;
        };
    if (!result.carriedOut()) {
      throw new Refusal(status, result.text());
    }
    json(ctx, new Reply(result.text(), result.outcome().key()));
  }
}
