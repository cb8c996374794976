package dev.wetwell.engineering.report;

import dev.wetwell.controller.unit.Durations;
import dev.wetwell.engineering.design.DisplayUnits;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.RoutingResult;
import java.util.List;

/** The figures of one routed storm. */
final class RoutingTables {
  private RoutingTables() {}

  static void write(Html page, RoutingResult routed, DisplayUnits shown) {
    page.open("div.whole")
        .table(
            List.of(
                "Peak level",
                "At",
                "Peak storage",
                "Inflow",
                "Pumped",
                "Change in storage",
                "Spilt",
                "Dry running"),
            List.of(
                List.of(
                    shown.level(routed.peakLevelM()),
                    Elapsed.show(routed.peakAtMs()),
                    shown.volume(routed.peakStorageM3()),
                    shown.volume(routed.inflowM3()),
                    shown.volume(routed.pumpedM3()),
                    shown.volume(routed.storedM3()),
                    shown.volume(routed.overflowM3()),
                    Durations.show(routed.dryRunMs()))))
        .table(
            List.of("Pump", "Starts", "Run time", "Shortest cycle"),
            routed.pumps().stream().map(RoutingTables::row).toList())
        .close("div");
  }

  private static List<String> row(RoutingResult.Duty pump) {
    return List.of(
        pump.id(),
        Long.toString(pump.starts()),
        Durations.show(pump.runMs()),
        pump.shortestCycleMs().isPresent()
            ? Durations.show(pump.shortestCycleMs().getAsLong())
            : "–");
  }
}
