package dev.wetwell.deploy.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.InjectedFault.Kind;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dry running, the generator's fault contact and the hard-wired floats of the simulated plant. */
class PlantFaultsTest {
  private static final String STEADY = "../scenarios/src/test/resources/outcomes/steady.csv";

  private static JsonObject duplex(String... faults) {
    List<String> args =
        new ArrayList<>(
            List.of(
                "simulate",
                Cli.example("duplex.yaml"),
                "--inflow",
                STEADY,
                "--step",
                "1s",
                "--json"));
    Stream.of(faults).forEach(fault -> args.addAll(List.of("--fault", fault)));
    return Cli.run(args.toArray(String[]::new)).json();
  }

  private static StationBuilder withFloats(String floats) {
    StationBuilder draft = StationBuilder.duplex();
    return draft.set("outputs.heartbeat", draft.wire("coil")).set("outputs.backup_floats", floats);
  }

  private static Plant plant(Station station, double levelM) {
    return new Plant(station.settings(), station.well(), levelM);
  }

  private static OutputImage allOff(Station station) {
    return OutputImage.allOff(station.settings().outputs().size());
  }

  @Test
  void dryRunningIsSummedOverTheMotors() {
    // From 0.8 m, 3.62 m3 is gone in 201 s at 18 L/s net, or in 75 s at 48 L/s.
    assertEquals(10_800 - 201, duplex("P1:hand").get("dry_run_s").getAsDouble(), 2);
    assertEquals(2 * (10_800 - 75), duplex("P1:hand", "P2:hand").get("dry_run_s").getAsDouble(), 2);
  }

  @Test
  void anAirLockedPumpInAFullWellDoesNotRunDry() {
    JsonObject json = duplex("P1:no_discharge", "P2:no_discharge");
    assertTrue(json.get("overflow_m3").getAsDouble() > 100);
    assertEquals(0, json.get("dry_run_s").getAsDouble());
  }

  @Test
  void aGeneratorThatShowsAFaultStillFeedsTheMotors() {
    StationBuilder draft = StationBuilder.duplex();
    Station station = draft.generator("fault: " + draft.contact()).station();
    GeneratorSettings generator = station.settings().power().generator();
    Plant plant = plant(station, 1);
    plant.plan(new InjectedFault(Kind.MAINS_FAILURE, 0, 0, 0, Times.NEVER));
    plant.plan(new InjectedFault(Kind.GENERATOR_FAULT, 0, 0, 1000, Times.NEVER));
    assertEquals(0, plant.readings(0).get(generator.fault().slot()).value());
    plant.drive(allOff(station).with(generator.start(), true).with(generator.transfer(), true));
    plant.advance(10_000, 0);
    assertEquals(1, plant.readings(0).get(generator.fault().slot()).value());
    assertTrue(plant.feedsMotors());
  }

  @Test
  void withoutAHeartbeatTheFloatsRunEveryPumpInAuto() {
    Station station = withFloats("{start: 3 m, stop: 1 m}").pumps(1).valve(0).station();
    Plant plant = plant(station, 3.1);
    plant.plan(new InjectedFault(Kind.OFF, 1, 0, 0, Times.NEVER));
    IntStream.range(0, 4).forEach(second -> plant.advance(1000, 0));
    assertEquals(0, plant.motorsRunning());
    IntStream.range(0, 11).forEach(second -> plant.advance(1000, 0));
    assertEquals(List.of(0.03, 0.0, 0.03), IntStream.range(0, 3).mapToObj(plant::flowM3s).toList());

    OutputImage called = allOff(station).with(station.settings().pumps().get(2).run(), true);
    plant.drive(called);
    IntStream.range(0, 600).forEach(second -> plant.advance(1000, 0));
    assertEquals(1, plant.levelM(), 0.02);
    assertFalse(plant.isRunning(2), "the run relay is out of circuit");
    plant.drive(called.with(station.settings().panel().heartbeat(), true));
    assertTrue(plant.isRunning(2));
  }

  @Test
  void aStepLongerThanThePulseRelaysTimeDoesNotDropIt() {
    Station station = withFloats("{start: 3 m, stop: 1 m}").station();
    Plant plant = plant(station, 3.1);
    for (int scan = 0; scan < 4; scan++) {
      plant.drive(allOff(station).with(station.settings().panel().heartbeat(), scan % 2 == 0));
      plant.advance(60_000, 0);
      assertFalse(plant.isOnBackupFloats());
    }
    plant.advance(60_000, 0);
    assertTrue(plant.isOnBackupFloats());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{start: 1 m, stop: 2 m} | a level below the start float",
        "{start: 5 m, stop: 2 m} | a level below the overflow",
        "{start: 3 m, stop: -1 m} | no lower than the bottom",
        "{start: 3 m} | backup_floats.stop: missing"
      })
  void floatsThatCannotWorkAreRefused(String floats, String expected) {
    String said =
        assertThrows(BadInput.class, () -> StationFile.parse("s.yaml", withFloats(floats).text()))
            .getMessage();
    assertTrue(said.contains(expected), said);
  }

  @Test
  void theFloatsNeedAHeartbeat() {
    String text =
        StationBuilder.duplex().set("outputs.backup_floats", "{start: 3 m, stop: 1 m}").text();
    String said =
        assertThrows(BadInput.class, () -> StationFile.parse("s.yaml", text)).getMessage();
    assertTrue(said.contains("outputs.heartbeat: missing"), said);
  }
}
