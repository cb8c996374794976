package dev.wetwell.engineering.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.engineering.design.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What can hold every pump off during an overflow. */
class HoldOffTest {
  private static final EditedStation DUPLEX = EditedStation.example("duplex");
  private static final List<String> NOTHING = List.of("pass station");

  @ParameterizedTest
  @EnumSource(RuleSet.class)
  void everyRuleSetNamesASharedPermissive(RuleSet rules) {
    Finding finding =
        EditedStation.example("highway").finding(rules, "pumps-held-off", "permissive gas");
    assertEquals(Finding.Verdict.WARN, finding.result());
    assertTrue(finding.message().contains("permissives"), finding.message());
    assertEquals(Finding.Verdict.PASS, DUPLEX.finding(rules, "pumps-held-off", "station").result());
  }

  @Test
  void permissivesCountOnlyIfTheyCoverEveryPump() {
    EditedStation one =
        DUPLEX.with(
            "site.inputs",
            "[{id: a, input: {device: rio, discrete_input: 8}}, {id: b, input: {device: rio, discrete_input: 9}}]",
            "pumps[1].permissives",
            "[a]");
    assertEquals(NOTHING, found(one));
    assertEquals(List.of("warn permissives"), found(one.with("pumps[2].permissives", "[b]")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "on_fault | {fault: latch} | on_fault",
        "on_fault | {fault: {retries: 2}} | on_fault",
        "auto | {device: rio, discrete_input: 9} | panel switches"
      })
  void aPumpsKeyCountsOnlyOnEveryPump(String key, String value, String subject) {
    assertEquals(NOTHING, found(DUPLEX.with("pumps[1]." + key, value)));
    assertEquals(List.of("warn " + subject), found(DUPLEX.withEachPump(key, value)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "level.when_lost | stop | lost level",
        "level.when_lost | hold | lost level",
        "control.high_level_overrides_cycle | false | cycle time",
        "power.mains | {device: rio, discrete_input: 9} | power.mains",
        "power.phase_fault | {device: rio, discrete_input: 9} | power.phase_fault",
        "level.floats | [] | sensor LT1"
      })
  void aStationsKeyIsNamed(String key, String value, String subject) {
    assertEquals(List.of("warn " + subject), found(DUPLEX.with(key, value)));
  }

  @Test
  void aLowFloatCountsOnlyWithNoFloatAboveIt() {
    assertEquals(
        List.of("warn float LSH", "warn sensor LT1"),
        found(DUPLEX.with("level.floats[1].role", "low", "level.floats[1].at", "0.5 m")));
    assertEquals(NOTHING, found(EditedStation.example("pi-floats")));
  }

  @Test
  void aFaultThatNeverStopsThePumpIsNotNamed() {
    assertEquals(
        NOTHING, found(DUPLEX.withEachPump("on_fault", "{fault: warn, no_discharge: latch}")));
  }

  private static List<String> found(EditedStation sheet) {
    return sheet.findings(RuleSet.TM_5_814_2).stream()
        .filter(each -> each.rule().equals("pumps-held-off"))
        .map(each -> each.result().key() + " " + each.subject())
        .toList();
  }
}
