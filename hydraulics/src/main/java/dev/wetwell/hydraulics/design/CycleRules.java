package dev.wetwell.hydraulics.design;

import static dev.wetwell.hydraulics.design.Finding.Verdict.FAIL;
import static dev.wetwell.hydraulics.design.Finding.Verdict.WARN;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.design.Finding.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How often the pumps start. */
record CycleRules(Design design) {

  private static final double MOST_FLOAT_CYCLES_PER_S = 4.0 / 3600;

  List<Finding> volumes() {
    List<Finding> findings = new ArrayList<>();
    for (Ladder ladder : Ladder.all(design)) {
      for (int stage = 0; stage < ladder.size(); stage++) {
        findings.add(volume(ladder, stage));
      }
    }
    for (Machine pump : design.pumps()) {
      PumpSettings.OwnLevels levels = pump.settings().ownLevels();
      if (levels != null) {
        findings.add(volume(pump, levels));
      }
    }
    return findings;
  }

  private Finding volume(Ladder ladder, int stage) {
    Cycle cycle = Cycle.ofStage(design, stage);
    double startM = ladder.startM(stage) - ladder.earlyM(stage);
    double stopM = ladder.stopM(stage);
    double leftM3 = cycle.storage().volumeM3(startM) - cycle.likelyM3();
    String remedy =
        ladder
            .raiseStart(
                stage, cycle.startM(stopM, design.well().overflowM()) + ladder.earlyM(stage))
            .or(
                () ->
                    leftM3 < 0
                        ? Optional.empty()
                        : ladder.lowerStop(
                            stage,
                            Cycle.levelM(cycle.storage(), leftM3, design.well().bottomM(), startM)))
            .orElse(Ladder.NO_SINGLE_CHANGE);
    return volume(ladder.stage(stage), cycle, stopM, startM, FAIL, remedy)
        .noting(
            ladder.earlyM(stage) > 0
                ? "The start is the lowest that control.random_start gives."
                : "")
        .finding();
  }

  /** No manual sets a sump pump's cycle, so that is only a warning. */
  private Finding volume(Machine pump, PumpSettings.OwnLevels levels) {
    Cycle cycle = Cycle.ofOwnLevels(design, pump);
    double startM = design.up(cycle.startM(levels.stopM(), design.well().overflowM()));
    boolean fits =
        startM <= new Gauges(design).highestM()
            && startM < levels.highCutoffM().orElse(Double.POSITIVE_INFINITY) - Check.ROUNDING;
    String remedy =
        fits ? design.raise(pump.key("start"), Figure.LENGTH, startM) : Ladder.NO_SINGLE_CHANGE;
    Verdict otherwise = pump.is(PumpSettings.Role.SUMP) ? WARN : FAIL;
    return volume(pump.subject(), cycle, levels.stopM(), levels.startM(), otherwise, remedy)
        .finding();
  }

  private Check volume(
      String subject, Cycle cycle, double stopM, double startM, Verdict otherwise, String remedy) {
    Check check =
        new Check(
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
    if (!new Gauges(design).floatsOnly()) {
      return List.of();
    }
    Ladder ladder = Ladder.all(design).get(0);
    return IntStream.range(0, ladder.size()).mapToObj(stage -> floatCycles(ladder, stage)).toList();
  }

  private Finding floatCycles(Ladder ladder, int stage) {
    Cycle cycle = Cycle.ofStage(design, stage);
    double flowM3s =
        new Rota(design).serving(stage).stream().mapToDouble(Machine::flowM3s).max().orElseThrow();
    double stopM = ladder.stopM(stage);
    double neededM3 =
        cycle.storage().volumeM3(stopM) + Cycle.volumeM3(flowM3s, 1 / MOST_FLOAT_CYCLES_PER_S);
    return new Check(design, "float-cycles", ladder.stage(stage), "HEC-24 11.6.3.1")
        .measured(
            "The rate of cycles on floats, at the worst inflow,",
            Figure.HOURLY,
            flowM3s / (4 * cycle.usableM3(stopM, ladder.startM(stage))))
        .atMost(
            MOST_FLOAT_CYCLES_PER_S,
            WARN,
            ladder
                .raiseStart(
                    stage,
                    Cycle.levelM(cycle.storage(), neededM3, stopM, design.well().overflowM()))
                .orElse("Add a transducer under level.sensors."))
        .finding();
  }
}
