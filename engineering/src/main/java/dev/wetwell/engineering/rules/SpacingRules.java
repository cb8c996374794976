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
record SpacingRules(Design design, StageLevels stageLevels, Spacing spacing) {
  static List<Finding> of(Design design) {
    return StageLevels.all(design).stream()
        .flatMap(
            stageLevels ->
                new SpacingRules(design, stageLevels, Spacing.of(design)).findings().stream())
        .toList();
  }

  private List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (int stage = 1; stage < stageLevels.size(); stage++) {
      findings.add(starts(stage));
    }
    List<Integer> byStop = stageLevels.byStop();
    for (int place = 1; place < byStop.size() && spacing.stopsM() > 0; place++) {
      findings.add(stops(byStop.get(place - 1), byStop.get(place)));
    }
    for (int stage = 0; stage < stageLevels.size(); stage++) {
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
    double lowerM = stageLevels.startM(stage - 1);
    double upperM = stageLevels.startM(stage);
    LimitCheck check =
        check("start-spacing", pair(stage - 1, stage))
            .measured("The distance between the starts", Figure.LENGTH, upperM - lowerM)
            .atLeast(
                spacing.startsM(),
                spacing.otherwise(),
                stageLevels
                    .raiseStart(stage, lowerM + spacing.startsM())
                    .or(() -> stageLevels.lowerStart(stage - 1, upperM - spacing.startsM()))
                    .orElse(StageLevels.NO_SINGLE_CHANGE));
    if (Double.isFinite(spacing.widestStartsM()) && !stageLevels.stages().get(stage).standby()) {
      check.atMost(
          spacing.widestStartsM(),
          WARN,
          stageLevels
              .lowerStart(stage, lowerM + spacing.widestStartsM())
              .or(() -> stageLevels.raiseStart(stage - 1, upperM - spacing.widestStartsM()))
              .orElse(StageLevels.NO_SINGLE_CHANGE));
    }
    return check.finding();
  }

  private Finding stops(int lower, int upper) {
    double gapM = stageLevels.stopM(upper) - stageLevels.stopM(lower);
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
        stageLevels.stopKey(lower).equals(stageLevels.stopKey(upper))
            ? "Hang another stop float %s higher."
                .formatted(design.length(design.up(spacing.stopsM())))
            : stageLevels
                .raiseStop(upper, stageLevels.stopM(lower) + spacing.stopsM())
                .filter(any -> isClear(upper, stageLevels.stopM(lower) + spacing.stopsM()))
                .or(
                    () ->
                        stageLevels
                            .lowerStop(lower, stageLevels.stopM(upper) - spacing.stopsM())
                            .filter(
                                any -> isClear(lower, stageLevels.stopM(upper) - spacing.stopsM())))
                .orElse(StageLevels.NO_SINGLE_CHANGE);
    return check.atLeast(spacing.stopsM(), spacing.otherwise(), remedy).finding();
  }

  /** Whether a stop can move to a level without meeting another stage's stop. */
  private boolean isClear(int stage, double levelM) {
    double fromM = stageLevels.stopM(stage);
    List<Integer> byStop = stageLevels.byStop();
    int next = byStop.indexOf(stage) + (levelM > fromM ? 1 : -1);
    return next < 0
        || next == byStop.size()
        || Math.abs(stageLevels.stopM(byStop.get(next)) - fromM)
            > Math.abs(levelM - fromM) + design.stepM();
  }

  private Finding range(int stage) {
    double leastM = spacing.rangeM(design, stage);
    double startM = stageLevels.startM(stage) - stageLevels.earlyM(stage);
    return check("pumping-range", stageLevels.stage(stage))
        .measured(
            "The range from the stop to the lowest start",
            Figure.LENGTH,
            startM - stageLevels.stopM(stage))
        .atLeast(
            leastM,
            spacing.otherwise(),
            stageLevels
                .raiseStart(stage, stageLevels.stopM(stage) + leastM + stageLevels.earlyM(stage))
                .or(() -> stageLevels.lowerStop(stage, startM - leastM))
                .orElse(StageLevels.NO_SINGLE_CHANGE))
        .finding();
  }

  private Finding controlRange() {
    int last = stageLevels.size() - 1;
    double leastM = spacing.controlRangeM();
    return check("control-range", stageLevels.subject("wet well"))
        .measured(
            "The range from the lowest stop to the highest start",
            Figure.LENGTH,
            stageLevels.startM(last) - stageLevels.lowestStopM())
        .atLeast(
            leastM,
            spacing.otherwise(),
            stageLevels
                .raiseStart(last, stageLevels.lowestStopM() + leastM)
                .or(
                    () ->
                        stageLevels.lowerStop(
                            stageLevels.byStop().get(0), stageLevels.startM(last) - leastM))
                .orElse(StageLevels.NO_SINGLE_CHANGE))
        .finding();
  }

  private String pair(int one, int other) {
    return stageLevels.subject(
        "stages %s and %s".formatted(Math.min(one, other) + 1, Math.max(one, other) + 1));
  }

  private LimitCheck check(String rule, String subject) {
    return new LimitCheck(design, rule, subject, design.source("7.2.11", "5-4b", "step 6", "C-4"))
        .noting(spacing.note());
  }
}
