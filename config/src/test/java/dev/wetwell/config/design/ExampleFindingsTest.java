package dev.wetwell.config.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.Station;
import dev.wetwell.config.StationChecks;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.hydraulics.design.Finding;
import dev.wetwell.hydraulics.design.RuleSet;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ExampleFindingsTest {
  @Test
  void noExampleFailsItsOwnManual() throws BadInput {
    for (String name : List.of("duplex", "hec24", "mdot", "pi-floats", "variable-speed")) {
      Station station = StationFile.load(Path.of("examples", name + ".yaml"));
      RuleSet rules = name.equals("mdot") ? RuleSet.MDOT : StationChecks.defaultRules(station);
      List<Finding> findings = StationChecks.findings(station, rules, OptionalDouble.empty());
      assertEquals(
          List.of(),
          findings.stream().filter(each -> each.result() == Finding.Verdict.FAIL).toList());
    }
  }
}
