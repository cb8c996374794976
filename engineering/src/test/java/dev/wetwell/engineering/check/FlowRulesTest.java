package dev.wetwell.engineering.check;

import static dev.wetwell.config.design.RuleSet.HEC_24;
import static dev.wetwell.config.design.RuleSet.TM_5_814_2;
import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.PASS;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules on capacity and on the discharge, against sums that are easy to repeat. */
class FlowRulesTest {
  private static final EditedStation DUPLEX = EditedStation.example("duplex");
  private static final EditedStation HIGHWAY =
      EditedStation.example("highway").with("design.peak_inflow", "480 L/s");

  /** One pump moves 0.955 m/s and two 1.910 m/s, against which friction takes 7.44 m of head. */
  private static final EditedStation MAIN =
      DUPLEX.with(
          "discharge",
          "{elevation: 13.4 m, force_main: {length: 390 m, diameter: 200 mm, darcy: 0.02}}");

  @Test
  void countsThePumps() {
    assertEquals(
        List.of(WARN, PASS, WARN, FAIL),
        Stream.of(RuleSet.values())
            .map(rules -> DUPLEX.finding(rules, "pump-count", "station").result())
            .toList());
  }

  @Test
  void firmCapacityCountsOnlyWhatMayRunAtThePeak() {
    assertEquals(PASS, HIGHWAY.finding(TM_5_814_2, "firm-capacity", "station").result());
    assertEquals("510.0 L/s", firm(HIGHWAY.with("pumps[LF].high_cutoff", "")));
    assertEquals("320.0 L/s", firm(HIGHWAY.with("control.max_running", "2")));
    assertEquals("320.0 L/s", firm(HIGHWAY.with("control.max_discharge", "400 L/s")));
    assertEquals(
        "30.0 L/s",
        firm(DUPLEX.with("design.peak_inflow", "40 L/s", "pumps[P2].capacity", "50 L/s")));
    EditedStation curved =
        DUPLEX.with("design.peak_inflow", "30 L/s", "discharge.elevation", "15.8 m");
    assertEquals(
        "20.0 L/s",
        firm(curved.withEachPump("curve", "[[0 L/s, 20 m], [20 L/s, 15 m], [60 L/s, 2 m]]")));
  }

  private static String firm(EditedStation sheet) {
    return String.valueOf(sheet.finding(TM_5_814_2, "firm-capacity", "station").actual());
  }

  @Test
  void anInflowFilesPeakServesOnlyWhereTheFileGivesNone() {
    Function<EditedStation, List<Verdict>> firm =
        sheet ->
            StationChecks.findings(sheet.station(), TM_5_814_2, OptionalDouble.of(0.031)).stream()
                .filter(each -> each.rule().equals("firm-capacity"))
                .map(Finding::result)
                .toList();
    assertEquals(List.of(FAIL), firm.apply(DUPLEX));
    assertEquals(List.of(PASS), firm.apply(DUPLEX.with("design.peak_inflow", "30 L/s")));
  }

  @Test
  void startsAndRetentionGoByTheVolumeToFill() {
    assertEquals(
        "54.3 s",
        DUPLEX
            .with("design.peak_inflow", "80 L/s")
            .finding(HEC_24, "start-interval", "stage 2")
            .actual());
    Finding stale =
        DUPLEX.with("design.minimum_inflow", "2 L/s").finding(TM_5_814_2, "retention", "wet well");
    assertEquals(List.of(FAIL, "45.2 min"), List.of(stale.result(), stale.actual()));
    assertEquals(
        PASS,
        EditedStation.example("variable-speed")
            .finding(TM_5_814_2, "retention", "wet well")
            .result());
  }

  @Test
  void tmsSubmergenceIsLinearInItsTable() {
    // 30 L/s in 200 mm is 3.13 ft/s, which needs 1.91 ft.
    Finding finding =
        DUPLEX
            .withEachPump("bell_diameter", "200 mm")
            .withEachPump("bell_elevation", "0.3 m")
            .finding(TM_5_814_2, "submergence", "pump P1");
    assertEquals(List.of(FAIL, "at least 0.58 m"), List.of(finding.result(), finding.required()));
  }

  @Test
  void aSmallStationScoursItsMainOrFlushesIt() {
    Finding slow = MAIN.finding(TM_5_814_2, "force-main-velocity", "force main, slowest");
    assertEquals(List.of(WARN, "0.95 m/s"), List.of(slow.result(), slow.actual()));
    EditedStation flushed = MAIN.with("control.flush", "{days: mon, at: '10:00'}");
    assertEquals(
        PASS, flushed.finding(TM_5_814_2, "force-main-velocity", "force main, slowest").result());
    assertEquals(
        "1.91 m/s",
        MAIN.finding(TM_5_814_2, "force-main-velocity", "force main, fastest").actual());
  }

  @Test
  void surgeAndValveTime() {
    EditedStation sheet =
        MAIN.with(
            "design", "{wave_speed: 1000 m/s, pressure_rating: 16 bar, valve_closing_time: 5 s}");
    Finding surge = sheet.finding(TM_5_814_2, "surge", "force main");
    assertTrue(surge.message().contains("within 0.8 s adds 194.75 m"), surge.message());
    assertEquals(List.of(FAIL, "2104 kPa"), List.of(surge.result(), surge.actual()));
    assertEquals(WARN, sheet.finding(TM_5_814_2, "control-valve", "force main").result());
    // 390 m x 1.910 m/s / (g x 13.72 m)
    assertEquals(
        "at least 5.5 s and at most 22.1 s",
        sheet.finding(TM_5_814_2, "valve-time", "force main").required());
  }
}
