package dev.wetwell.engineering.rules;

import dev.wetwell.config.design.DesignData;
import dev.wetwell.config.design.RuleSet;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Intake;
import dev.wetwell.hydraulics.curve.Pipework;
import dev.wetwell.hydraulics.storage.Well;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** Holds a station against a manual's rules. It routes no storm, so it is quick. */
public final class DesignCheck {
  private DesignCheck() {}

  /** The peak is an inflow file's. It is used only if the design data gives none. */
  public static List<Finding> of(
      RuleSet rules,
      StationSettings settings,
      Well well,
      Pipework pipework,
      DesignData data,
      OptionalDouble peakInflowM3s) {
    Design design = Design.of(rules, settings, well, pipework, data, peakInflowM3s);
    List<Finding> findings = new ArrayList<>();
    findings.add(new CapacityRules(design).count());
    findings.addAll(new CycleRules(design).volumes());
    findings.addAll(new OrderRules(design).findings());
    findings.addAll(SpacingRules.of(design));
    findings.addAll(new HighWaterRules(design).findings());
    findings.addAll(
        switch (rules) {
          case HEC_24 -> hec(design);
          case TM_5_814_2 -> tm(design);
          case MDOT -> new VelocityRules(design).findings();
          case LA_FLOOD_CONTROL ->
              List.of(
                  new SumpRules(design).approachVelocity(), new CapacityRules(design).sumpPump());
        });
    findings.addAll(new MotorRule(design).findings());
    findings.addAll(new HoldOffRules(design).findings());
    return List.copyOf(findings);
  }

  private static List<Finding> hec(Design design) {

    SumpRules sump = new SumpRules(design);
    List<Finding> findings = new ArrayList<>(new FillingRules(design).startIntervals());
    findings.addAll(new CycleRules(design).floatCycles());
    findings.addAll(intakes(design));
    design.mainPumps().forEach(pump -> findings.add(sump.bellVelocity(pump)));
    design.mainPumps().forEach(pump -> findings.add(sump.floorClearance(pump)));
    findings.add(sump.approachVelocity());
    findings.addAll(sump.sizes());
    findings.addAll(new VelocityRules(design).findings());
    return findings;
  }

  private static List<Finding> tm(Design design) {
    List<Finding> findings = new ArrayList<>(List.of(new CapacityRules(design).firmCapacity()));
    findings.addAll(new FillingRules(design).retention());
    findings.addAll(intakes(design));
    findings.addAll(new VelocityRules(design).findings());
    findings.addAll(new SurgeRules(design).findings());
    return findings;
  }

  /** A sump pump is meant to draw the floor dry. */
  private static List<Finding> intakes(Design design) {
    return design.pumps().stream()
        .filter(pump -> !pump.is(PumpSettings.Role.SUMP))
        .flatMap(pump -> new Intake(design, pump).findings().stream())
        .sorted(Comparator.comparing(Finding::rule).reversed())
        .toList();
  }
}
