package dev.wetwell.scenarios.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.engineering.faultflag.FaultFlag;
import dev.wetwell.engineering.outcome.Violation;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.InitialState;
import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.TimeSpan;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The logic keeps the four rules in the cases that once broke them, and each rule bites. */
class OutcomeRulesTest {
  private static final Hydrograph STEADY = Hydrograph.steady(0.012, 3 * 3_600_000L);
  private static final Map<String, String> FILES =
      Map.of(
          "duplex",
          "../config/examples/duplex.yaml",
          "triplex",
          "src/test/resources/outcomes/triplex.yaml");

  private static Routing routing(Station station, double startLevelM, String faults)
      throws BadInput {
    List<InjectedFault> injectedFaults = new ArrayList<>();
    for (String fault : faults.split(" ", -1)) {
      injectedFaults.add(FaultFlag.parse(fault, station.settings()));
    }
    return new Routing(InitialState.at(startLevelM), TimeSpan.of(STEADY), 1000, injectedFaults, 0);
  }

  private static JudgedRun sabotaged(
      StationBuilder draft, Consumer<StationBuilder> sabotage, String faults) throws BadInput {
    Station station = draft.station();
    sabotage.accept(draft);
    return JudgedRun.of(station, draft.station().settings(), STEADY, routing(station, 0.8, faults));
  }

  private static void assertBreaks(Violation.Rule rule, JudgedRun run) {
    assertTrue(run.broken().contains(rule), () -> run.story(STEADY));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource({
    "duplex, 0.8 m, station:mains_failure@20min..21min",
    "duplex, 0.8 m, P2:off@0min..30min P1:fault@60min",
    "triplex, 615 ft, P1:seal_leak P2:seal_leak P3:seal_leak",
    "triplex, 615 ft, P1:over_current@5min..25min P2:over_current@5min..25min P3:over_current@5min..25min",
    "duplex, 0.8 m, P1:no_discharge@10min",
    "duplex, 0.8 m, LT1:offset=1m@10min",
    "triplex, 615.3 ft, LSH:stuck_up@30s..34s",
    "duplex, 0.8 m, LT1:frozen@18min LSH:stuck_down"
  })
  void theWaterStaysIn(String name, String startLevel, String faults) throws BadInput {
    Station station = StationFile.load(Path.of(FILES.get(name)));
    JudgedRun run =
        JudgedRun.of(
            station,
            station.settings(),
            STEADY,
            routing(station, Quantity.LENGTH.parse(startLevel), faults));
    assertEquals(List.of(), run.broken(), () -> run.story(STEADY));
  }

  @Test
  void aLatchAfterADipBreaksBothRulesOfSpilling() throws BadInput {
    JudgedRun run =
        sabotaged(
            StationBuilder.duplex(),
            draft -> draft.eachPump("on_fault", "{fail_to_start: latch}"),
            "station:mains_failure@5min..15min");
    assertEquals(List.of(Violation.Rule.RELAY_PANEL, Violation.Rule.IDLE_PUMP), run.broken());
    assertTrue(
        run.story(STEADY)
            .matches(
                "(?s).*P1_fail_to_start alarm.* now; .*--fault station:mains_failure@5min..15min.*"));
  }

  @Test
  void storageWastedBeforeAStormBreaksOnlyTheComparisonWithThePanel() {
    StationBuilder draft = StationBuilder.duplex();
    Station station = draft.station();
    StationSettings late = draft.stages(3.0, 0.8, 3.1, 1.2).station().settings();
    // 4 L/s more than both pumps lift, until just after the late station is full.
    Hydrograph storm =
        new Hydrograph(
            new long[] {0, 800_000, 801_000, 2_900_000}, new double[] {0.012, 0.012, 0.064, 0.064});
    Routing routing = new Routing(InitialState.at(0.8), TimeSpan.of(storm), 1000, List.of(), 0);
    assertEquals(List.of(), JudgedRun.of(station, station.settings(), storm, routing).broken());
    assertEquals(
        List.of(Violation.Rule.RELAY_PANEL), JudgedRun.of(station, late, storm, routing).broken());
  }

  @Test
  void stoppingForWantOfALevelLeavesAPumpIdle() throws BadInput {
    assertBreaks(
        Violation.Rule.IDLE_PUMP,
        sabotaged(
            StationBuilder.duplex(),
            draft -> draft.set("level.when_lost", "stop"),
            "LT1:open_circuit@40min"));
  }

  @Test
  void holdingAPumpOnForWantOfALevelRunsItDryForTooLong() throws BadInput {
    assertBreaks(
        Violation.Rule.DRY_RUNNING,
        sabotaged(
            StationBuilder.duplex(),
            draft -> draft.set("level.when_lost", "hold"),
            "LT1:open_circuit@22min"));
  }

  @Test
  void pumpingThroughTheCutOffIsCaughtWithinThoseMinutes() throws BadInput {
    JudgedRun run =
        sabotaged(
            StationBuilder.duplex(),
            draft ->
                draft
                    .set("control.low_cutoff", "0.01 m")
                    .set("level.filter", "30 s")
                    .stages(2.0, 0.012, 2.6, 1.2),
            "P2:off");
    assertBreaks(Violation.Rule.DRY_RUNNING, run);
    assertTrue(
        run.violations().get(0).text().contains("sound instruments"), () -> run.story(STEADY));
  }

  @Test
  void aFaultThatIsNeverAnnouncedBreaksTheRuleOfAlarms() throws BadInput {
    JudgedRun run =
        sabotaged(
            StationBuilder.duplex(),
            draft ->
                draft
                    .set("alarms.min_available", "1")
                    .set("alarms.site", "{P1_fault: {on_delay: 1 h}}"),
            "P1:fault@10min");
    assertEquals(List.of(Violation.Rule.STANDING_ALARM), run.broken());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"station:mains_failure@30min", "rio:reset@30min", "P1:off P2:fault"})
  void aSpillThatNoControlCouldAvoidBreaksNoRule(String faults) throws BadInput {
    JudgedRun run = sabotaged(StationBuilder.duplex(), draft -> {}, faults);
    assertTrue(run.routed().overflowM3() > 50);
    assertEquals(List.of(), run.broken(), () -> run.story(STEADY));
  }
}
