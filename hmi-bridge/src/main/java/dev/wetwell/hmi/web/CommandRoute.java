package dev.wetwell.hmi.web;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.reflect.TypeToken;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Answer;
import dev.wetwell.hmi.gate.Answer.Outcome;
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
  private static final Gson GSON = new Gson();
  private static final TypeToken<Map<String, Object>> ARGUMENTS = new TypeToken<>() {};

  private CommandRoute() {}

  static Route of(CommandGate gate) {
    return Route.open(HandlerType.POST, "/api/v1/commands", ctx -> reply(ctx, ask(gate, ctx)));
  }

  private static Answer ask(CommandGate gate, Context ctx) {
    Caller caller = Exchange.caller(ctx);
    try {
      JsonObject body = Exchange.body(ctx);
      if (body.remove("command") instanceof JsonPrimitive command && command.isString()) {
        return gate.carryOut(caller, command.getAsString(), GSON.fromJson(body, ARGUMENTS));
      }
      throw new Refusal(400, "the body needs \"command\", as in {\"command\": \"silence\"}");
    } catch (Refusal malformed) {
      // Whoever may give no command at all hears that first.
      return caller.may(Role.OPERATOR)
          ? gate.refuse(
              caller, "a command", Outcome.INVALID, String.valueOf(malformed.getMessage()))
          : gate.carryOut(caller, "", Map.of());
    }
  }

  private static void reply(Context ctx, Answer answer) throws Refusal {
    int status =
        switch (answer.outcome()) {
          case DONE -> 200;
          case INVALID -> 400;
          case FORBIDDEN -> Exchange.caller(ctx).role() == null ? 401 : 403;
          case REFUSED -> 409;
        };
    if (!answer.isDone()) {
      throw new Refusal(status, answer.text());
    }
    JsonObject json = new JsonObject();
    json.addProperty("result", answer.text());
    Exchange.json(ctx, json);
  }
}
