package dev.wetwell.hmi.web.settings;

import com.google.gson.JsonObject;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Answer;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.rehearsal.Rehearsal;
import dev.wetwell.hmi.rehearsal.RehearsalRun;
import dev.wetwell.hmi.rehearsal.Rehearsals;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;

/** The setpoints: as they stand, as they would be, rehearsed, and applied. */
public final class SettingsRoutes {
  private final ServedStation station;
  private final SetpointsJson sheet;
  private final Rehearsals rehearsals = new Rehearsals(() -> System.nanoTime() / 1_000_000);

  private SettingsRoutes(ServedStation station) {
    this.station = station;
    sheet = new SetpointsJson(station);
  }

  public static List<Route> of(ServedStation station) {
    SettingsRoutes routes = new SettingsRoutes(station);
    return List.of(
        Route.get("/api/v1/settings", ctx -> Exchange.json(ctx, routes.sheet.json())),
        Route.post("/api/v1/settings/preview", Role.ENGINEER, routes::preview),
        Route.post("/api/v1/settings/apply", Role.ENGINEER, routes::apply),
        Route.post("/api/v1/rehearsal/start", Role.ENGINEER, routes::start),
        Route.post("/api/v1/rehearsal/status", Role.ENGINEER, routes::status),
        Route.post("/api/v1/rehearsal/stop", Role.ENGINEER, routes::stop));
  }

  private void preview(Context ctx) throws BadInput, Refusal {
    Exchange.json(ctx, sheet.preview(JsonFields.of(Exchange.body(ctx), "values").values()));
  }

  private void apply(Context ctx) throws BadInput, Refusal {
    JsonFields body = JsonFields.of(Exchange.body(ctx), "values", "revision");
    Answer answer = apply(Exchange.caller(ctx), body.values(), body.text("revision"));
    JsonObject json = new JsonObject();
    json.addProperty("result", answer.text());
    switch (answer.outcome()) {
      case DONE -> Exchange.json(ctx, json);
      case FORBIDDEN -> throw new Refusal(403, answer.text());
      case INVALID -> throw new Refusal(400, answer.text());
      case REFUSED -> throw new Refusal(409, answer.text());
    }
  }

  /** In turn, so that of two engineers who saw the same revision only one gets through. */
  private synchronized Answer apply(Caller caller, Map<String, String> values, String revision) {
    return revision.equals(SetpointsJson.revision(station.view().snapshot().settings()))
        ? station.gate().carryOut(caller, Action.SET_SETPOINTS, Map.of("values", values))
        : station
            .gate()
            .refuse(
                caller,
                Action.SET_SETPOINTS.key(),
                Answer.Outcome.REFUSED,
                "a setpoint was changed meanwhile; look at the differences again");
  }

  private void start(Context ctx) throws BadInput, Refusal {
    Rehearsal rehearsal = RehearsalRequest.read(Exchange.body(ctx), station, sheet);
    JsonObject json = new JsonObject();
    try {
      json.addProperty("id", rehearsals.start(Exchange.caller(ctx).who(), rehearsal).id());
    } catch (Rehearsals.Busy e) {
      throw new Refusal(409, String.valueOf(e.getMessage()));
    }
    json.addProperty("revision", SetpointsJson.revision(rehearsal.inForce()));
    Exchange.json(ctx, json);
  }

  private void status(Context ctx) throws BadInput, Refusal {
    RehearsalJson json = new RehearsalJson(station.file());
    Exchange.json(ctx, json.of(run(ctx).ask()));
  }

  private void stop(Context ctx) throws BadInput, Refusal {
    run(ctx).stop();
    Exchange.json(ctx, new JsonObject());
  }

  private RehearsalRun run(Context ctx) throws BadInput, Refusal {
    return rehearsals
        .find(JsonFields.of(Exchange.body(ctx), "id").text("id"))
        .orElseThrow(
            () ->
                new Refusal(
                    404, "The station keeps only its latest rehearsal, and this is not it"));
  }
}
