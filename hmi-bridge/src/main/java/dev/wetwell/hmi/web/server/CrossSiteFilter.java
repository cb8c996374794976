package dev.wetwell.hmi.web.server;

import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.foundation.text.Words;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Keeps other sites from acting through an operator's browser. It sees every request first. */
final class CrossSiteFilter extends Handler.Wrapper {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " font-src 'self'; connect-src 'self'; manifest-src 'self'; base-uri 'none';"
          + " form-action 'self'; frame-ancestors 'none'";
  private static final Pattern IP_ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+(%[\\w.-]+)?]");

  private final Set<String> names;

  CrossSiteFilter(WebSettings settings, Handler next) {
    super(next);
    names =
        Stream.concat(Stream.of("localhost", settings.host()), settings.hosts().stream())
            .map(CrossSiteFilter::plain)
            .collect(Collectors.toUnmodifiableSet());
  }

  static void protect(HttpFields.Mutable headers) {
    headers.put("Content-Security-Policy", POLICY);
    headers.put("X-Frame-Options", "DENY");
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Referrer-Policy", "no-referrer");
    headers.put("Cross-Origin-Resource-Policy", "same-origin");
    headers.put("Cache-Control", "no-store");
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    protect(response.getHeaders());
    // Another site's name can be made to resolve to this station, but an address cannot.
    String host = request.getHttpURI().getHost();
    if (host != null && !IP_ADDRESS.matcher(host).matches() && !names.contains(plain(host))) {
      return Errors.send(
          response,
          callback,
          403,
          "this server does not answer to the name "
              + Words.quoted(host)
              + "; use its IP address, or add the name to web.hosts");
    }
    boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    if (!reads && isFromAnotherSite(request.getHeaders())) {
      return Errors.send(response, callback, 403, "another site's page sent this request");
    }
    // Any site may ask for a WebSocket, with the operator's cookie.
    if (request.getHeaders().contains(HttpHeader.UPGRADE, "websocket")) {
      return Errors.send(response, callback, 404, "this server has no WebSocket");
    }
    return super.handle(request, response, callback);
  }

  /** It goes by what a browser adds and a page cannot forge, whatever the credentials. */
  private static boolean isFromAnotherSite(HttpFields headers) {
    String site = headers.get("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    // Over plain HTTP a browser sends only these. A program sends neither.
    String origin = headers.get("Origin");
    String page = origin != null ? origin : headers.get("Referer");
    if (page == null) {
      return false;
    }
    // Some browsers hide the origin where no referrer is sent. No other site may add this header.
    if (page.equals("null")) {
      return !headers.contains("X-Requested-With");
    }
    String[] parts = page.split("/", 4);
    return parts.length < 3
        || !parts[2].equalsIgnoreCase(Objects.requireNonNullElse(headers.get("Host"), "/"));
  }

  private static String plain(String name) {
    return Words.lower(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
  }
}
