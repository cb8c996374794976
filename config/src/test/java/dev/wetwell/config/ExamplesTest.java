package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.ModbusDevice.Table;
import dev.wetwell.config.wiring.WordCoding;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.storage.Cylinder;
import dev.wetwell.hydraulics.storage.Pipe;
import dev.wetwell.hydraulics.storage.Well;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static Station example(String name) throws BadInput {
    return StationFile.load(Path.of("examples", name));
  }

  @Test
  void duplexHasItsWiresAndDefaults() throws BadInput {
    Station station = StationFile.loadWired(Path.of("examples/duplex.yaml"));
    StationSettings settings = station.settings();
    assertEquals("Duplex lift station", settings.name());
    assertEquals(
        List.of(new Stage(2.0, 0.8, false), new Stage(2.6, 1.2, false)),
        settings.demand().stages());
    assertEquals(new Scale(4000, 20000, 0, 5), settings.level().sensors().get(0).scale());
    assertEquals(
        new DispatchSettings(
            Alternation.ROTATE,
            false,
            10_000,
            5000,
            10_000,
            2,
            OptionalDouble.empty(),
            OptionalLong.empty(),
            true,
            3_600_000,
            28_800_000),
        settings.dispatch());
    assertEquals(
        new AlarmSettings(
            3.2,
            OptionalDouble.of(0.6),
            0.02,
            5000,
            10_000,
            2,
            1_800_000,
            28_800_000,
            28_800_000,
            Map.of()),
        settings.alarms());

    PumpSettings lag = settings.pumps().get(1);
    assertEquals(0.03, lag.capacityM3s());
    assertEquals(
        List.of(360_000L, 10_000L, 10_000L),
        List.of(lag.minCycleMs(), lag.minRestMs(), lag.feedbackTimeoutMs()));
    assertEquals(
        List.of(Fault.FAIL_TO_START, Fault.FAIL_TO_STOP, Fault.FAULT, Fault.NO_DISCHARGE),
        lag.guards().stream().map(FaultMonitor::fault).toList());

    ModbusDevice rio = station.wiring().modbus().get(0);
    assertEquals(new Device("rio", 0, 1000), rio.device());
    assertEquals(
        List.of(5020L, 200L, 100L), List.of((long) rio.port(), rio.timeoutMs(), rio.pollMs()));
    assertEquals(List.of(0, 1, 6, 7), rio.outputs().stream().map(wire -> wire.address()).toList());
    assertTrue(
        rio.inputs()
            .contains(
                new ModbusDevice.InputWire(
                    lag.running(), Table.DISCRETE_INPUT, 1, new WordCoding.Bit(0, false), null)));
    assertEquals(List.of(1, 2, 3, 4, 5, 6), settings.inputs().stream().map(Input::slot).toList());
  }

  @Test
  void duplexTimesItsFallbacksFromItsWell() throws BadInput {
    DemandSettings demand = example("duplex.yaml").settings().demand();
    // The well holds 4.5239 m3 a metre; the high float is 2.4 m over the upper stop.
    assertEquals(new DemandSettings.Backup(2, 180_956), demand.backup());
    assertEquals(361_912, demand.floatRunLimitMs());
    assertEquals(
        new DemandSettings.WhenLost(DemandSettings.Action.TIMED, 180_956, 600_000, true),
        demand.whenLost());
  }

  @Test
  void duplexPublishesWhatThisVersionServesAndSaysSoOfTheRest() throws BadInput {
    Station station = example("duplex.yaml");
    assertEquals(
        new Telemetry(
            new OpcUaSettings("127.0.0.1", 4840),
            List.of(
                new MqttSettings(new BrokerSettings(URI.create("tcp://127.0.0.1:1883")), null),
                new MqttSettings(
                    new BrokerSettings(URI.create("tcp://127.0.0.1:1883")),
                    MqttSettings.Format.SPARKPLUG,
                    "Utility",
                    null,
                    null,
                    Deadbands.USUAL,
                    300_000)),
            null,
            new WebSettings("127.0.0.1", 8080, true),
            null),
        station.telemetry());
    assertEquals(List.of(), station.notices());
  }

  @Test
  void anUnwiredDesignGetsAnIdealSensorAndPumpsThatCanFail() throws BadInput {
    Station station = example("hec24.yaml");
    assertEquals(
        new Well(List.of(new Cylinder(6.4, 18.5), new Pipe(1.2, 160, 0.004, 20)), 22, 22.6),
        station.well());
    LevelSettings level = station.settings().level();
    SensorSettings sensor = level.sensors().get(0);
    assertEquals("LT1", sensor.id());
    assertNull(sensor.input().device());
    assertEquals(20.7, sensor.scale().value(20.7), 1e-12);
    assertEquals(0, level.filterMs());
    assertEquals(OptionalLong.empty(), level.frozen().whileIdleMs());
    assertEquals(
        List.of("LT1 level", "P1 running", "P1 fault", "P2 running", "P2 fault"),
        station.settings().inputs().stream().map(Input::name).toList());
  }

  @Test
  void anUnwiredDesignCannotBeRun() {
    BadInput refusal =
        assertThrows(BadInput.class, () -> StationFile.loadWired(Path.of("examples/hec24.yaml")));
    assertEquals(
        List.of("2: level.sensors", "18: pumps[1].run", "19: pumps[2].run"),
        refusal
            .getMessage()
            .lines()
            .map(line -> line.replaceAll(".*yaml:|: missing.*", ""))
            .toList());
  }

  @Test
  void usUnitsBecomeSi() throws BadInput {
    Station station = example("mdot.yaml");
    assertEquals(UnitSystem.US, station.settings().units());
    assertEquals(
        List.of(new Cylinder(6.4008, -1.524), new Pipe(1.2192, 158.496, 0.004, 0)),
        station.well().shapes());
    assertEquals(0.198217926, station.settings().pumps().get(0).capacityM3s(), 1e-9);
  }
}
