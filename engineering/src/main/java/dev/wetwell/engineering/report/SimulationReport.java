package dev.wetwell.engineering.report;

import dev.wetwell.controller.event.Event;
import dev.wetwell.engineering.design.DisplayUnits;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.storm.SimulateFlags;
import dev.wetwell.engineering.storm.StormTrial;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.RoutingResult;
import dev.wetwell.hydraulics.routing.RoutingTrace;
import dev.wetwell.hydraulics.routing.StationModel;
import java.io.IOException;
import java.util.List;

/** The report of {@code simulate}. */
public final class SimulationReport {
  private static final int MAX_EVENTS = 60;

  private SimulationReport() {}

  public static String of(
      StationModel model, ReportBasis basis, StormTrial trial, RoutingTrace trace)
      throws IOException {
    RoutingResult routed = trial.routed();
    DisplayUnits shown = new DisplayUnits(model.settings().units());
    boolean fails = routed.passedHighWater(model.well());
    double limitM = model.well().designHighWaterM();
    Html page =
        ReportPage.begin(
            model,
            "storm routing",
            fails ? Verdict.FAIL : Verdict.PASS,
            fails ? "The station fails" : "The station holds this inflow");
    page.add(
        "p",
        "From a start at "
            + SimulateFlags.exactLevel(model.settings(), trial.routing().start().levelM())
            + ", the water peaks at "
            + shown.level(routed.peakLevelM())
            + " after "
            + Elapsed.show(routed.peakAtMs())
            + ", "
            + shown.level(Math.abs(routed.peakLevelM() - limitM))
            + (fails ? " over" : " under")
            + " the design high water, "
            + shown.level(limitM)
            + (routed.overflowM3() > 0
                ? ", and " + shown.volume(routed.overflowM3()) + " spills."
                : "."));
    page.add(
            "p.note",
            "This is one routing from one start. wetwell check finds the worst start, and holds the station against a manual's rules.")
        .close("div");
    ReportPage.basis(
        page,
        model,
        basis,
        "Routing",
        Elapsed.show(routed.durationMs())
            + " of inflow through the station's control logic, at a step of "
            + trial.routing().stepMs() / 1000.0
            + " s");
    page.add("h2", "The routing");
    RoutingTables.write(page, routed, shown);
    new StormCharts(model, trial, trace).writeAll(page);
    events(page, routed);
    return ReportPage.end(page, model);
  }

  private static void events(Html page, RoutingResult routed) {
    List<Event> listed = routed.events().stream().limit(MAX_EVENTS).toList();
    if (listed.isEmpty()) {
      return;
    }
    page.add("h2", "Events").open("table").head(List.of("At", "Subject", "Event", "Reason"));
    for (Event event : listed) {
      page.markup("<tbody><tr>").add("td", Elapsed.show(event.atMs())).add("td", event.subject());
      page.add("td", event.kind().key()).add("td", event.text()).markup("</tr></tbody>\n");
    }
    page.close("table");
    long more = routed.events().size() + routed.eventsLeftOut() - listed.size();
    if (more > 0) {
      page.add(
          "p.note",
          "These are the first " + listed.size() + " events; " + more + " more followed.");
    }
  }
}
