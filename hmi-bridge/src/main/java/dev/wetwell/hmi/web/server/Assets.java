package dev.wetwell.hmi.web.server;

import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** The page's files. They hold nothing of a station, so they need no login. */
public final class Assets {
  private static final String PAGE = "/dev/wetwell/hmi/web/page";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "/", PAGE + "/index.html",
          "/vendor/uPlot.esm.js", UPLOT + "uPlot.esm.js",
          "/vendor/uPlot.min.css", UPLOT + "uPlot.min.css");
  private static final Pattern PLAIN_PATH = Pattern.compile("(/[\\w-][\\w.-]{0,63}){1,6}");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "json", "application/json",
          "webmanifest", "application/manifest+json",
          "yaml", "application/yaml",
          "svg", "image/svg+xml",
          "png", "image/png",
          "ico", "image/x-icon");

  private Assets() {}

  /** Serves one resource of the class path. At {@code /} it takes the place of the page. */
  public static Route route(String path, String resource) {
    return Route.open(HandlerType.GET, path, ctx -> send(ctx, resource));
  }

  static void serve(Context ctx) throws Refusal, IOException {
    String path = ctx.path();
    if (!ELSEWHERE.containsKey(path) && !PLAIN_PATH.matcher(path).matches()) {
      throw nothingAt(ctx);
    }
    send(ctx, ELSEWHERE.getOrDefault(path, PAGE + path));
  }

  static Refusal nothingAt(Context ctx) {
    return new Refusal(404, "there is nothing at " + Words.quoted(ctx.path()));
  }

  private static void send(Context ctx, String resource) throws Refusal, IOException {
    String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
    byte[] content;
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (type == null || in == null) {
        throw nothingAt(ctx);
      }
      content = in.readAllBytes();
    }
    CRC32C sum = new CRC32C();
    sum.update(content);
    String tag = "W/\"%x-%x\"".formatted(content.length, sum.getValue());
    // Asked after each time, so that an upgrade never leaves a browser with a mix of versions.
    ctx.header("Cache-Control", "no-cache").header("ETag", tag).contentType(type);
    if (tag.equals(ctx.header("If-None-Match"))) {
      ctx.status(304);
    } else {
      ctx.result(content);
    }
  }
}
