package dev.wetwell.hmi.acceptance;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.acceptance.Acceptance.NotNow;
import dev.wetwell.hmi.acceptance.ChecklistStep.Offer;
import dev.wetwell.hmi.acceptance.StepRecord.Check;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.acceptance.StepRecord.Status;
import dev.wetwell.hmi.acceptance.StepRecord.Witness;
import dev.wetwell.hmi.notify.Notifications;
import dev.wetwell.hmi.notify.TestMessage;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.JsonFields;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What people can do to a step. */
final class StepActions {
  /** Each is named in a request by its word. */
  enum Verb {
    CONFIRM,
    FAIL,
    SKIP,
    AGAIN,
    SEND_TEST
  }

  private final Acceptance acceptance;
  private final ServedStation served;
  private final Set<String> sending = ConcurrentHashMap.newKeySet();

  StepActions(Acceptance acceptance, ServedStation served) {
    this.acceptance = acceptance;
    this.served = served;
  }

  /** Gives what was done, for the journal. */
  String carryOut(String who, int test, JsonFields given) throws BadInput, NotNow {
    List<String> words = Stream.of(Verb.values()).map(Json::word).toList();
    Verb verb = Verb.values()[words.indexOf(given.oneOf("action", words))];
    String note = AcceptanceRoutes.note(given, "note");
    if (note.isEmpty() && (verb == Verb.FAIL || verb == Verb.SKIP)) {
      throw new BadInput("note: give the reason");
    }
    StepRecord done =
        acceptance.change(
            test,
            given.text("step", AcceptanceRoutes.MAX_TEXT),
            (step, plan, now) -> {
              Entry entry = Entry.at(now, who, note);
              return switch (verb) {
                case CONFIRM -> confirmed(step, plan, entry, given);
                case FAIL -> failed(step, entry);
                case SKIP -> skipped(step, entry);
                case AGAIN ->
                    step.again(
                        plan.blank(served.file().wiring()),
                        now,
                        who,
                        "Begun again" + (note.isEmpty() ? "" : " (" + note + ")"));
                case SEND_TEST -> sent(test, step, plan);
              };
            });
    String what =
        switch (verb) {
          case CONFIRM ->
              done.failed() != null
                  ? done.outcome()
                  : "had a check confirmed: \""
                      + check(done, given).text()
                      + "\""
                      + evidence(check(done, given));
          case FAIL, SKIP -> done.outcome();
          case AGAIN -> "was begun again";
          case SEND_TEST -> "has a test message on its way";
        };
    return "acceptance test " + test + ": step \"" + done.title() + "\" " + what;
  }

  private StepRecord confirmed(StepRecord step, ChecklistStep plan, Entry entry, JsonFields given)
      throws BadInput, NotNow {
    Check check = check(step, given);
    if (check.by() == Witness.WETWELL) {
      throw new BadInput("only Wetwell ticks this check, when it sees it happen");
    }
    mustBeOpen(step);
    if (!step.isDue(check)) {
      throw new NotNow(
          check.tick() != null ? "it is confirmed already" : "the checks above it come first");
    }
    if (check.by() == Witness.PERSON) {
      return step.ticked(check, entry, null);
    }
    double tapeM = given.quantity("level", Quantity.LENGTH);
    double ageMs = given.has("age") ? 1000 * given.quantity("age", Quantity.DURATION) : 0;
    if (ageMs > TapeReadings.MAX_AGE_MS) {
      throw given.wrong("age", "at most " + Durations.show(TapeReadings.MAX_AGE_MS));
    }
    double readM = acceptance.readingM(plan.subject, Math.round(ageMs));
    if (Double.isNaN(readM)) {
      throw new NotNow(
          plan.subject + " gave no real reading: it has failed, or the level is simulated");
    }
    return TapeReadings.judged(step, check, tapeM, readM, entry, served.file().settings().units());
  }

  private static StepRecord failed(StepRecord step, Entry entry) throws NotNow {
    if (step.status() != Status.PASSED) {
      mustBeOpen(step);
    }
    return step.failedBy(entry);
  }

  private static StepRecord skipped(StepRecord step, Entry entry) throws NotNow {
    mustBeOpen(step);
    if (step.failedBefore()) {
      throw new NotNow("this step has failed before, so it can pass or fail but not be skipped");
    }
    return step.skippedBy(entry);
  }

  /** The message goes on a thread of its own, one at a time to each recipient. */
  private StepRecord sent(int test, StepRecord step, ChecklistStep plan) throws BadInput, NotNow {
    NotifySettings all = served.file().telemetry().notifications();
    if (all == null || !plan.offers.contains(Offer.TEST_MESSAGE)) {
      throw new BadInput("this step has no recipient");
    }
    mustBeOpen(step);
    if (!sending.add(plan.subject)) {
      throw new NotNow("a test message to " + plan.subject + " is still on its way");
    }
    new Worker("test message", self -> send(test, plan, all)).start();
    return step;
  }

  private void send(int test, ChecklistStep plan, NotifySettings all) {
    String name = plan.subject;
    Optional<String> failure;
    try {
      List<NotifySettings.Recipient> one =
          all.recipients().stream().filter(each -> each.name().equals(name)).toList();
      failure =
          TestMessage.send(new NotifySettings(all.sender(), one, 0, null, all.zone()))
              .values()
              .iterator()
              .next();
    } finally {
      sending.remove(name);
    }
    String text =
        failure.map(why -> "not sent to " + name + ", since " + why).orElse("sent to " + name);
    served.journal().accept(new Note("station", Event.Kind.NOTIFICATION, text + ": a test", null));
    if (failure.isEmpty()) {
      Notifications.line(served.diagnostics(), name).countDelivery();
      return;
    }
    String why = "The test message was not taken: " + failure.get();
    try {
      acceptance.change(
          test,
          plan.id,
          (step, unused, now) ->
              step.status() == Status.OPEN ? step.failedBy(Entry.at(now, null, why)) : step);
    } catch (BadInput | NotNow ended) {
      // The test was ended meanwhile, and the journal has the outcome.
    }
  }

  private static Check check(StepRecord step, JsonFields given) throws BadInput {
    List<String> ids = step.checks().stream().map(Check::id).toList();
    return step.checks().get(ids.indexOf(given.oneOf("check", ids)));
  }

  private static String evidence(Check check) {
    return check.tick() == null || check.tick().text().isEmpty() ? "" : ": " + check.tick().text();
  }

  private static void mustBeOpen(StepRecord step) throws NotNow {
    if (step.status() != Status.OPEN) {
      throw new NotNow("this step is marked " + Json.word(step.status()) + "; do it again first");
    }
  }
}
