package dev.wetwell.engineering.rules;

import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.engineering.design.CycleNeed;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.DesignPump;
import dev.wetwell.engineering.design.DutyAssignment;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.StageLevels;
import dev.wetwell.hydraulics.storage.Well;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** How fast the well fills at the peak, and how slowly at night. */
record FillingRules(Design design) {
  private static final double LONGEST_RETENTION_S = 30 * 60;
  private static final double BETWEEN_STARTS_S = 60;

  List<Finding> startIntervals() {
    List<Finding> findings = new ArrayList<>();
    for (StageLevels stageLevels : StageLevels.all(design)) {
      for (int stage = 1; stage < stageLevels.size(); stage++) {
        findings.add(startInterval(stageLevels, stage));
      }
    }
    return findings;
  }

  /** As if the peak came just as the stage before started. */
  private Finding startInterval(StageLevels stageLevels, int stage) {
    LimitCheck check =
        new LimitCheck(design, "start-interval", stageLevels.stage(stage), "HEC-24 7.3.2");
    String what = "The time between the starts of stages %s and %s".formatted(stage, stage + 1);
    if (design.peakM3s().isEmpty()) {
      return check.skipped(what, List.of("design.peak_inflow"));
    }
    Well well = design.well();
    double peakM3s = design.peakM3s().getAsDouble();
    double risingM3s = peakM3s - new DutyAssignment(design).leastThroughM3s(stage - 1);
    double fromM = stageLevels.startM(stage - 1);
    double betweenM3 = well.volumeM3(stageLevels.startM(stage)) - well.volumeM3(fromM);
    double risingS =
        risingM3s > 0 || betweenM3 == 0
            ? betweenM3 / Math.max(risingM3s, LimitCheck.ROUNDING)
            : Double.POSITIVE_INFINITY;
    double neededM3 = well.volumeM3(fromM) + BETWEEN_STARTS_S * risingM3s;
    return check
        .measured(
            what + ", at a peak inflow of " + design.show(Figure.FLOW, peakM3s) + ",",
            Figure.SECONDS,
            Math.max(risingS, design.settings().dispatch().startStaggerMs() / 1000.0))
        .atLeast(
            BETWEEN_STARTS_S,
            WARN,
            stageLevels
                .raiseStart(
                    stage,
                    Math.max(
                        fromM + design.stepM(),
                        CycleNeed.levelM(well, neededM3, fromM, well.overflowM())))
                .orElse(design.raise("control.start_stagger", Figure.SECONDS, BETWEEN_STARTS_S)))
        .noting(Double.isInfinite(risingS) ? "The stages before it pump the whole peak." : "")
        .finding();
  }

  List<Finding> retention() {
    return StageLevels.all(design).stream().map(this::retention).toList();
  }

  private Finding retention(StageLevels stageLevels) {
    LimitCheck check =
        new LimitCheck(design, "retention", stageLevels.subject("wet well"), "TM 5-814-2 5-3b");
    String what = "The longest that sewage waits for a pump";
    OptionalDouble inflowM3s = design.data().inflow().minimumM3s();
    double forcedS =
        design.settings().routines().pumpDown().maxRetentionMs().stream()
            .mapToDouble(ms -> ms / 1000.0)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    if (inflowM3s.isEmpty() && forcedS > LONGEST_RETENTION_S) {
      return check.skipped(what, List.of("design.minimum_inflow"));
    }
    double fillM3 = fillM3(stageLevels.stopM(0), stageLevels.startM(0));
    for (DesignPump pump : design.pumps()) {
      PumpSettings.OwnLevels levels = pump.settings().ownLevels();
      if (levels != null && levels.startM() < stageLevels.startM(0)) {
        fillM3 = fillM3(levels.stopM(), levels.startM());
      }
    }
    double fillS = fillM3 / inflowM3s.orElse(0);
    boolean forced = !(fillS < forcedS);
    return check
        .measured(what, Figure.MINUTES, forced ? forcedS : fillS)
        .atMost(
            LONGEST_RETENTION_S,
            FAIL,
            design.lower("control.pump_down.max_retention", Figure.MINUTES, LONGEST_RETENTION_S))
        .noting(
            forced
                ? "control.pump_down.max_retention then starts one."
                : "That is the time for %s to fill %s."
                    .formatted(
                        design.show(Figure.FLOW, inflowM3s.orElse(0)),
                        design.show(Figure.VOLUME, fillM3)))
        .finding();
  }

  private double fillM3(double stopM, double startM) {
    return design.well().volumeM3(startM) - design.well().volumeM3(stopM);
  }
}
