package dev.wetwell.hmi.acceptance;

import com.google.gson.JsonObject;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.event.Event;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.acceptance.Acceptance.NotNow;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.JsonFields;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import java.util.List;

/** The acceptance test's part of the API. */
final class AcceptanceRoutes {
  static final int MAX_TEXT = 500;
  private static final String PATH = "/api/v1/acceptance";

  private final Acceptance acceptance;
  private final ServedStation served;
  private final StepActions actions;

  /** Gives what was done. */
  @FunctionalInterface
  private interface Work {
    String run(String who, JsonFields given) throws BadInput, NotNow;
  }

  AcceptanceRoutes(Acceptance acceptance, ServedStation served) {
    this.acceptance = acceptance;
    this.served = served;
    actions = new StepActions(acceptance, served);
  }

  List<Route> all() {
    return List.of(
        Route.get(
            PATH,
            ctx -> {
              awaitStore();
              Exchange.json(ctx, AcceptanceJson.of(acceptance, Exchange.audience(ctx)));
            }),
        job("/begin", Event.Kind.COMMAND, this::begin, "people"),
        job(
            "/step",
            Event.Kind.COMMAND,
            (who, given) -> actions.carryOut(who, number(given), given),
            "test",
            "step",
            "action",
            "check",
            "note",
            "level",
            "age"),
        job("/end", Event.Kind.TEST, this::end, "test", "remarks"),
        Route.get(PATH + "/record", this::print));
  }

  /** What somebody typed, on one line; empty if nothing. */
  static String note(JsonFields given, String key) throws BadInput {
    String text = given.has(key) ? given.text(key, MAX_TEXT) : "";
    return Words.shown(text.replaceAll("[\\h\\v]+", " ").strip(), MAX_TEXT);
  }

  private String begin(String who, JsonFields given) throws BadInput, NotNow {
    AcceptanceRecord test = acceptance.begin(who, note(given, "people"));
    return "acceptance test %d begun, with %d steps".formatted(test.number(), test.steps().size());
  }

  private String end(String who, JsonFields given) throws BadInput, NotNow {
    AcceptanceRecord test = acceptance.end(number(given), who, note(given, "remarks"));
    return "site acceptance test %d ended. %s. %s"
        .formatted(test.number(), test.verdict().words, test.tally());
  }

  private Route job(String path, Event.Kind kind, Work work, String... keys) {
    return Route.post(
        PATH + path,
        Role.OPERATOR,
        ctx -> {
          JsonObject body = Exchange.body(ctx);
          Caller caller = Exchange.caller(ctx);
          awaitStore();
          CommandGate.Job job = () -> saved(work, caller.who(), JsonFields.of(body, keys));
          Exchange.reply(
              ctx,
              served
                  .gate()
                  .carryOutJob(caller, Role.OPERATOR, "work on the acceptance test", kind, job));
        });
  }

  private CommandResult saved(Work work, String who, JsonFields given) throws BadInput {
    try {
      String done = work.run(who, given);
      return acceptance.store().awaitSaved()
          ? new CommandResult(Outcome.DONE, done)
          : new CommandResult(
              Outcome.DONE_UNSAVED, done + " (not yet saved: a restart may lose it)");
    } catch (NotNow e) {
      return new CommandResult(Outcome.REFUSED, String.valueOf(e.getMessage()));
    }
  }

  private void print(Context ctx) throws Refusal {
    awaitStore();
    String asked = ctx.queryParam("test");
    AcceptanceRecord test =
        acceptance.store().all().stream()
            .filter(each -> String.valueOf(each.number()).equals(asked))
            .findFirst()
            .orElse(null);
    if (asked != null && test == null) {
      throw new Refusal(404, "there is no test " + Words.quoted(asked));
    }
    StationSettings station = served.file().settings();
    String html;
    if (Exchange.audience(ctx) == Audience.ANONYMOUS) {
      html = RecordPage.withheld(station);
    } else if (test == null) {
      Entry nobody = Entry.at(served.view().snapshot().time(), null, "");
      html = RecordPage.checklist(acceptance.blank(nobody));
    } else {
      html = RecordPage.of(test.isUnderWay() ? test.with(null, acceptance.settings()) : test);
    }
    String name = station.id() + "-acceptance-" + (test == null ? "checklist" : test.number());
    Exchange.printedPage(ctx, name + ".html", html);
  }

  private void awaitStore() throws Refusal {
    if (!acceptance.store().awaitLoaded()) {
      throw new Refusal(503, "the acceptance tests have not been read from the data folder");
    }
  }

  private static int number(JsonFields given) throws BadInput {
    return given.count("test");
  }
}
