package dev.wetwell.engineering.check;

import static dev.wetwell.config.design.RuleSet.HEC_24;
import static dev.wetwell.config.design.RuleSet.LA_FLOOD_CONTROL;
import static dev.wetwell.config.design.RuleSet.TM_5_814_2;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.design.DesignData;
import dev.wetwell.foundation.text.BadInput;
import org.junit.jupiter.api.Test;

class DesignKeysTest {
  private static final EditedStation DESIGN = EditedStation.example("design");

  @Test
  void theServiceChoosesTheRulesUnlessTheFileDoes() {
    assertEquals(TM_5_814_2, StationChecks.defaultRules(EditedStation.example("duplex").station()));
    assertEquals(HEC_24, StationChecks.defaultRules(EditedStation.example("mdot").station()));
    assertEquals(
        LA_FLOOD_CONTROL,
        StationChecks.defaultRules(DESIGN.with("design.rules", "LA flood control").station()));
  }

  @Test
  void readsEitherSystemOfUnits() {
    DesignData data =
        DESIGN
            .with(
                "design.wave_speed",
                "3,500 fps",
                "design.pressure_rating",
                "150psi",
                "design.water_temperature",
                "68 deg F",
                "pumps[P1].motor_power",
                "20 HP")
            .station()
            .design();
    assertEquals(1066.8, data.surge().waveSpeedMps().orElseThrow(), 1e-9);
    assertEquals(1_034_214, data.surge().ratingPa().orElseThrow(), 1);
    assertEquals(20, data.suction().temperatureC().orElseThrow(), 1e-9);
    assertEquals(14_914, data.pumps().get(0).motorW().orElseThrow(), 1);
  }

  @Test
  void aWrongValueIsOneProblemThatSaysWhatWouldBeRight() {
    String[][] cases = {
      {"design.rules", "hec-22", "hec-24"},
      {"design.minimum_inflow", "100 L/s", "no more than peak_inflow"},
      {"design.manning_n", "13", "0.008 to 0.05"},
      {"design.water_temperature", "20", "20 °C or 68 °F"},
      {"design.water_temperature", "68 °C", "37.8 °C"},
      {"design.altitude", "9 km", "6000 m"},
      {"design.lowest_inlet", "2 m", "the bottom of the well"},
      {"design.pressure_rating", "10", "bar or psi"},
      {"pumps[1].motor_power", "15 kVA", "kW or hp"},
      {"pumps[1].efficiency", "0.72", "5 % to 100 %"},
      {"pumps[1].bell_elevation", "0.12 m", "the bottom of the well"},
      {"pumps[1].type", "screw", "submersible or vertical"},
    };
    for (String[] each : cases) {
      String text = DESIGN.with(each[0], each[1]).toString();
      String problem =
          String.valueOf(
              assertThrows(BadInput.class, () -> StationFile.parse("s.yaml", text)).getMessage());
      assertTrue(
          problem.contains(each[0]) && problem.contains(each[2]) && problem.lines().count() == 1,
          problem);
    }
  }
}
