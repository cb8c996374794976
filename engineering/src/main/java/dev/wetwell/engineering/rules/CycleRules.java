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
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.design.InstrumentRange;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.StageLevels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How often the pumps start. */
record CycleRules(Design design) {

  private static final double MAX_FLOAT_CYCLES_PER_S = 4.0 / 3600;

  List<Finding> volumes() {
    List<Finding> findings = new ArrayList<>();
    for (StageLevels stageLevels : StageLevels.all(design)) {
      for (int stage = 0; stage < stageLevels.size(); stage++) {
        findings.add(volume(stageLevels, stage));
      }
    }
    for (DesignPump pump : design.pumps()) {
      PumpSettings.OwnLevels levels = pump.settings().ownLevels();
      if (levels != null) {
        findings.add(volume(pump, levels));
      }
    }
    return findings;
  }

  private Finding volume(StageLevels stageLevels, int stage) {
    CycleNeed cycle = CycleNeed.ofStage(design, stage);
    double startM = stageLevels.startM(stage) - stageLevels.earlyM(stage);
    double stopM = stageLevels.stopM(stage);
    double leftM3 = cycle.storage().volumeM3(startM) - cycle.likelyM3();
    String remedy =
        stageLevels
            .raiseStart(
                stage, cycle.startM(stopM, design.well().overflowM()) + stageLevels.earlyM(stage))
            .or(
                () ->
                    leftM3 < 0
                        ? Optional.empty()
                        : stageLevels.lowerStop(
                            stage,
                            CycleNeed.levelM(
                                cycle.storage(), leftM3, design.well().bottomM(), startM)))
            .orElse(StageLevels.NO_SINGLE_CHANGE);
    return volume(stageLevels.stage(stage), cycle, stopM, startM, FAIL, remedy)
        .noting(
            stageLevels.earlyM(stage) > 0
                ? "The start is the lowest that control.random_start gives."
                : "")
        .finding();
  }

  /** No manual sets a sump pump's cycle, so that is only a warning. */
  private Finding volume(DesignPump pump, PumpSettings.OwnLevels levels) {
    CycleNeed cycle = CycleNeed.ofOwnLevels(design, pump);
    double startM = design.up(cycle.startM(levels.stopM(), design.well().overflowM()));
    boolean fits =
        startM <= new InstrumentRange(design).highestM()
            && startM < levels.highCutoffM().orElse(Double.POSITIVE_INFINITY) - LimitCheck.ROUNDING;
    String remedy =
        fits
            ? design.raise(pump.key("start"), Figure.LENGTH, startM)
            : StageLevels.NO_SINGLE_CHANGE;
    Verdict otherwise = pump.is(PumpSettings.Role.SUMP) ? WARN : FAIL;
    return volume(pump.subject(), cycle, levels.stopM(), levels.startM(), otherwise, remedy)
        .finding();
  }

  private LimitCheck volume(
      String subject,
      CycleNeed cycle,
      double stopM,
      double startM,
      Verdict otherwise,
      String remedy) {
    LimitCheck check =
        new LimitCheck(
                design,
                "cycle-volume",
                subject,
                design.source("eq. 7-6", "5-3b", "eq. 10.B.2", "C-2.2"))
            .measured(
                "The usable volume from %s to %s"
                    .formatted(design.length(stopM), design.length(startM)),
                Figure.VOLUME,
                cycle.usableM3(stopM, startM))
            .atLeast(cycle.requiredM3(), otherwise, remedy)
            .noting(cycle.basis());
    return cycle.likelyM3() > cycle.requiredM3()
        ? check.atLeast(cycle.likelyM3(), WARN, remedy)
        : check;
  }

  List<Finding> floatCycles() {
    if (!new InstrumentRange(design).floatsOnly()) {
      return List.of();
    }
    StageLevels stageLevels = StageLevels.all(design).get(0);
    return IntStream.range(0, stageLevels.size())
        .mapToObj(stage -> floatCycles(stageLevels, stage))
        .toList();
  }

  private Finding floatCycles(StageLevels stageLevels, int stage) {
    CycleNeed cycle = CycleNeed.ofStage(design, stage);
    double flowM3s =
        new DutyAssignment(design)
            .serving(stage).stream().mapToDouble(DesignPump::flowM3s).max().orElseThrow();
    double stopM = stageLevels.stopM(stage);
    double neededM3 =
        cycle.storage().volumeM3(stopM) + CycleNeed.volumeM3(flowM3s, 1 / MAX_FLOAT_CYCLES_PER_S);
    return new LimitCheck(design, "float-cycles", stageLevels.stage(stage), "HEC-24 11.6.3.1")
        .measured(
            "The rate of cycles on floats, at the worst inflow,",
            Figure.HOURLY,
            flowM3s / (4 * cycle.usableM3(stopM, stageLevels.startM(stage))))
        .atMost(
            MAX_FLOAT_CYCLES_PER_S,
            WARN,
            stageLevels
                .raiseStart(
                    stage,
                    CycleNeed.levelM(cycle.storage(), neededM3, stopM, design.well().overflowM()))
                .orElse("Add a transducer under level.sensors."))
        .finding();
  }
}
