package dev.wetwell.engineering.rules;

import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.Spacing;
import dev.wetwell.engineering.design.StageLevels;
import java.util.ArrayList;
import java.util.List;

/** The distances between one profile's switch levels. */
record SpacingRules(Design design, StageLevels levels, Spacing spacing) {
  static List<Finding> of(Design design) {
    return StageLevels.all(design).stream()
        .flatMap(levels -> new SpacingRules(design, levels, Spacing.of(design)).findings().stream())
        .toList();
  }

  private List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (int stage = 1; stage < levels.size(); stage++) {
      findings.add(starts(stage));
    }
    List<Integer> byStop = levels.byStop();
    for (int place = 1; place < byStop.size() && spacing.stopsM() > 0; place++) {
      findings.add(stops(byStop.get(place - 1), byStop.get(place)));
    }
    for (int stage = 0; stage < levels.size(); stage++) {
      if (spacing.rangeM(design, stage) > 0) {
        findings.add(range(stage));
      }
    }
    if (spacing.controlRangeM() > 0) {
      findings.add(controlRange());
    }
    return findings;
  }

  private Finding starts(int stage) {
    double lowerM = levels.startM(stage - 1);
    double upperM = levels.startM(stage);
    LimitCheck check =
        check("start-spacing", pair(stage - 1, stage))
            .measured("The distance between the starts", Figure.LENGTH, upperM - lowerM)
            .atLeast(
                spacing.startsM(),
                spacing.otherwise(),
                levels
                    .raiseStart(stage, lowerM + spacing.startsM())
                    .or(() -> levels.lowerStart(stage - 1, upperM - spacing.startsM()))
                    .orElse(StageLevels.NO_SINGLE_CHANGE));
    if (Double.isFinite(spacing.widestStartsM()) && !levels.stages().get(stage).standby()) {
      check.atMost(
          spacing.widestStartsM(),
          WARN,
          levels
              .lowerStart(stage, lowerM + spacing.widestStartsM())
              .or(() -> levels.raiseStart(stage - 1, upperM - spacing.widestStartsM()))
              .orElse(StageLevels.NO_SINGLE_CHANGE));
    }
    return check.finding();
  }

  private Finding stops(int lower, int upper) {
    double gapM = levels.stopM(upper) - levels.stopM(lower);
    LimitCheck check =
        check("stop-spacing", pair(lower, upper))
            .measured("The distance between the stops", Figure.LENGTH, gapM);
    if (spacing.commonStops() && gapM < LimitCheck.ROUNDING) {
      return check
          .atLeast(0, spacing.otherwise(), "")
          .noting(
              "Stages may share a stop; separate ones need "
                  + design.length(spacing.stopsM())
                  + ".")
          .finding();
    }
    String remedy =
        levels.stopKey(lower).equals(levels.stopKey(upper))
            ? "Hang another stop float %s higher."
                .formatted(design.length(design.up(spacing.stopsM())))
            : levels
                .raiseStop(upper, levels.stopM(lower) + spacing.stopsM())
                .filter(any -> isClear(upper, levels.stopM(lower) + spacing.stopsM()))
                .or(
                    () ->
                        levels
                            .lowerStop(lower, levels.stopM(upper) - spacing.stopsM())
                            .filter(any -> isClear(lower, levels.stopM(upper) - spacing.stopsM())))
                .orElse(StageLevels.NO_SINGLE_CHANGE);
    return check.atLeast(spacing.stopsM(), spacing.otherwise(), remedy).finding();
  }

  /** Whether a stop can move to a level without meeting another stage's stop. */
  private boolean isClear(int stage, double levelM) {
    double fromM = levels.stopM(stage);
    List<Integer> byStop = levels.byStop();
    int next = byStop.indexOf(stage) + (levelM > fromM ? 1 : -1);
    return next < 0
        || next == byStop.size()
        || Math.abs(levels.stopM(byStop.get(next)) - fromM)
            > Math.abs(levelM - fromM) + design.stepM();
  }

  private Finding range(int stage) {
    double leastM = spacing.rangeM(design, stage);
    double startM = levels.startM(stage) - levels.earlyM(stage);
    return check("pumping-range", levels.stage(stage))
        .measured(
            "The range from the stop to the lowest start",
            Figure.LENGTH,
            startM - levels.stopM(stage))
        .atLeast(
            leastM,
            spacing.otherwise(),
            levels
                .raiseStart(stage, levels.stopM(stage) + leastM + levels.earlyM(stage))
                .or(() -> levels.lowerStop(stage, startM - leastM))
                .orElse(StageLevels.NO_SINGLE_CHANGE))
        .finding();
  }

  private Finding controlRange() {
    int last = levels.size() - 1;
    double leastM = spacing.controlRangeM();
    return check("control-range", levels.subject("wet well"))
        .measured(
            "The range from the lowest stop to the highest start",
            Figure.LENGTH,
            levels.startM(last) - levels.lowestStopM())
        .atLeast(
            leastM,
            spacing.otherwise(),
            levels
                .raiseStart(last, levels.lowestStopM() + leastM)
                .or(() -> levels.lowerStop(levels.byStop().get(0), levels.startM(last) - leastM))
                .orElse(StageLevels.NO_SINGLE_CHANGE))
        .finding();
  }

  private String pair(int one, int other) {
    return levels.subject(
        "stages %s and %s".formatted(Math.min(one, other) + 1, Math.max(one, other) + 1));
  }

  private LimitCheck check(String rule, String subject) {
    return new LimitCheck(design, rule, subject, design.source("7.2.11", "5-4b", "step 6", "C-4"))
        .noting(spacing.note());
  }
}
