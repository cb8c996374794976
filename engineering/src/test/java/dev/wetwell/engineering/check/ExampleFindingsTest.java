package dev.wetwell.engineering.check;

import static dev.wetwell.config.design.RuleSet.HEC_24;
import static dev.wetwell.config.design.RuleSet.MDOT;
import static dev.wetwell.config.design.RuleSet.TM_5_814_2;
import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.PASS;
import static dev.wetwell.engineering.design.Finding.Verdict.SKIPPED;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExampleFindingsTest {
  private static List<String> with(Verdict verdict, List<Finding> findings) {
    return findings.stream()
        .filter(each -> each.result() == verdict)
        .map(each -> each.rule() + " of " + each.subject())
        .toList();
  }

  @Test
  void theManualsExamplesOnlyLackAThirdPump() {
    for (List<Finding> findings :
        List.of(
            EditedStation.example("hec24").findings(HEC_24),
            EditedStation.example("mdot").findings(MDOT),
            EditedStation.example("mdot").findings(HEC_24))) {
      assertEquals(List.of(), with(FAIL, findings));
      assertEquals(List.of("pump-count of station"), with(WARN, findings));
    }
  }

  @Test
  void theSewageExamplesPassTm() {
    for (String name : List.of("duplex", "pi-floats", "variable-speed")) {
      assertEquals(List.of(), with(FAIL, EditedStation.example(name).findings(TM_5_814_2)), name);
    }
  }

  @Test
  void theDesignExampleLeavesNothingToSkip() {
    for (RuleSet rules : List.of(TM_5_814_2, HEC_24, MDOT)) {
      List<Finding> findings = EditedStation.example("design").findings(rules);
      assertEquals(
          findings.size(),
          with(PASS, findings).size(),
          findings.stream().filter(each -> each.result() != PASS).toList().toString());
    }
  }

  @Test
  void aSkippedRuleNamesItsKey() {
    for (RuleSet rules : RuleSet.values()) {
      List<Finding> skipped =
          EditedStation.example("hec24").findings(rules).stream()
              .filter(each -> each.result() == SKIPPED)
              .toList();
      assertFalse(skipped.isEmpty());
      skipped.forEach(
          each ->
              assertTrue(
                  each.message().matches(".* give (design|discharge|pumps\\[\\w*])\\.\\w+.*"),
                  each.message()));
    }
  }
}
