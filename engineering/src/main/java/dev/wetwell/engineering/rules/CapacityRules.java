package dev.wetwell.engineering.rules;

import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.DesignPump;
import dev.wetwell.engineering.design.DutyAssignment;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.StageLevels;
import java.util.List;
import java.util.OptionalDouble;

/** Whether there are pumps enough. */
record CapacityRules(Design design) {
  private static final double SUMP_EMPTYING_S = 30 * 60;

  Finding count() {
    LimitCheck check =
        new LimitCheck(
            design, "pump-count", "station", design.source("table 7-1", "3-1", "step 2", "C-1c"));
    if (design.rules() == RuleSet.LA_FLOOD_CONTROL) {
      long count = design.pumps().stream().filter(pump -> !pump.is(PumpSettings.Role.SUMP)).count();
      return check
          .measured("The number of pumps, sump pumps aside,", Figure.COUNT, (double) count)
          .atLeast(3, FAIL, add(3 - count))
          .finding();
    }
    int count = design.mainPumps().size();
    check
        .measured("The number of main pumps", Figure.COUNT, count)
        .atLeast(2, FAIL, add(2 - count));
    return (design.rules() == RuleSet.TM_5_814_2 ? check : check.atLeast(3, WARN, add(3 - count)))
        .finding();
  }

  private static String add(long pumps) {
    return pumps == 1 ? "Add a pump." : "Add " + pumps + " pumps.";
  }

  Finding firmCapacity() {
    LimitCheck check = new LimitCheck(design, "firm-capacity", "station", "TM 5-814-2 3-1");
    String what = "The capacity with the largest pump out";
    if (design.peakM3s().isEmpty()) {
      return check.skipped(what, List.of("design.peak_inflow"));
    }
    double peakM3s = design.peakM3s().getAsDouble();
    DutyAssignment duties = new DutyAssignment(design);
    List<DesignPump> left = duties.atPeak().stream().skip(1).toList();
    double installedM3s = design.deliveredM3s(left, design.lowestStopM());
    double firmM3s = design.deliveredM3s(duties.allowed(left), design.lowestStopM());
    String remedy =
        installedM3s >= peakM3s - LimitCheck.ROUNDING
            ? "Let more pumps run: see control.max_running, max_discharge and spare_delay."
            : "Add %s of capacity, in pumps no larger than the largest."
                .formatted(
                    design.show(
                        Figure.FLOW,
                        Figure.FLOW.up(design.settings().units(), peakM3s - installedM3s)));
    return check
        .measured(what, Figure.FLOW, firmM3s)
        .atLeast(peakM3s, FAIL, remedy)
        .noting(
            design.data().inflow().peakM3s().isPresent()
                ? "That is design.peak_inflow."
                : "That is the peak of the inflow file.")
        .noting(
            design.pipework().hasCurves()
                ? "The pumps work together on their curves, from the lowest stop."
                : "")
        .noting(firmM3s < installedM3s ? "The limits under control keep some pumps off." : "")
        .finding();
  }

  Finding sumpPump() {
    LimitCheck check = new LimitCheck(design, "sump-pump", "station", "LA C-2.3");
    String what = "The time for the sump pump to empty the sump";
    List<DesignPump> pumps =
        design.pumps().stream().filter(pump -> pump.is(PumpSettings.Role.SUMP)).toList();
    if (pumps.isEmpty()) {
      return check.skipped(what, List.of("pumps[].role: sump"));
    }
    OptionalDouble bellM =
        design.mainPumps().stream()
            .flatMapToDouble(pump -> pump.data().bellElevationM().stream())
            .min();
    double volumeM3 =
        design.well().volumeM3(bellM.orElse(StageLevels.all(design).get(0).lowestStopM()));
    double flowM3s = pumps.stream().mapToDouble(DesignPump::flowM3s).sum();
    DesignPump first = pumps.get(0);
    return check
        .measured(what, Figure.MINUTES, volumeM3 / flowM3s)
        .atMost(
            SUMP_EMPTYING_S,
            WARN,
            design.raise(
                first.key("capacity"),
                Figure.FLOW,
                first.flowM3s() + volumeM3 / SUMP_EMPTYING_S - flowM3s))
        .noting(
            "It holds %s under %s."
                .formatted(
                    design.show(Figure.VOLUME, volumeM3),
                    bellM.isPresent()
                        ? "the lowest bell"
                        : "the lowest stop, taken without pumps[].bell_elevation"))
        .finding();
  }
}
