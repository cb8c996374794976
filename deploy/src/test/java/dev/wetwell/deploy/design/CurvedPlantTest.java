package dev.wetwell.deploy.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.curve.OperatingPoint;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class CurvedPlantTest {
  private static final double LEVEL_M = 21;

  private final Station station;
  private final Plant plant;

  CurvedPlantTest() throws BadInput {
    station = StationFile.load(Path.of(Cli.example("force-main.yaml")));
    plant = new Plant(station.settings(), station.well(), station.pipework(), LEVEL_M);
  }

  @Test
  void pumpsOnOneMainHinderEachOther() {
    double oneM3s = flowM3s(0);
    assertEquals(operatingM3s(0), oneM3s, 1e-4);
    double threeM3s = flowM3s(0, 1, 2);
    assertEquals(operatingM3s(0, 1, 2), threeM3s, 1e-4);
    assertTrue(threeM3s < 2.6 * oneM3s);
    assertEquals(0, flowM3s());
  }

  @Test
  void theFlowFallsWithTheLevel() {
    double firstM3s = flowM3s(0);
    for (int second = 0; second < 600; second++) {
      plant.advance(1000, 0);
    }
    assertEquals(operatingM3s(0), flowM3s(0), 1e-4);
    assertTrue(flowM3s(0) < 0.97 * firstM3s);
  }

  @Test
  void wearLeaksAndBlockagesStillApply() {
    double soundM3s = flowM3s(0);
    befall(InjectedFault.Kind.CHECK_VALVE, 1, 0);
    assertEquals(0.6, flowM3s(0) / soundM3s, 1e-3);
    befall(InjectedFault.Kind.WORN, 0, 0.5);
    // A little more than half is left, since the force main now takes less head.
    double left = flowM3s(0) / (0.6 * soundM3s);
    assertTrue(left > 0.5 && left < 0.53, "left " + left);
    befall(InjectedFault.Kind.NO_DISCHARGE, 0, 0);
    assertEquals(0, flowM3s(0));
  }

  @Test
  void aSlowPumpLosesMoreThanItsSpeed() throws Exception {
    String text = Files.readString(Path.of(Cli.example("force-main.yaml")));
    Station driven =
        StationFile.parse(
            "s.yaml",
            text.replace("control:", "control:\n  speed: {mode: constant_level, level: 20.65 m}"));
    Plant slow = new Plant(driven.settings(), driven.well(), driven.pipework(), LEVEL_M);
    PumpSettings pump = driven.settings().pumps().get(0);
    slow.drive(
        OutputImage.allOff(driven.settings().outputs().size())
            .with(pump.run(), 1)
            .with(Objects.requireNonNull(pump.drive()).reference(), 0.8));
    slow.advance(1000, 0);
    assertEquals(
        driven.pipework().operatingPoints(List.of(0), 0.8, LEVEL_M).get(0).flowM3s(),
        slow.pumpedM3(),
        1e-4);
    assertTrue(slow.pumpedM3() < 0.6 * operatingM3s(0));
  }

  private void befall(InjectedFault.Kind kind, int pump, double size) {
    plant.plan(new InjectedFault(kind, pump, size, 0, Long.MAX_VALUE));
  }

  private double operatingM3s(Integer... pumps) {
    return station.pipework().operatingPoints(List.of(pumps), plant.levelM()).stream()
        .mapToDouble(OperatingPoint::flowM3s)
        .sum();
  }

  private double flowM3s(int... pumps) {
    OutputImage relays = OutputImage.allOff(station.settings().outputs().size());
    for (int pump : pumps) {
      relays = relays.with(station.settings().pumps().get(pump).run(), 1);
    }
    plant.drive(relays);
    double beforeM3 = plant.pumpedM3();
    plant.advance(1, 0);
    return 1000 * (plant.pumpedM3() - beforeM3);
  }
}
