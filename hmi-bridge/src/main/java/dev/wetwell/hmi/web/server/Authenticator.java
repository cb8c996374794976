package dev.wetwell.hmi.web.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.account.Account;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.account.Login;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds out who is calling, by HTTP Basic or the page's cookie, and whether they may. */
final class Authenticator {
  private static final String PROTOCOL = "HTTP";
  private static final String LOGIN = "/api/v1/login";
  private static final String KEY = Authenticator.class.getName();
  private static final String BASIC = "Basic ";

  private final Accounts accounts;
  private final boolean anybodyMayRead;
  private final Sessions sessions;

  record Session(@Nullable String name, @Nullable Role role, boolean anonymousRead) {}

  Authenticator(Accounts accounts, boolean anybodyMayRead) {
    this.accounts = accounts;
    this.anybodyMayRead = anybodyMayRead;
    sessions = new Sessions(accounts::isCurrent, Worker::nowMs);
  }

  List<Route> routes() {
    return List.of(
        Route.open(HandlerType.GET, "/api/v1/session", ctx -> answer(ctx, Exchange.caller(ctx))),
        Route.open(HandlerType.POST, LOGIN, this::logIn),
        Route.open(HandlerType.POST, "/api/v1/logout", this::logOut));
  }

  WebCaller admit(Context ctx, Route route) throws Refusal {
    // An old password that a browser still sends must not stand in the way of the new one.
    WebCaller client = route.path().equals(LOGIN) ? anonymous(ctx) : identify(ctx);
    Caller caller = client.caller();
    Role needs = route.needs();
    if (needs == null || caller.may(needs) || (needs == Role.VIEWER && anybodyMayRead)) {
      Exchange.admit(ctx, caller);
      ctx.attribute(KEY, this);
      return client;
    }
    throw new Refusal(caller.role() == null ? 401 : 403, caller.whyNot(needs));
  }

  /** The one that admitted this request. */
  static Authenticator of(Context ctx) {
    return Objects.requireNonNull(ctx.attribute(KEY), "the server admits before it routes");
  }

  /** Asks the caller's own password of them again, which counts as a login. */
  Login reconfirm(Context ctx, String password) {
    return accounts.logIn(Exchange.caller(ctx).who(), password, PROTOCOL, address(ctx));
  }

  /** After a change of the account with this name. */
  void endSessions(String name) {
    sessions.endAllOf(name);
  }

  /** Gives a caller who came with a cookie a new one, for their account as it is now. */
  void renewSession(Context ctx, Account changed) {
    if (ctx.header("Authorization") == null) {
      setCookie(ctx, sessions.begin(changed));
    }
  }

  /** It also sets the answer's Retry-After. */
  static Refusal tooMany(Context ctx, long waitMs) {
    long seconds = (waitMs + 999) / 1000;
    ctx.header("Retry-After", Long.toString(seconds));
    return new Refusal(429, "too many attempts; try again in " + seconds + " s");
  }

  /** Some libraries send a password only when asked for Basic. A browser would open its own box. */
  static String challenge(Context ctx) {
    boolean browser =
        ctx.header("X-Requested-With") != null
            || ctx.header("Accept-Language") != null
            || "text/event-stream".equals(ctx.header("Accept"))
            || ctx.path().equals(LOGIN);
    return browser ? "Cookie realm=\"Wetwell\"" : "Basic realm=\"Wetwell\", charset=\"UTF-8\"";
  }

  private WebCaller identify(Context ctx) throws Refusal {
    String authorization = ctx.header("Authorization");
    if (authorization != null) {
      String[] pair = basic(authorization);
      Account account = verify(ctx, pair[0], pair[1]);
      return WebCaller.arrive(
          ctx, Caller.of(account, from(ctx)), () -> accounts.isCurrent(account));
    }
    String token = token(ctx);
    Account account = sessions.use(token).orElse(null);
    return account == null
        ? anonymous(ctx)
        : WebCaller.arrive(
            ctx, Caller.of(account, from(ctx)), () -> sessions.use(token).isPresent());
  }

  private static WebCaller anonymous(Context ctx) {
    return WebCaller.arrive(ctx, Caller.anonymous(from(ctx)), () -> true);
  }

  private static String[] basic(String authorization) throws Refusal {
    try {
      if (authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
        byte[] bytes = Base64.getDecoder().decode(authorization.substring(BASIC.length()).strip());
        String[] pair = text(bytes).split(":", 2);
        if (pair.length == 2) {
          return pair;
        }
      }
    } catch (IllegalArgumentException e) {
      // Told below.
    }
    throw new Refusal(401, "the Authorization header is not HTTP Basic with a name and a password");
  }

  /** Python's requests sends Latin-1. */
  private static String text(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }

  private Account verify(Context ctx, String name, String password) throws Refusal {
    Login login = accounts.logIn(name, password, PROTOCOL, address(ctx));
    if (login instanceof Login.Granted granted) {
      return granted.account();
    }
    if (login instanceof Login.Unavailable) {
      throw new Refusal(
          401, "nobody can log in, as the accounts' file is damaged, gone or unreadable");
    }
    if (login instanceof Login.Throttled throttled) {
      throw tooMany(ctx, throttled.waitMs());
    }
    throw new Refusal(
        401,
        accounts.isEmpty()
            ? "there is no account yet; make one with: wetwell user add"
            : "wrong name or password");
  }

  private void logIn(Context ctx) throws Refusal {
    JsonObject body = Exchange.body(ctx);
    // A phone's keyboard puts a space after a word that it has completed.
    Account account = verify(ctx, field(body, "name").strip(), field(body, "password"));
    sessions.end(token(ctx));
    setCookie(ctx, sessions.begin(account));
    answer(ctx, Caller.of(account, from(ctx)));
  }

  private void logOut(Context ctx) {
    sessions.end(token(ctx));
    setCookie(ctx, null);
    answer(ctx, Caller.anonymous(from(ctx)));
  }

  private static String field(JsonObject body, String key) throws Refusal {
    if (body.get(key) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw new Refusal(400, "a login needs \"" + key + "\", as text");
  }

  private void answer(Context ctx, Caller caller) {
    String name = caller.role() == null ? null : caller.who();
    Exchange.json(ctx, new Session(name, caller.role(), anybodyMayRead));
  }

  private static void setCookie(Context ctx, @Nullable String token) {
    boolean secure =
        ctx.req().isSecure() || Objects.toString(ctx.header("Origin")).startsWith("https://");
    ctx.header(
        "Set-Cookie",
        cookieName(ctx)
            + (token == null ? "=; Max-Age=0" : "=" + token)
            + "; Path=/; HttpOnly; SameSite=Strict"
            + (secure ? "; Secure" : ""));
  }

  private static String token(Context ctx) {
    return Objects.requireNonNullElse(ctx.cookie(cookieName(ctx)), "");
  }

  /** Cookies ignore ports, and one router may forward a port to each of several stations. */
  private static String cookieName(Context ctx) {
    return "wetwell-" + ctx.req().getServerPort();
  }

  private static String from(Context ctx) {
    return PROTOCOL + " " + address(ctx);
  }

  private static String address(Context ctx) {
    return ctx.req().getRemoteAddr().replaceAll("[\\[\\]]", "");
  }
}
