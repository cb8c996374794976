package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SetpointOverlayTest {
  private static final String STATION =
      """
      version: 1
      station: {id: lift, service: wastewater}
      wet_well:
        storage: [cylinder: {diameter: 2.4 m, bottom: 0 m}]
        design_high_water: 3.4 m
        overflow: 4.5 m
      x-pump: &pump
        capacity: 30 L/s
        min_cycle_time: 5 min
        current: {counts: [0, 100], range: [0 A, 50 A], over: 40 A, under: 8 A}
      pumps:
        - {<<: *pump, id: P1}
        - {<<: *pump, id: P2, capacity: 1,200 gpm}
        - {id: S, capacity: 2 L/s, role: sump, start: 0.4 m, stop: 0.1 m, high_cutoff: 0.7 m}
      Control:
        Low_Cutoff: 0.5 m
        max_run_time: 2 h
        max_running: 2
        stages: &stages
          - {start: 2 m, stop: 0.8 m}
          - {start: 2.5 m, stop: 1 m, standby: yes}
        speed: {mode: constant_level, level: 1.5 m}
        profiles:
          Storm: {stages: *stages}
          quiet:
      alarms: {low_level: 0.3 m}
      """;

  @Test
  void everySetpointReadsBackWhatWasLaidOverItsPlace() throws BadInput {
    StationSettings file = with(STATION, Map.of());
    for (Setpoint setpoint : SetpointTable.of(file)) {
      double wanted = setpoint.measure() == Measure.NONE ? 1 : setpoint.in(file) * 1.02;
      String formatted =
          setpoint.spell(file.units().fromSi(setpoint.measure(), wanted), file.units());
      assertEquals(
          wanted,
          setpoint.in(with(STATION, Map.of(setpoint.id(), formatted))),
          1e-3,
          setpoint.id());
    }
  }

  @Test
  void theFilesOwnValuesLaidOverItChangeNothing() throws BadInput, IOException {
    String floatsAndSensor = Files.readString(Path.of("src/test/resources/every-key.yaml"));
    for (String text : List.of(STATION, floatsAndSensor)) {
      StationSettings file = with(text, Map.of());
      for (Setpoint setpoint : SetpointTable.of(file)) {
        if (setpoint.id().contains("stages/")) {
          StationSettings same = with(text, Map.of(setpoint.id(), setpoint.in(file) + " m"));
          assertEquals(file.profiles(), same.profiles(), setpoint.id());
          assertEquals(file.pumps(), same.pumps());
        }
      }
    }
  }

  @Test
  void whatSharesAnAnchorKeepsTheFilesValue() throws BadInput {
    StationSettings tuned =
        with(
            STATION,
            Map.of(
                "pumps/P2/min_cycle_time", "7 min",
                "pumps/P2/current_over", "45 A",
                "stages/1/start", "2100 mm"));
    assertEquals(
        List.of(300_000L, 420_000L, 360_000L),
        tuned.pumps().stream().map(PumpSettings::minCycleMs).toList());
    assertEquals(40, tuned.pumps().get(0).current().overA().getAsDouble());
    assertEquals(0.0757, tuned.pumps().get(1).capacityM3s(), 1e-4);
    assertEquals(2.1, tuned.demand().stages().get(0).startM());
    assertEquals(2.0, tuned.profiles().get(1).stages().get(0).startM());
  }

  @Test
  void derivedDefaultsFollow() throws BadInput {
    StationSettings tuned =
        with(STATION, Map.of("stages/1/stop", "0.6 m", "profiles/quiet/stages/2/start", "3 m"));
    assertEquals(0.6, tuned.routines().pumpDown().toM());
    assertEquals(
        List.of(new Stage(2, 0.6, false), new Stage(3, 1, true)), tuned.profiles().get(2).stages());
  }

  @Test
  void problemsNameTheSetpointAndNoLine() {
    assertEquals(
        "profiles/Storm/stages/2/stop: found \"2.6 m\"; expected a level below its start (2.5 m)",
        refusal(STATION, "profiles/Storm/stages/2/stop", "2.6 m"));
    assertEquals(
        "pumps/S/stop_level: found \"0.1 m\"; expected a level below its start (5 cm)",
        refusal(STATION, "pumps/S/start_level", "5 cm"));
    assertEquals(
        "\"stage/1/start\" is not a setpoint of this station; the nearest is stages/1/start",
        refusal(STATION, "stage/1/start", "2 m"));
    assertTrue(refusal(STATION, "control/max_run_time", "off").contains("only the station file"));
    assertTrue(refusal(STATION, "control/spare_delay", "no").contains("only the station file"));
  }

  @Test
  void textThatIsNoValueIsRefusedByEverySetpoint() throws BadInput {
    List<String> texts = List.of("", "null", "NaN m", "1e300 s", "2 m\nstop: 1 m", "*stages");
    List<Setpoint> setpoints = SetpointTable.of(with(STATION, Map.of()));
    for (int index = 0; index < setpoints.size(); index++) {
      String id = setpoints.get(index).id();
      String refusal = refusal(STATION, id, texts.get(index % texts.size()));
      assertTrue(refusal.contains(id + ": "), refusal);
      assertFalse(refusal.contains("lift.yaml"), refusal);
    }
  }

  @Test
  void levelsThatFloatsAloneSwitchAreFixed() throws BadInput, IOException {
    String floats = Files.readString(Path.of("examples/pi-floats.yaml"));
    assertTrue(refusal(floats, "stages/1/start", "1 m").contains("floats switch where they hang"));
    assertEquals(
        3000, with(floats, Map.of("control/start_stagger", "3 s")).dispatch().startStaggerMs());
  }

  private static StationSettings with(String text, Map<String, String> values) throws BadInput {
    return StationFile.parse(new StationSource("lift.yaml", text, Map.of()), values).settings();
  }

  private static String refusal(String text, String id, String value) {
    return assertThrows(BadInput.class, () -> with(text, Map.of(id, value)), id).getMessage();
  }
}
