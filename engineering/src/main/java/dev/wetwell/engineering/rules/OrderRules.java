package dev.wetwell.engineering.rules;

import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.InstrumentRange;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.StageLevels;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The order of cut-off, alarms and switch levels. Only TM states it; it holds for every set. */
public record OrderRules(Design design) {
  /** How far a remedy moves an alarm clear of a switch level, where there is room. */
  public static final double CLEAR_M = 0.15;

  private static final String LOW_ALARM = "alarms.low_level";

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>(List.of(cutoff(), lowAlarm()));
    for (StageLevels levels : StageLevels.all(design)) {
      findings.add(highAlarm(levels));
      for (int stage = 0; stage < levels.size(); stage++) {
        if (levels.stages().get(stage).standby()) {
          findings.add(standby(levels, stage));
        }
      }
    }
    return findings;
  }

  /** Whether the low alarm is set for a sump pump, which works under the cut-off. */
  public boolean alarmIsUnderSumpPump() {
    double alarmM = design.settings().alarms().lowLevelM().orElse(Double.NaN);
    double stopM = ownStopM(PumpSettings.Role.SUMP);
    return alarmM < stopM && stopM <= new InstrumentRange(design).cutoffM();
  }

  private Finding cutoff() {
    LimitCheck check = check("low cut-off");
    OptionalDouble cutoffM = design.settings().demand().lowCutoffM();
    OptionalDouble alarmM = design.settings().alarms().lowLevelM();
    if (cutoffM.isEmpty() || alarmM.isEmpty()) {
      return check.skipped(
          "The cut-off's place under the low alarm",
          List.of(cutoffM.isEmpty() ? "control.low_cutoff" : LOW_ALARM));
    }
    check.measured("The low cut-off", Figure.LENGTH, cutoffM.getAsDouble());
    return alarmIsUnderSumpPump()
        ? check
            .below(lowestStopM(), "the lowest stop", FAIL, StageLevels.NO_SINGLE_CHANGE)
            .noting("The low alarm is set under the sump pump, which the cut-off does not stop.")
            .finding()
        : check.below(alarmM.getAsDouble(), "the low alarm", FAIL, lowAlarmRemedy()).finding();
  }

  private Finding lowAlarm() {
    OptionalDouble alarmM = design.settings().alarms().lowLevelM();
    return alarmM.isEmpty()
        ? check("low alarm").skipped("The low alarm's place under the stops", List.of(LOW_ALARM))
        : check("low alarm")
            .measured("The low alarm", Figure.LENGTH, alarmM.getAsDouble())
            .below(lowestStopM(), "the lowest stop", FAIL, lowAlarmRemedy())
            .finding();
  }

  private String lowAlarmRemedy() {
    InstrumentRange instruments = new InstrumentRange(design);
    return between(
        LOW_ALARM, lowestStopM(), Math.max(instruments.cutoffM(), instruments.lowestM()));
  }

  private Finding highAlarm(StageLevels levels) {
    InstrumentRange instruments = new InstrumentRange(design);
    return check(levels.subject("high alarm"))
        .measured("The high alarm", Figure.LENGTH, instruments.highAlarmM())
        .above(levels.startM(levels.lastDuty()), "the last duty start", FAIL, highAlarmRemedy())
        .finding();
  }

  private Finding standby(StageLevels levels, int stage) {
    InstrumentRange instruments = new InstrumentRange(design);
    // The file keeps a high float above every start float, so on floats this can only warn.
    return check(levels.stage(stage))
        .measured("The standby start", Figure.LENGTH, levels.startM(stage))
        .above(
            instruments.highAlarmM(),
            "the high alarm",
            instruments.alarmFloat().isPresent() ? WARN : FAIL,
            instruments.alarmFloat().isPresent()
                ? "Add a transducer under level.sensors: a high float must hang over every start float."
                : highAlarmRemedy())
        .finding();
  }

  String highAlarmRemedy() {
    InstrumentRange instruments = new InstrumentRange(design);
    List<Stage> stages =
        StageLevels.all(design).stream().flatMap(levels -> levels.stages().stream()).toList();
    double dutyM =
        stages.stream()
            .filter(stage -> !stage.standby() || instruments.alarmFloat().isPresent())
            .mapToDouble(Stage::startM)
            .max()
            .orElseThrow();
    double standbyM =
        stages.stream()
            .filter(stage -> stage.standby() && instruments.alarmFloat().isEmpty())
            .mapToDouble(Stage::startM)
            .reduce(instruments.highestM(), Math::min);
    return standbyM > dutyM
        ? between(instruments.highAlarmKey(), dutyM, standbyM)
        : StageLevels.NO_SINGLE_CHANGE;
  }

  private String between(String key, double nearM, double farM) {
    double levelM = clearOf(design, nearM, farM);
    return Double.isNaN(levelM)
        ? StageLevels.NO_SINGLE_CHANGE
        : "Set %s to %s.".formatted(key, design.length(levelM));
  }

  /** A level strictly between two, just clear of the first; NaN if there is no room. */
  public static double clearOf(Design design, double nearM, double farM) {
    double gapM = Math.min(CLEAR_M, Math.abs(farM - nearM) / 2);
    double levelM = farM > nearM ? design.up(nearM + gapM) : design.down(nearM - gapM);
    return levelM > Math.min(nearM, farM) + LimitCheck.ROUNDING
            && levelM < Math.max(nearM, farM) - LimitCheck.ROUNDING
        ? levelM
        : Double.NaN;
  }

  /** A low-flow pump is the true lead, so its stop counts. */
  private double lowestStopM() {
    return Math.min(design.lowestStopM(), ownStopM(PumpSettings.Role.LOW_FLOW));
  }

  private double ownStopM(PumpSettings.Role role) {
    return design.settings().pumps().stream()
        .filter(pump -> pump.role() == role)
        .flatMap(pump -> Stream.ofNullable(pump.ownLevels()))
        .mapToDouble(PumpSettings.OwnLevels::stopM)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private LimitCheck check(String subject) {
    return new LimitCheck(design, "level-order", subject, "TM 5-814-2 5-4c");
  }
}
