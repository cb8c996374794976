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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which pump, which cycle time and which share. At 30 L/s, each minute takes 0.45 m3. */
class CycleVolumeTest {
  private static final EditedStation DUPLEX = EditedStation.example("duplex");
  private static final EditedStation UNSTATED =
      DUPLEX.with("pumps[P1].min_cycle_time", "", "control.alternation", "fixed");

  private static void needs(String volume, EditedStation sheet, RuleSet rules, String subject) {
    assertEquals(
        "at least " + volume + " m3", sheet.finding(rules, "cycle-volume", subject).required());
  }

  @Test
  void onlyTmHalvesItAndOnlyForASmallAlternatingPairOfEquals() {
    needs("1.35", DUPLEX, TM_5_814_2, "stage 1");
    for (RuleSet other : List.of(HEC_24, MDOT, LA_FLOOD_CONTROL)) {
      needs("2.70", DUPLEX, other, "stage 2");
    }
    needs("2.70", DUPLEX.with("control.alternation", "fixed"), TM_5_814_2, "stage 1");
    needs("2.70", DUPLEX.with("pumps[P2].role", "standby"), TM_5_814_2, "stage 1");
    needs("2.70", DUPLEX.with("pumps[P2].capacity", "10 L/s"), TM_5_814_2, "stage 1");
    needs("1.35", DUPLEX.with("pumps[P2].capacity", "475 gpm"), TM_5_814_2, "stage 1");
    needs("4.35", DUPLEX.with("pumps[P2].capacity", "29 L/s"), TM_5_814_2, "stage 1");
    needs("3.97", DUPLEX.withEachPump("capacity", "700 gpm"), TM_5_814_2, "stage 1");
  }

  @Test
  void theManualsOwnTimeServesWhereTheMakerStatesNone() {
    needs("2.70", UNSTATED, HEC_24, "stage 1");
    needs("4.50", UNSTATED.withEachPump("type", "vertical"), HEC_24, "stage 1");
    needs("2.70", DUPLEX.with("pumps[P1].type", "vertical"), HEC_24, "stage 1");
    Map<RuleSet, Map<Integer, Double>> minutesByHp =
        Map.of(
            TM_5_814_2, Map.of(19, 10.0, 20, 15.0, 100, 15.0, 250, 20.0, 300, 30.0),
            MDOT, Map.of(15, 5.0, 17, 6.5, 30, 6.5, 60, 8.0, 100, 10.0, 150, 13.0),
            LA_FLOOD_CONTROL, Map.of(200, 15.0, 250, 18.0, 350, 20.0));
    minutesByHp.forEach(
        (rules, table) ->
            table.forEach(
                (hp, minutes) -> {
                  String message =
                      UNSTATED
                          .withEachPump("motor_power", hp + " hp")
                          .finding(rules, "cycle-volume", "stage 1")
                          .message();
                  assertTrue(message.contains("every " + minutes + " min"), message);
                }));
  }

  @Test
  void aGuessedMotorCanOnlyWarn() {
    EditedStation large =
        EditedStation.example("hec24")
            .withEachPump("min_cycle_time", "")
            .with("control.stages[1].start", "20.55 m");
    Finding finding = large.finding(TM_5_814_2, "cycle-volume", "stage 1");
    assertEquals(WARN, finding.result());
    assertEquals("at least 30.00 m3 and preferably at least 45.00 m3", finding.required());
    assertTrue(
        finding.message().contains("assumed without pumps[P1].motor_power"), finding.message());
  }

  @Test
  void aStageNeedsWhatTheLargestPumpThatMayServeItNeeds() {
    EditedStation unequal = DUPLEX.with("pumps[P2].capacity", "10 L/s");
    needs("2.70", unequal, HEC_24, "stage 2");
    needs("0.90", unequal.with("control.alternation", "fixed"), HEC_24, "stage 2");
    needs("0.90", unequal.with("control.smallest_first", "true"), HEC_24, "stage 1");
    needs("2.70", unequal.with("control.smallest_first", "true"), HEC_24, "stage 2");
    needs("0.90", unequal.with("pumps[P1].role", "standby"), HEC_24, "stage 1");
    needs("2.70", EditedStation.example("highway"), HEC_24, "pump LF");
  }

  @Test
  void drivesCountOnlyUnderTm() {
    EditedStation drives = DUPLEX.with("control.speed", "{mode: level_band, minimum: 40 %}");
    needs("1.08", drives, TM_5_814_2, "stage 1");
    needs("0.45", drives, TM_5_814_2, "stage 2");
    needs("2.70", drives, HEC_24, "stage 2");
  }

  @Test
  void aRandomStartCountsAtItsLowest() {
    Finding finding =
        DUPLEX
            .with("control.random_start.band", "0.7 m")
            .finding(HEC_24, "cycle-volume", "stage 1");
    assertEquals("2.26 m3", finding.actual());
    assertEquals("Set control.stages[1].start to 2.10 m or more.", finding.remedy());
  }

  @Test
  void floatsSwitchWhereTheyHang() {
    EditedStation floats =
        EditedStation.example("pi-floats").with("control.stages", "[{start: 2 m, stop: 0.3 m}]");
    assertEquals("2.29 m3", floats.finding(HEC_24, "cycle-volume", "stage 1").actual());
    assertEquals("5.9 an hour", floats.finding(HEC_24, "float-cycles", "stage 1").actual());
  }

  @Test
  void aPumpOnACurveCountsWithTheMostThatItGives() {
    EditedStation curved =
        DUPLEX
            .with("discharge.elevation", "13.4 m")
            .withEachPump("curve", "[[0 L/s, 20 m], [40 L/s, 10 m], [60 L/s, 2 m]]");
    needs("3.60", curved, HEC_24, "stage 1");
  }

  @Test
  void aProfileIsCheckedOnItsOwnLevels() {
    EditedStation night =
        DUPLEX.with(
            "control.profiles.night.stages",
            "[{start: 1 m, stop: 0.8 m}, {start: 2.6 m, stop: 1.2 m}]");
    assertEquals(PASS, night.finding(HEC_24, "cycle-volume", "stage 1").result());
    assertEquals(FAIL, night.finding(HEC_24, "cycle-volume", "stage 1 in profile night").result());
  }
}
