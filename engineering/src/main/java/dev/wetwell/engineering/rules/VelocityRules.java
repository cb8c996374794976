package dev.wetwell.engineering.rules;

import static dev.wetwell.controller.unit.UnitSystem.FOOT_M;
import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.controller.routine.RoutineSettings;
import dev.wetwell.engineering.design.Conduit;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.LimitCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The velocities in the discharge. */
record VelocityRules(Design design) {
  private static final double SCOURING_MPS = 3.5 * FOOT_M;

  List<Finding> findings() {
    return design.rules() == RuleSet.TM_5_814_2 ? sewage() : stormwater();
  }

  private List<Finding> stormwater() {
    String source = design.source("8.1.3", "", "step 7", "");
    double mostMps = design.rules() == RuleSet.HEC_24 ? 3 : 10 * FOOT_M;
    List<Conduit> conduits =
        Stream.concat(Conduit.ownLines(design).stream(), Conduit.forceMain(design).stream())
            .toList();
    if (conduits.isEmpty()) {
      return List.of(
          new LimitCheck(design, "discharge-velocity", "discharge", source)
              .skipped("The velocity in the discharge", List.of("discharge.line")));
    }
    return conduits.stream()
        .map(
            conduit ->
                new LimitCheck(design, "discharge-velocity", conduit.subject(), source)
                    .measured("The highest velocity", Figure.VELOCITY, conduit.fastestMps())
                    .atMost(mostMps, WARN, conduit.widen(mostMps))
                    .finding())
        .toList();
  }

  private List<Finding> sewage() {
    List<Finding> findings = new ArrayList<>();
    for (Conduit conduit : Conduit.toOutlet(design)) {
      findings.add(slowest(conduit));
      findings.add(
          sewage(conduit.subject() + ", fastest")
              .measured(
                  "The velocity with every pump that may run",
                  Figure.VELOCITY,
                  conduit.fastestMps())
              .atMost(10 * FOOT_M, FAIL, conduit.widen(10 * FOOT_M))
              .finding());
    }
    return findings.isEmpty()
        ? List.of(
            sewage("force main")
                .skipped("The velocity in the force main", List.of("discharge.force_main")))
        : findings;
  }

  /** A small station pumps in bursts, so it must also stir up what settles between them. */
  private Finding slowest(Conduit conduit) {
    RoutineSettings.FlushSettings flush = design.settings().routines().flush();
    boolean flushed = conduit.owner() == null && flush.schedule() != null && flush.pumps() > 1;
    LimitCheck check =
        sewage(conduit.subject() + ", slowest")
            .measured(
                "The velocity with one pump at full speed", Figure.VELOCITY, conduit.slowestMps())
            .atLeast(2 * FOOT_M, FAIL, conduit.narrow(2 * FOOT_M));
    if (design.isSmall() && !flushed) {
      boolean flushWouldDo =
          conduit.owner() == null
              && design.mainPumps().size() > 1
              && conduit.slowestMps() >= 2 * FOOT_M;
      check
          .atLeast(
              SCOURING_MPS,
              WARN,
              conduit.narrow(SCOURING_MPS)
                  + (flushWouldDo ? " Or schedule a weekly control.flush." : ""))
          .noting(
              "A small station needs the higher velocity unless two pumps flush the main weekly.");
    }
    return check.finding();
  }

  private LimitCheck sewage(String subject) {
    return new LimitCheck(design, "force-main-velocity", subject, "TM 5-814-2 5-1b");
  }
}
