package dev.wetwell.hmi.web;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.reflect.TypeToken;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.Map;

/** Carries commands to the gate, which judges the caller, so that it can record each refusal. */
final class CommandRoute {

  private static final TypeToken<Map<String, Object>> ARGUMENTS = new TypeToken<>() {};

  private CommandRoute() {}

  static Route of(CommandGate gate) {
    return Route.open(
        HandlerType.POST, "/api/v1/commands", ctx -> Exchange.reply(ctx, carryOut(gate, ctx)));
  }

  private static CommandResult carryOut(CommandGate gate, Context ctx) {
    Caller caller = Exchange.caller(ctx);
    try {
      JsonObject body = Exchange.body(ctx);
      return body.remove("command") instanceof JsonPrimitive command && command.isString()
          ? gate.carryOut(caller, command.getAsString(), Json.GSON.fromJson(body, ARGUMENTS))
          : gate.malformed(caller, "the body needs \"command\", as in {\"command\": \"silence\"}");
    } catch (Refusal e) {
      return gate.malformed(caller, String.valueOf(e.getMessage()));
    }
  }
}
