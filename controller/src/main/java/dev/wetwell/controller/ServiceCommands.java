package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.invalid;
import static dev.wetwell.controller.CommandAnswer.pending;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.alternation.LeadOrder;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.Interval;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.unit.Measure;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The logbook's notes, a pump's replacement and name, and the choice of the lead. */
final class ServiceCommands {
  private final StationSettings settings;
  private final PumpReport report;

  ServiceCommands(StationSettings settings, PumpReport report) {
    this.settings = settings;
    this.report = report;
  }

  /** Writes an entry of the logbook. */
  static void enter(
      NextState state, CommandRequest by, String subject, Event.Kind kind, String text) {
    Event.Audit audit = new Event.Audit(by.who(), by.from(), true);
    state.log.add(new Event(state.nowMs, subject, kind, by.who() + ": " + text, audit, null));
  }

  CommandAnswer note(NextState state, Command.AddNote note, CommandRequest request) {
    String subject = Objects.requireNonNullElse(note.pump(), STATION);
    enter(state, request, subject, Event.Kind.NOTE, note.text());
    return done(subject, "note added to the logbook");
  }

  CommandAnswer replace(NextState state, int index, String note, CommandRequest request) {
    PumpSettings its = settings.pumps().get(index);
    Pump pump = state.lineup.pump(index);
    if (pump.motor().isLive()) {
      return refused(
          its.id(), its.id() + " is running; record its replacement while it is at rest");
    }
    TaskStatus.Usage old =
        new TaskStatus.Usage(pump.motor().runMs(state.nowMs), pump.motor().starts());
    String figures =
        String.format(
            Locale.ROOT,
            "%s replaced; the old pump had %.1f run hours and %s, and %s",
            state.servicing.label(its),
            old.runMs() / 3_600_000.0,
            Interval.counted(old.starts(), "start"),
            capacity(its, state.meter.capacity(index).measuredM3s()));
    enter(
        state,
        request,
        its.id(),
        Event.Kind.SERVICE,
        figures + (note.isEmpty() ? "" : ". Note: " + note));
    state.lineup = state.lineup.replaced(index, state.nowMs);
    state.meter = state.meter.forgetting(index);
    state.servicing =
        state.servicing.replaced(
            its.id(), old, state.wallClock.day(), state.wallClock.isSet(state.nowMs), state.nowMs);
    return done(
        its.id(),
        its.id()
            + " is recorded as replaced: its run hours, starts, measured capacity and tasks begin afresh"
            + (pump.protection().lockout() == null ? "" : ". It is still locked out"));
  }

  CommandAnswer name(NextState state, int index, @Nullable String name) {
    PumpSettings its = settings.pumps().get(index);
    state.servicing =
        state.servicing.with(its.id(), state.servicing.pump(its.id()).named(name, its));
    String now = state.servicing.name(its);
    return done(
        its.id(),
        its.id()
            + (now.isEmpty() ? " has no name" : " is named \"" + now + '"')
            + (name == null ? ", as in the station file" : ""));
  }

  /** It stops no pump: the choice shows at the next start. */
  CommandAnswer lead(NextState state, int index) {
    PumpSettings its = settings.pumps().get(index);
    if (!its.servesStages()) {
      return invalid(its.id() + " has levels of its own and serves no stage, so it cannot lead");
    }
    reorder(state, its.id());
    String text = its.id() + " is chosen as the lead";
    Pump pump = state.lineup.pump(index);
    if (!pump.isAvailable()) {
      return new CommandAnswer(
          its.id(),
          after ->
              new CommandResult(
                  CommandResult.Outcome.PENDING, text + ", but it " + report.doing(after, index)));
    }
    if (pump.protection().grade() > 0) {
      return pending(its.id(), text + ", but since its fault it starts only after the sound pumps");
    }
    boolean another = !pump.isWorking() && state.lineup.count(Lineup::isServing) > 0;
    return done(
        its.id(),
        text + " until that is ended" + (another ? "; no running pump is stopped for it" : ""));
  }

  CommandAnswer alternate(NextState state) {
    reorder(state, null);
    return done(
        STATION,
        settings.dispatch().alternation() == Alternation.FIXED
            ? "no lead is chosen, so the pumps start in the station file's order"
            : "no lead is chosen, so the pumps alternate");
  }

  private void reorder(NextState state, @Nullable String lead) {
    LeadOrder was = state.lineup.order();
    List<String> ids = was.pumps().stream().map(pump -> settings.pumps().get(pump).id()).toList();
    LeadOrder ranked =
        LeadOrder.of(
            was.alternation(),
            settings.dispatch().smallestFirst(),
            settings.pumps(),
            ids,
            was.underWay());
    state.servicing = state.servicing.withLead(lead);
    state.lineup =
        state.lineup.reordered(
            was.rankedAs(ranked.ledBy(lead == null ? -1 : settings.pumpIndex(lead))), state.nowMs);
  }

  private String capacity(PumpSettings pump, double measuredM3s) {
    return Double.isNaN(measuredM3s)
        ? "its capacity was not measured"
        : "a measured capacity of %s against the file's %s"
            .formatted(flow(measuredM3s), flow(pump.capacityM3s()));
  }

  private String flow(double m3s) {
    return String.format(
        Locale.ROOT,
        "%.1f %s",
        settings.units().fromSi(Measure.FLOW, m3s),
        settings.units().symbol(Measure.FLOW));
  }
}
