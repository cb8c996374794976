package dev.wetwell.engineering.rules;

import static dev.wetwell.controller.unit.UnitSystem.FOOT_M;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.DesignPump;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Intake;
import dev.wetwell.engineering.design.LimitCheck;
import dev.wetwell.engineering.design.WaterProperties;
import dev.wetwell.hydraulics.storage.Box;
import dev.wetwell.hydraulics.storage.Cylinder;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;

/** The sizes of the sump, and the velocities in it. All are recommendations. */
record SumpRules(Design design) {
  private static final String SIZE = "sump-size";
  private static final double ROUND_SUMP_PUMP_M3S = 0.315;

  Finding bellVelocity(DesignPump pump) {
    LimitCheck check = new LimitCheck(design, "bell-velocity", pump.subject(), "HEC-24 table 8-6");
    String what = "The velocity at the bell";
    String key = pump.key("bell_diameter");
    if (pump.data().bellDiameterM().isEmpty()) {
      return check.skipped(what, List.of(key));
    }
    double flowM3s = pump.flowM3s();
    double leastMps = flowM3s < 0.315 ? 0.6 : flowM3s <= 1.26 ? 0.9 : 1.2;
    double mostMps = flowM3s < 0.315 ? 2.7 : flowM3s <= 1.26 ? 2.4 : 2.1;
    return check
        .measured(
            what,
            Figure.VELOCITY,
            WaterProperties.velocityMps(flowM3s, pump.data().bellDiameterM().getAsDouble()))
        .atLeast(
            leastMps,
            WARN,
            design.lower(key, Figure.LENGTH, WaterProperties.diameterM(flowM3s, leastMps)))
        .atMost(
            mostMps,
            WARN,
            design.raise(key, Figure.LENGTH, WaterProperties.diameterM(flowM3s, mostMps)))
        .finding();
  }

  /** HEC-24 eq. 9-2, for the largest pump. */
  Finding approachVelocity() {
    boolean bay = design.rules() == RuleSet.HEC_24;
    LimitCheck check =
        new LimitCheck(
            design,
            bay ? "bay-velocity" : "pit-velocity",
            "sump",
            bay ? "HEC-24 eq. 9-2" : "LA D-3.2");
    String what = "The velocity toward the largest pump at the lowest stop";
    if (bayWidthM().isEmpty()) {
      return check.skipped(what, List.of("design.bay_width"));
    }
    DesignPump pump =
        design.mainPumps().stream()
            .max(Comparator.comparingDouble(DesignPump::flowM3s))
            .orElseThrow();
    double depthM = new Intake(design, pump).lowestLevelM() - design.well().bottomM();
    double widthM = bayWidthM().getAsDouble();
    double mostMps = bay ? 0.5 : FOOT_M;
    double deepM = design.up(design.well().bottomM() + pump.flowM3s() / (mostMps * widthM));
    String deeper = "every stop to " + design.length(deepM) + " or more.";
    return check
        .measured(what, Figure.VELOCITY, pump.flowM3s() / (widthM * depthM))
        .atMost(
            mostMps,
            WARN,
            depthM > 0
                ? design.raise(
                        "design.bay_width", Figure.LENGTH, pump.flowM3s() / (mostMps * depthM))
                    + " Or raise "
                    + deeper
                : "Raise " + deeper)
        .noting(sharedWidth())
        .finding();
  }

  Finding floorClearance(DesignPump pump) {
    LimitCheck check =
        new LimitCheck(
            design,
            "floor-clearance",
            pump.subject(),
            design.pit() instanceof Cylinder ? "HEC-24 table 9-3" : "HEC-24 table 9-1");
    String what = "The height of the bell over the floor";
    List<String> missing = pump.lackingBell();
    if (!missing.isEmpty()) {
      return check.skipped(what, missing);
    }
    double bellM = pump.data().bellDiameterM().getAsDouble();
    double floorM = design.well().bottomM();
    String key = pump.key("bell_elevation");
    return check
        .measured(what, Figure.LENGTH, pump.data().bellElevationM().getAsDouble() - floorM)
        .atLeast(0.3 * bellM, WARN, design.raise(key, Figure.LENGTH, floorM + 0.3 * bellM))
        .atMost(0.5 * bellM, WARN, design.lower(key, Figure.LENGTH, floorM + 0.5 * bellM))
        .finding();
  }

  List<Finding> sizes() {
    List<DesignPump> pumps = design.mainPumps();
    Cylinder round =
        design.pit() instanceof Cylinder cylinder && design.data().sump().bayWidthM().isEmpty()
            ? cylinder
            : null;
    List<String> missing =
        pumps.stream()
            .flatMap(pump -> pump.lacking("bell_diameter", pump.data().bellDiameterM()))
            .toList();
    if (!missing.isEmpty()) {
      return List.of(
          new LimitCheck(design, SIZE, "sump", "HEC-24 9.1")
              .skipped("The size of the sump", missing));
    }
    double bellM =
        pumps.stream()
            .mapToDouble(pump -> pump.data().bellDiameterM().orElseThrow())
            .max()
            .orElseThrow();
    DoubleSummaryStatistics flows =
        pumps.stream().mapToDouble(DesignPump::flowM3s).summaryStatistics();
    if (round != null) {
      return List.of(
          diameter(round, bellM),
          scope("largest pump", "9.1.5.1", flows.getMax(), ROUND_SUMP_PUMP_M3S));
    }
    OptionalDouble lengthM = design.data().sump().bayLengthM();
    boolean wholeLength = lengthM.isEmpty() && design.pit() instanceof Box;
    return List.of(
        bay("width", bayWidthM(), 2 * bellM, sharedWidth()),
        bay(
            "length",
            wholeLength ? OptionalDouble.of(((Box) design.pit()).lengthM()) : lengthM,
            5 * bellM,
            wholeLength ? "It is assumed to be the pit's, without design.bay_length." : ""),
        scope("largest pump", "9.1.4.1", flows.getMax(), 2.5),
        scope("whole station", "9.1.4.1", flows.getSum(), 6.3));
  }

  private Finding diameter(Cylinder pit, double bellM) {
    int pumps = design.mainPumps().size();
    boolean offCentre = pumps == 2 && design.data().sump().offCentre();
    double clearanceM = Math.max(0.25 * bellM, 0.1);
    double leastM = (pumps + (offCentre ? 0.5 : 0)) * bellM + (pumps + 1) * clearanceM;
    String key =
        "wet_well.storage[" + (design.well().shapes().indexOf(pit) + 1) + "].cylinder.diameter";
    return new LimitCheck(design, SIZE, "sump diameter", "HEC-24 table 9-4")
        .measured("The sump's diameter", Figure.LENGTH, pit.diameterM())
        .atLeast(leastM, WARN, design.raise(key, Figure.LENGTH, leastM))
        .noting(
            offCentre
                ? "The pumps stand off its centre line."
                : "The pumps are taken to stand on its centre line.")
        .noting(
            pumps == 2 || pumps == 3 ? "" : "The table is for two or three, and is extended here.")
        .finding();
  }

  private Finding bay(String side, OptionalDouble sizeM, double leastM, String note) {
    LimitCheck check = new LimitCheck(design, SIZE, "bay " + side, "HEC-24 table 9-1");
    String what = "The " + side + " of a pump's bay";
    String key = "design.bay_" + side;
    return sizeM.isEmpty()
        ? check.skipped(what, List.of(key))
        : check
            .measured(what, Figure.LENGTH, sizeM.getAsDouble())
            .atLeast(leastM, WARN, design.raise(key, Figure.LENGTH, leastM))
            .noting(note)
            .finding();
  }

  private Finding scope(String subject, String section, double flowM3s, double mostM3s) {
    return new LimitCheck(design, SIZE, subject, "HEC-24 " + section)
        .measured("The flow of the " + subject, Figure.FLOW, flowM3s)
        .atMost(mostM3s, WARN, "Have the sump model-tested, or use the maker's tested sizes.")
        .noting("The manual's sump sizes hold only up to that.")
        .finding();
  }

  private OptionalDouble bayWidthM() {
    int pumps = design.mainPumps().size();
    if (design.data().sump().bayWidthM().isPresent()) {
      return design.data().sump().bayWidthM();
    }
    if (design.pit() instanceof Box box) {
      return OptionalDouble.of(box.widthM() / pumps);
    }
    return design.pit() instanceof Cylinder cylinder
        ? OptionalDouble.of(cylinder.diameterM() / pumps)
        : OptionalDouble.empty();
  }

  private String sharedWidth() {
    return design.data().sump().bayWidthM().isEmpty()
        ? "The pumps are assumed to share the pit's width, without design.bay_width."
        : "";
  }
}
