package dev.wetwell.engineering.report;

import dev.wetwell.controller.event.Event;
import dev.wetwell.engineering.design.DisplayUnits;
import dev.wetwell.engineering.storm.SimulateFlags;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.RoutingResult;
import dev.wetwell.hydraulics.routing.RoutingTrace;
import dev.wetwell.hydraulics.routing.StationModel;
import java.util.List;

/** The report of {@code simulate}. */
public final class SimulationReport {
  private static final int MAX_EVENTS = 60;

  private SimulationReport() {}

  public static String of(
      StationModel model, ReportBasis basis, RoutingResult routed, RoutingTrace trace) {

    DisplayUnits shown = new DisplayUnits(model.settings().units());
    boolean fails = routed.passedHighWater(model.well());
    double limitM = model.well().designHighWaterM();
    String verdict = fails ? "The station fails" : "The station holds this inflow";
    Html page = ReportPage.begin(model, "storm routing", fails, verdict);
    String start = SimulateFlags.exactLevel(model.settings(), routed.routing().start().levelM());
    String peak = shown.level(routed.peakLevelM()) + " after " + Elapsed.show(routed.peakAtMs());
    String margin =
        shown.level(Math.abs(routed.peakLevelM() - limitM)) + (fails ? " over" : " under");
    String spill =
        routed.overflowM3() > 0 ? ", and " + shown.volume(routed.overflowM3()) + " spills" : "";
    page.add(
        "p",
        "From a start at %s, the water peaks at %s, %s the design high water, %s%s."
            .formatted(start, peak, margin, shown.level(limitM), spill));
    page.add(
            "p.note",
            "This is one routing from one start. wetwell check finds the worst start, and holds the station against a manual's rules.")
        .close("div");
    String method =
        "%s of inflow through the station's control logic, at a step of %s s"
            .formatted(Elapsed.show(routed.durationMs()), routed.routing().stepMs() / 1000.0);
    ReportPage.basis(page, model, basis, "Routing", method);
    page.add("h2", "The routing");
    new StormCharts(model, routed, trace).writeAll(page);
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
      String at = Elapsed.show(event.atMs());
      page.row(List.of(at, event.subject(), event.kind().key(), event.text())).endRow();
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
