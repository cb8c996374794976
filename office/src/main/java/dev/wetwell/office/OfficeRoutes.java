package dev.wetwell.office;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.Parameter;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.Assets;
import dev.wetwell.hmi.web.server.EventStreams;
import dev.wetwell.office.fleet.Fleet;
import dev.wetwell.office.fleet.StationSummary;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The office's page and API. */
record OfficeRoutes(
    Fleet fleet,
    BrokerMonitor broker,
    RemoteCommands commands,
    EventStreams streams,
    Supplier<Health> health) {
  private static final Logger LOG = LoggerFactory.getLogger(OfficeRoutes.class);
  private static final String API = "/api/v1/office/";

  record Health(
      String time, String name, BrokerMonitor.Status broker, List<String> problems, long ignored) {
    Health seenBy(Audience audience) {
      String cause = broker.cause() == null ? null : audience.cause(broker.cause());
      List<String> untold =
          problems.isEmpty() ? List.of() : List.of("The office has a problem. Log in to see it.");
      return new Health(
          time,
          name,
          new BrokerMonitor.Status(broker.connected(), cause, broker.unacknowledged()),
          audience.sees(problems, untold),
          ignored);
    }
  }

  private interface StationAction {
    String carryOut(JsonObject body, String who) throws Refusal, InterruptedException;
  }

  List<Route> all() {
    return List.of(
        Assets.route("/", "/dev/wetwell/hmi/web/page/office/index.html"),
        Assets.route("/api/v1/openapi.yaml", "/dev/wetwell/office/openapi.yaml"),
        Route.open(HandlerType.GET, "/health", this::answerHealth),
        Route.get(API + "stations", this::answerStations),
        Route.get(API + "stream", streams::join),
        post("acknowledge", Role.OPERATOR, this::acknowledge),
        post(
            "acknowledge-silence",
            Role.OPERATOR,
            (body, who) -> {
              fleet.acknowledgeSilence(id(body, "station"));
              return "the silence is acknowledged";
            }),
        post(
            "acknowledge-broker",
            Role.OPERATOR,
            (body, who) -> {
              broker.acknowledge();
              return "the loss of the broker is acknowledged";
            }),
        post(
            "acknowledge-duplicate",
            Role.OPERATOR,
            (body, who) -> {
              fleet.acknowledgeDuplicate(id(body, "station"));
              return "the duplicate id is acknowledged";
            }),
        post(
            "retire",
            Role.ENGINEER,
            (body, who) -> {
              fleet.retire(id(body, "station"), true);
              return "the station is retired, and its silence is notified to nobody";
            }),
        post(
            "reinstate",
            Role.ENGINEER,
            (body, who) -> {
              fleet.retire(id(body, "station"), false);
              return "the station is watched again";
            }),
        post(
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
    String comment = comment(body);
    fleet.checkTakesCommands(station);
    return commands.acknowledge(station, alarm, who, comment);
  }

  private static String comment(JsonObject body) throws Refusal {
    if (!body.has("comment")) {
      return "";
    }
    if (body.get("comment") instanceof JsonPrimitive value
        && value.isString()
        && value.getAsString().length() <= Parameter.MAX_TEXT_LENGTH) {
      return value.getAsString();
    }
    throw new Refusal(
        400, "a comment is text of at most " + Parameter.MAX_TEXT_LENGTH + " characters");
  }

  private void answerStations(Context ctx) {
    Audience audience = Exchange.audience(ctx);
    JsonObject json = Json.tree(health.get().seenBy(audience)).getAsJsonObject();
    json.add(
        "stations",
        Json.tree(fleet.worstFirst().stream().map(each -> shown(each, audience)).toList()));
    Exchange.json(ctx, json);
  }

  /** As the stream gives them, by id. One that is gone is null. */
  static JsonObject shown(
      Map<String, ? extends @Nullable StationSummary> stations, Audience audience) {
    JsonObject json = new JsonObject();
    stations.forEach((id, each) -> json.add(id, each == null ? null : shown(each, audience)));
    return json;
  }

  private static JsonObject shown(StationSummary station, Audience audience) {
    JsonObject json = Json.tree(station).getAsJsonObject();
    json.addProperty("page", audience.address(station.page()));
    json.addProperty("maintenance_notes", audience.sees(station.maintenanceNotes(), ""));
    return json;
  }

  private void answerHealth(Context ctx) throws Refusal {
    if (!broker.status().connected()) {
      throw new Refusal(503, "the office has no link to its broker");
    }
    Exchange.json(ctx, Map.of("status", "ok"));
  }

  private static Route post(String name, Role needs, StationAction action) {
    return Route.post(
        API + name,
        needs,
        ctx -> {
          Caller caller = Exchange.caller(ctx);
          JsonObject body = Exchange.body(ctx);
          String what = caller.who() + " (" + caller.from() + "): " + name + subjects(body);
          try {
            Exchange.json(ctx, Map.of("result", action.carryOut(body, caller.who())));
          } catch (Refusal e) {
            // One that got no answer may yet have acted.
            LOG.info("{}: {}", what, e.getMessage());
            throw e;
          }
          LOG.info("{}", what);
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
