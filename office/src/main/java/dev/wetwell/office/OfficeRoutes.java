package dev.wetwell.office;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.Assets;
import dev.wetwell.hmi.web.server.EventStreams;
import dev.wetwell.office.fleet.Fleet;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The office's page and API. */
record OfficeRoutes(
    Fleet fleet,
    BrokerMonitor broker,
    RemoteCommands orders,
    EventStreams streams,
    Supplier<JsonObject> health) {
  private static final Logger LOG = LoggerFactory.getLogger(OfficeRoutes.class);
  private static final String API = "/api/v1/office/";

  private interface StationAction {
    String carryOut(JsonObject body, String who) throws Refusal, InterruptedException;
  }

  List<Route> all() {
    return List.of(
        Assets.route("/", "/dev/wetwell/hmi/web/page/office/index.html"),
        Assets.route("/api/v1/openapi.yaml", "/dev/wetwell/office/openapi.yaml"),
        Route.open(HandlerType.GET, "/health", this::tellHealth),
        Route.get(API + "stations", this::tellStations),
        Route.get(API + "stream", streams::join),
        deed("acknowledge", Role.OPERATOR, this::acknowledge),
        deed(
            "acknowledge-silence",
            Role.OPERATOR,
            (body, who) -> {
              fleet.acknowledgeSilence(id(body, "station"));
              return "the silence is acknowledged";
            }),
        deed(
            "acknowledge-broker",
            Role.OPERATOR,
            (body, who) -> {
              broker.acknowledge();
              return "the loss of the broker is acknowledged";
            }),
        deed(
            "forget",
            Role.ENGINEER,
            (body, who) -> {
              fleet.forget(id(body, "station"));
              return "the station is forgotten";
            }));
  }

  private String acknowledge(JsonObject body, String who) throws Refusal, InterruptedException {
    String station = id(body, "station");
    String alarm = id(body, "alarm");
    fleet.checkTakesCommands(station);
    return orders.acknowledge(station, alarm, who);
  }

  private void tellStations(Context ctx) {
    JsonObject json = health.get();
    json.add("stations", fleet.worstFirst());
    Exchange.json(ctx, json);
  }

  private void tellHealth(Context ctx) throws Refusal {
    if (!broker.json().get("connected").getAsBoolean()) {
      throw new Refusal(503, "the office has no link to its broker");
    }
    JsonObject json = new JsonObject();
    json.addProperty("status", "ok");
    Exchange.json(ctx, json);
  }

  private static Route deed(String name, Role needs, StationAction deed) {
    return Route.post(
        API + name,
        needs,
        ctx -> {
          Caller caller = Exchange.caller(ctx);
          JsonObject body = Exchange.body(ctx);
          String what = caller.who() + " (" + caller.from() + "): " + name + subjects(body);
          JsonObject json = new JsonObject();
          try {
            json.addProperty("result", deed.carryOut(body, caller.who()));
          } catch (Refusal e) {
            // One that got no answer may yet have acted.
            LOG.info("{}: {}", what, e.getMessage());
            throw e;
          }
          LOG.info("{}", what);
          Exchange.json(ctx, json);
        });
  }

  private static String subjects(JsonObject body) {
    return Stream.of("station", "alarm")
        .filter(body::has)
        .map(key -> " " + Words.shown(body.get(key).toString()))
        .collect(Collectors.joining());
  }

  private static String id(JsonObject body, String key) throws Refusal {
    if (body.get(key) instanceof JsonPrimitive value
        && value.isString()
        && value.getAsString().matches("[\\w.-]{1,80}")) {
      return value.getAsString();
    }
    throw new Refusal(400, "the body needs \"" + key + "\", with its id as text");
  }
}
