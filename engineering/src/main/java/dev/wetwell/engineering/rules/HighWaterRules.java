package dev.wetwell.engineering.rules;

import static dev.wetwell.controller.unit.UnitSystem.FOOT_M;
import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.InstrumentRange;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.StageLevels;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** How high the water is allowed to rise. */
record HighWaterRules(Design design) {
  private static final String RULE = "high-water";
  private static final String KEY = "wet_well.design_high_water";

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    switch (design.rules()) {
      case HEC_24 -> findings.add(freeboard("HEC-24 6.5.3", "the lowest inlet", 0.3, 0.6));
      case MDOT ->
          findings.add(freeboard("MDOT 10-B step 3", "the gutter", 2 * FOOT_M, 2 * FOOT_M));
      case TM_5_814_2 -> findings.add(overflow());
      case LA_FLOOD_CONTROL -> {}
    }
    StageLevels.all(design).forEach(levels -> findings.add(lastStart(levels)));
    return findings;
  }

  private Finding freeboard(String source, String under, double leastM, double preferredM) {
    LimitCheck check = new LimitCheck(design, RULE, "design high water", source);
    String what = "The depth of the design high water under " + under;
    OptionalDouble inletM = design.data().inflow().lowestInletM();
    if (inletM.isEmpty()) {
      return check.skipped(what, List.of("design.lowest_inlet"));
    }
    double mostM = design.down(inletM.getAsDouble() - preferredM);
    boolean overStarts =
        StageLevels.all(design).stream()
            .allMatch(levels -> levels.startM(levels.lastDuty()) < mostM);
    String remedy =
        overStarts
            ? design.lower(KEY, Figure.LENGTH, mostM)
            : "Lower the design high water to %s, and the starts under it with check --suggest."
                .formatted(design.length(mostM));
    check
        .measured(what, Figure.LENGTH, inletM.getAsDouble() - design.well().designHighWaterM())
        .atLeast(leastM, FAIL, remedy)
        .noting("Head lost in the drains is not counted.");
    return (preferredM > leastM ? check.atLeast(preferredM, WARN, remedy) : check).finding();
  }

  /**
   * Whether a storm spills is for routing to say. Here, people must be told before it does. Only a
   * default can be that high, since the loader refuses a stated level.
   */
  private Finding overflow() {
    InstrumentRange instruments = new InstrumentRange(design);
    double overflowM = design.well().overflowM();
    String remedy = new OrderRules(design).highAlarmRemedy();
    return new LimitCheck(design, RULE, "overflow", "TM 5-814-2 5-3a")
        .measured("The high alarm", Figure.LENGTH, instruments.highAlarmM())
        .below(overflowM, "the overflow", WARN, remedy)
        .finding();
  }

  private Finding lastStart(StageLevels levels) {
    int last = levels.lastDuty();
    double mostM = design.well().designHighWaterM();
    return new LimitCheck(
            design, RULE, levels.stage(last), design.source("7.2.11", "5-4b", "step 3", "C-4"))
        .measured("The last duty start", Figure.LENGTH, levels.startM(last))
        .atMost(mostM, WARN, levels.lowerStart(last, mostM).orElse(StageLevels.NO_SINGLE_CHANGE))
        .noting("That is the design high water, by which every duty pump should run.")
        .finding();
  }
}
