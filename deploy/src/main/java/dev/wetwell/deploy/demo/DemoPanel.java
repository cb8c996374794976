package dev.wetwell.deploy.demo;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hydraulics.plant.InjectedFault;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The faults that are on: the page's threads switch them, and the plant's thread reads them. */
public final class DemoPanel {
  private static final String PATH = "/api/v1/demo";

  private final Set<DemoFault> on = ConcurrentHashMap.newKeySet();

  public List<Route> routes() {
    return List.of(
        new Route(HandlerType.GET, PATH, Role.OPERATOR, ctx -> Exchange.json(ctx, json())),
        Route.post(PATH, Role.OPERATOR, this::set));
  }

  boolean hasStorm() {
    return on.contains(DemoFault.STORM);
  }

  List<InjectedFault> injectedFaults() {
    return on.stream().flatMap(fault -> fault.injectedFault().stream()).toList();
  }

  private void set(Context ctx) throws BadInput, Refusal {
    JsonObject body = Exchange.body(ctx);
    List<String> keys = Stream.of(DemoFault.values()).map(DemoFault::key).toList();
    DemoFault fault =
        Stream.of(DemoFault.values())
            .filter(each -> new JsonPrimitive(each.key()).equals(body.get("trouble")))
            .findFirst()
            .orElseThrow(() -> new BadInput("trouble: expected " + Words.either(keys)));
    if (!(body.get("on") instanceof JsonPrimitive wanted && wanted.isBoolean())) {
      throw new BadInput("on: expected true or false");
    }
    if (wanted.getAsBoolean()) {
      on.add(fault);
    } else {
      on.remove(fault);
    }
    Exchange.json(ctx, json());
  }

  private record Switch(String id, boolean on, String cause, String mend, String effect) {}

  private JsonElement json() {
    return Json.tree(
        Map.of(
            "troubles",
            Stream.of(DemoFault.values())
                .map(
                    each ->
                        new Switch(
                            each.key(), on.contains(each), each.cause, each.mend, each.effect))
                .toList()));
  }
}
