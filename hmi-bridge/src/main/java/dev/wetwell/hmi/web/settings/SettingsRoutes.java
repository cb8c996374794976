package dev.wetwell.hmi.web.settings;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.rehearsal.Rehearsal;
import dev.wetwell.hmi.rehearsal.RehearsalRun;
import dev.wetwell.hmi.rehearsal.Rehearsals;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.JsonFields;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;

/** The setpoints: as they stand, as they would be, rehearsed, and applied. */
public final class SettingsRoutes {
  private final ServedStation station;
  private final SetpointsJson setpoints;
  private final Rehearsals rehearsals = new Rehearsals(Worker::nowMs);

  record Started(String id, String revision) {}

  private SettingsRoutes(ServedStation station) {
    this.station = station;
    setpoints = new SetpointsJson(station);
  }

  public static List<Route> of(ServedStation station) {
    SettingsRoutes routes = new SettingsRoutes(station);
    return List.of(
        Route.get(
            "/api/v1/settings",
            ctx -> Exchange.json(ctx, routes.setpoints.table(Exchange.audience(ctx)))),
        Route.post("/api/v1/settings/preview", Role.ENGINEER, routes::preview),
        Route.post("/api/v1/settings/apply", Role.ENGINEER, routes::apply),
        Route.post("/api/v1/rehearsal/start", Role.ENGINEER, routes::start),
        Route.post("/api/v1/rehearsal/status", Role.ENGINEER, routes::status),
        Route.post("/api/v1/rehearsal/stop", Role.ENGINEER, routes::stop));
  }

  private void preview(Context ctx) throws BadInput, Refusal {
    Exchange.json(ctx, setpoints.preview(JsonFields.of(Exchange.body(ctx), "values").values()));
  }

  private void apply(Context ctx) throws BadInput, Refusal {
    JsonFields body = JsonFields.of(Exchange.body(ctx), "values", "revision");
    Exchange.reply(ctx, apply(Exchange.caller(ctx), body.values(), body.text("revision")));
  }

  /** In turn, so that of two engineers who saw the same revision only one gets through. */
  private synchronized CommandResult apply(
      Caller caller, Map<String, String> values, String revision) {
    Action action = Action.SET_SETPOINTS;
    StationSettings now = station.view().snapshot().settings();
    if (revision.equals(SetpointsJson.revision(now))) {
      // Another protocol's change may still come first, which only control can tell.
      Map<String, String> seen = setpoints.formatted(values.keySet(), now);
      return station.gate().carryOut(caller, action.with(Map.of("values", values, "seen", seen)));
    }
    String why = "a setpoint was changed meanwhile; look at the differences again";
    return station.gate().refuse(caller, action.key(), CommandResult.Outcome.REFUSED, why);
  }

  private void start(Context ctx) throws BadInput, Refusal {
    Rehearsal rehearsal = RehearsalRequest.read(Exchange.body(ctx), station, setpoints);
    try {
      String id = rehearsals.start(Exchange.caller(ctx).who(), rehearsal).id();
      Exchange.json(ctx, new Started(id, SetpointsJson.revision(rehearsal.inForce())));
    } catch (Rehearsals.Busy e) {
      throw new Refusal(409, String.valueOf(e.getMessage()));
    }
  }

  private void status(Context ctx) throws BadInput, Refusal {
    RehearsalJson json = new RehearsalJson(station.file());
    Exchange.json(ctx, json.of(run(ctx).ask()));
  }

  private void stop(Context ctx) throws BadInput, Refusal {
    run(ctx).stop();
    Exchange.json(ctx, Map.of());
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
