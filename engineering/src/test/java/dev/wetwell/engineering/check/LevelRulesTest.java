package dev.wetwell.engineering.check;

import static dev.wetwell.config.design.RuleSet.HEC_24;
import static dev.wetwell.config.design.RuleSet.LA_FLOOD_CONTROL;
import static dev.wetwell.config.design.RuleSet.MDOT;
import static dev.wetwell.config.design.RuleSet.TM_5_814_2;
import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.PASS;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.sizing.Suggestion;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LevelRulesTest {
  private static final EditedStation DUPLEX = EditedStation.example("duplex");
  private static final EditedStation MDOT_EXAMPLE = EditedStation.example("mdot");

  private static Verdict starts(EditedStation sheet, RuleSet rules, String second) {
    return sheet
        .with("control.stages[2].start", second)
        .finding(rules, "start-spacing", "stages 1 and 2")
        .result();
  }

  @Test
  void aSpacingExactlyAtItsLimitPasses() {
    EditedStation small = MDOT_EXAMPLE.withEachPump("capacity", "400 gpm");
    assertEquals(PASS, starts(small, TM_5_814_2, "2.25 ft"));
    assertEquals(FAIL, starts(small, TM_5_814_2, "2.249 ft"));
    assertEquals(PASS, starts(MDOT_EXAMPLE, TM_5_814_2, "2 ft 6 in"));
    assertEquals(FAIL, starts(MDOT_EXAMPLE, TM_5_814_2, "2.49 ft"));
    assertEquals(PASS, starts(DUPLEX, HEC_24, "2150 mm"));
    assertEquals(WARN, starts(DUPLEX, HEC_24, "2149 mm"));
    assertEquals(PASS, starts(MDOT_EXAMPLE, LA_FLOOD_CONTROL, "3 ft"));
    assertEquals(WARN, starts(MDOT_EXAMPLE, LA_FLOOD_CONTROL, "2.9 ft"));
  }

  @Test
  void mdotAllowsCloseStartsOnlyWithLargeStorage() {
    assertEquals(PASS, starts(MDOT_EXAMPLE, MDOT, "2.25 ft"));
    assertEquals(WARN, starts(MDOT_EXAMPLE, MDOT, "5.1 ft"));
    assertEquals(WARN, starts(DUPLEX, MDOT, "2.2 m"));
  }

  @Test
  void aNearMissShowsItsDigits() {
    Finding finding =
        DUPLEX
            .with("control.stages[2].start", "2.149 m")
            .finding(HEC_24, "start-spacing", "stages 1 and 2");
    assertEquals(
        List.of("0.149 m", "at least 0.150 m"), List.of(finding.actual(), finding.required()));
  }

  @Test
  void onlyLaObjectsToASharedStop() {
    EditedStation shared = DUPLEX.with("control.stages[2].stop", "0.8 m");
    assertEquals(PASS, shared.finding(HEC_24, "stop-spacing", "stages 1 and 2").result());
    assertEquals(PASS, shared.finding(TM_5_814_2, "stop-spacing", "stages 1 and 2").result());
    assertEquals(WARN, shared.finding(LA_FLOOD_CONTROL, "stop-spacing", "stages 1 and 2").result());
  }

  @Test
  void rangesOfTmAndLa() {
    assertEquals(PASS, MDOT_EXAMPLE.finding(TM_5_814_2, "control-range", "wet well").result());
    EditedStation narrow = MDOT_EXAMPLE.with("control.stages[2].start", "2.9 ft");
    assertEquals(FAIL, narrow.finding(TM_5_814_2, "control-range", "wet well").result());
    assertEquals(WARN, narrow.finding(LA_FLOOD_CONTROL, "pumping-range", "stage 2").result());
  }

  @Test
  void levelsOutOfOrderFailUnderEverySet() {
    Map<String, EditedStation> wrong =
        Map.of(
            "low cut-off", DUPLEX.with("alarms.low_level", "0.4 m"),
            "low alarm", DUPLEX.with("alarms.low_level", "0.9 m"),
            "high alarm", DUPLEX.with("alarms.high_level", "2.6 m"),
            "stage 2", DUPLEX.with("control.stages[2].standby", "true"));
    for (RuleSet rules : RuleSet.values()) {
      wrong.forEach(
          (subject, sheet) ->
              assertEquals(
                  List.of(subject),
                  sheet.findings(rules).stream()
                      .filter(each -> each.rule().equals("level-order") && each.result() == FAIL)
                      .map(Finding::subject)
                      .toList()));
    }
  }

  @Test
  void theLowAlarmMayLieUnderASumpPump() {
    EditedStation sump =
        EditedStation.example("highway")
            .with(
                "pumps[LF].role", "sump", "pumps[LF].stop", "18.8 m", "alarms.low_level", "18.6 m");
    assertEquals(PASS, sump.finding(HEC_24, "level-order", "low cut-off").result());
    // 1.5 m of a 6.4 m well, at 30 L/s.
    assertEquals("26.8 min", sump.finding(LA_FLOOD_CONTROL, "sump-pump", "station").actual());
  }

  @Test
  void highWaterStaysUnderTheRoad() {
    Map<String, Verdict> byInlet = Map.of("22.6 m", PASS, "22.3 m", WARN, "22.29 m", FAIL);
    byInlet.forEach(
        (inlet, verdict) ->
            assertEquals(
                verdict,
                EditedStation.example("hec24")
                    .with("design.lowest_inlet", inlet)
                    .finding(HEC_24, "high-water", "design high water")
                    .result()));
    assertEquals(
        PASS,
        MDOT_EXAMPLE
            .with("design.lowest_inlet", "8 ft")
            .finding(MDOT, "high-water", "design high water")
            .result());
    assertEquals(
        FAIL,
        MDOT_EXAMPLE
            .with("design.lowest_inlet", "7.9 ft")
            .finding(MDOT, "high-water", "design high water")
            .result());
    assertEquals(
        WARN,
        DUPLEX
            .with("alarms.high_level", "", "wet_well.design_high_water", "4.5 m")
            .finding(TM_5_814_2, "high-water", "overflow")
            .result());
    assertEquals(
        WARN,
        DUPLEX
            .with("wet_well.design_high_water", "2.5 m")
            .finding(LA_FLOOD_CONTROL, "high-water", "stage 2")
            .result());
  }

  @Test
  void aSuggestionSaysWhyNoneFits() {
    Suggestion none = DUPLEX.withEachPump("capacity", "150 L/s").suggestion(HEC_24);
    assertEquals(List.of(), none.stages());
    assertTrue(
        String.valueOf(none.whyNone()).contains("over the design high water, 3.40 m"),
        none.whyNone());
  }

  @Test
  void aSuggestionKeepsTheBellsSubmerged() {
    EditedStation high =
        EditedStation.example("hec24")
            .withEachPump("bell_diameter", "600 mm")
            .withEachPump("bell_elevation", "19.3 m");
    assertEquals(WARN, high.finding(HEC_24, "submergence", "pump P1").result());
    assertEquals(
        PASS,
        high.pasted(high.suggestion(HEC_24).yaml())
            .finding(HEC_24, "submergence", "pump P1")
            .result());
  }
}
