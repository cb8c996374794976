package dev.wetwell.engineering.check;

import static dev.wetwell.config.design.RuleSet.HEC_24;
import static dev.wetwell.config.design.RuleSet.MDOT;
import static dev.wetwell.engineering.design.Finding.Verdict.PASS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.hydraulics.storage.Cylinder;
import dev.wetwell.hydraulics.storage.Pipe;
import dev.wetwell.hydraulics.storage.UsableStorage;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import org.junit.jupiter.api.Test;

/** HEC-24's worked examples, from a station file to the figures of a finding. */
class WorkedValuesTest {
  private static final Pipe PIPE = new Pipe(1.2, 160, 0.004, 20);
  private static final Well WELL = new Well(List.of(new Cylinder(6.4, 20), PIPE), 22, 22.6);
  private static final EditedStation HEC = EditedStation.example("hec24");
  private static final EditedStation WITH_BELLS =
      HEC.withEachPump("bell_diameter", "600 mm").withEachPump("bell_elevation", "18.68 m");

  @Test
  void pipeVolumeOf6_8_2() {
    assertEquals(23.36, PIPE.volumeM3(20.5), 0.005);
  }

  /** The manual stops trying at three decimals. */
  @Test
  void uniformDepthOf7_2_10_1() {
    assertEquals(0.165, PIPE.flowDepthM(0.1, 0.013), 0.0005);
  }

  /** Half a millimetre in the uniform depth is 0.1 m3 along this pipe. */
  @Test
  void usableStorageOfTable7_3() {
    UsableStorage one = new UsableStorage(WELL, 0.1, 0.013);
    UsableStorage two = new UsableStorage(WELL, 0.3, 0.013);
    assertEquals(122.141, one.volumeM3(21), 0.1);
    assertEquals(104.648, two.volumeM3(21), 0.1);
    assertEquals(230.246, one.volumeM3(22), 0.1);
    assertEquals(212.753, two.volumeM3(22), 0.1);
    // The table prints 62.0 and 47.6 here, against its own definition.
    assertEquals(60.1, one.volumeM3(20.7), 0.1);
    assertEquals(47.1, two.volumeM3(20.7), 0.1);
  }

  @Test
  void aPipeThatRunsFullHasNoUsableStorage() {
    assertEquals(
        new Cylinder(6.4, 20).volumeM3(22), new UsableStorage(WELL, 3, 0.013).volumeM3(22), 1e-9);
  }

  /** Half full, the section has pi/8 m2 under a surface of 1 m. */
  @Test
  void aLevelPipeFlowsAtCriticalDepth() {
    double flowM3s = Math.sqrt(9.80665 * Math.pow(Math.PI / 8, 3));
    assertEquals(0.5, new Pipe(1, 50, 0, 0).flowDepthM(flowM3s, 0.013), 1e-9);
  }

  @Test
  void cycleVolumeOf7_2_11() {
    Finding lead = HEC.finding(HEC_24, "cycle-volume", "stage 1");
    assertEquals(
        List.of("at least 30.00 m3", "HEC-24 eq. 7-6", PASS),
        List.of(lead.required(), lead.source(), lead.result()));
    assertEquals(60.1, Double.parseDouble(String.valueOf(lead.actual()).replace(" m3", "")), 0.05);
    assertTrue(lead.message().contains("carrying 100.0 L/s"), lead.message());
    assertTrue(
        HEC.finding(HEC_24, "cycle-volume", "stage 2").message().contains("carrying 300.0 L/s"));
  }

  /** The manual starts at 0.7 m, since its table leaves the pipe out below that. */
  @Test
  void trialSwitchingOf7_2_11() {
    Stage lead = HEC.suggestion(HEC_24).stages().get(0);
    UsableStorage usable = new UsableStorage(WELL, 0.1, 0.013);
    assertEquals(20, lead.stopM(), 1e-9);
    assertTrue(usable.volumeM3(lead.startM()) >= 30 && usable.volumeM3(lead.startM() - 0.01) < 30);
  }

  @Test
  void waterAndBrakePowerOf8_3_15() {
    EditedStation driven =
        HEC.withEachPump("motor_power", "67 kW").withEachPump("efficiency", "75 %");
    Finding motor =
        driven.with("discharge.elevation", "31.06 m").finding(HEC_24, "motor-power", "pump P1");
    assertTrue(
        motor.message().contains("against 11.06 m, a water power of 21.7 kW"), motor.message());
    assertEquals("at least 28.9 kW", motor.required());
  }

  @Test
  void npshOf8_3_4() {
    EditedStation sheet =
        HEC.withEachPump("impeller_elevation", "17.6 m").withEachPump("npsh_required", "3 m");
    assertEquals("12.46 m", sheet.finding(HEC_24, "npsh", "pump P1").actual());
    // Table 8-4 prints 0.712 m for 0.172 m.
    assertEquals(
        "12.53 m",
        sheet
            .with("design.water_temperature", "59 °F")
            .finding(HEC_24, "npsh", "pump P1")
            .actual());
    // The standard atmosphere has 88.7 % of its pressure left at 1000 m.
    assertEquals(
        "11.30 m",
        sheet.with("design.altitude", "1000 m").finding(HEC_24, "npsh", "pump P1").actual());
  }

  @Test
  void rectangularSumpOf9_1_4_5() {
    assertEquals(
        "at least 1.00 m", WITH_BELLS.finding(HEC_24, "submergence", "pump P1").required());
    assertEquals("0.71 m/s", WITH_BELLS.finding(HEC_24, "bell-velocity", "pump P1").actual());
    assertEquals(PASS, WITH_BELLS.finding(HEC_24, "floor-clearance", "pump P1").result());
    EditedStation bays = WITH_BELLS.with("design", "{bay_width: 1.2 m, bay_length: 2.9 m}");
    assertEquals(PASS, bays.finding(HEC_24, "sump-size", "bay width").result());
    assertEquals(
        "Set design.bay_length to 3.00 m or more.",
        bays.finding(HEC_24, "sump-size", "bay length").remedy());
  }

  @Test
  void circularSumpOf9_1_5_4() {
    assertEquals(
        "at least 1.95 m",
        WITH_BELLS
            .with("design.pumps_off_centre", "true")
            .finding(HEC_24, "sump-size", "sump diameter")
            .required());
    assertEquals(
        "at least 1.65 m", WITH_BELLS.finding(HEC_24, "sump-size", "sump diameter").required());
  }

  @Test
  void cycleVolumeOfMdotsExample() {
    assertEquals(
        "at least 840.00 ft3",
        EditedStation.example("mdot").finding(MDOT, "cycle-volume", "stage 1").required());
  }
}
