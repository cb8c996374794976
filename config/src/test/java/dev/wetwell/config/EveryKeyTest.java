package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.wetwell.config.history.HistorySettings;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.WordCoding;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.FaultResponse;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.storage.Basin;
import dev.wetwell.hydraulics.storage.Box;
import dev.wetwell.hydraulics.storage.Survey;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EveryKeyTest {
  private Station station;
  private StationSettings settings;

  @BeforeEach
  void load() throws BadInput {
    station = StationFile.loadWired(Path.of("src/test/resources/every-key.yaml"));
    settings = station.settings();
  }

  @Test
  void shapes() {
    assertEquals(
        List.of(
            new Box(4, 2.5, 0, 10),
            new Basin(20, 10, 3, 14),
            new Survey(
                List.of(new Survey.Row(14, 0), new Survey.Row(14.5, 1.2), new Survey.Row(15, 4)))),
        station.well().shapes());
  }

  @Test
  void history() {
    long dayMs = 86_400_000;
    assertEquals(
        new HistorySettings(7 * 366 * dayMs, 30 * dayMs, 1_500_000_000), station.history());
  }

  @Test
  void devices() {
    assertEquals(
        List.of(new Device("near", 0, 3200), new Device("far", 1, 3500)), settings.devices());
    ModbusDevice near = station.wiring().modbus().get(0);
    assertEquals(List.of(502, 1), List.of(near.port(), near.unit()));
    assertEquals(
        new ModbusDevice.OutputWire(
            settings.pumps().get(0).run(), ModbusDevice.Table.COIL, 0, new WordCoding.Bit(0, true)),
        near.outputs().get(0));
    assertEquals(
        List.of("F4 float"),
        near.inputs().stream()
            .filter(wire -> wire.coding().equals(new WordCoding.Bit(0, true)))
            .map(wire -> wire.input().name())
            .toList());
    assertEquals(
        IntStream.range(2, settings.inputSlots()).boxed().toList(),
        settings.inputs().stream().map(Input::slot).toList());
  }

  @Test
  void instruments() {
    LevelSettings level = settings.level();
    SensorSettings radar = level.sensors().get(0);
    assertEquals(
        new SensorSettings(
            "radar",
            radar.input(),
            radar.wire(),
            SignalType.VOLTS_1_5,
            new Scale(0, 4095, 15.5, 10),
            0,
            OptionalDouble.of(0.05)),
        radar);
    assertEquals(
        List.of("F1 1000", "F2 3000", "F3 1000", "F4 1000"),
        level.floats().stream().map(each -> each.id() + " " + each.debounceMs()).toList());
    assertEquals(
        new LevelSettings.Frozen(0.005, OptionalLong.empty(), OptionalLong.of(7_200_000)),
        level.frozen());
    assertEquals(0.2, level.toleranceM());
    assertEquals(20_000, level.disagreeDelayMs());
    assertEquals("instrument supply", level.supply().name());
  }

  @Test
  void stagesComeFromTheFloatsAndTimesFromTheWell() {
    // 10 m3 a metre: 25 m3 by both large pumps, 10 m3 twice by the small one, 10 m3 by a large one.
    assertEquals(
        new DemandSettings(
            List.of(new Stage(12, 11, false), new Stage(12.5, 11, false)),
            null,
            OptionalDouble.empty(),
            new DemandSettings.Backup(2, 125_000),
            180_000,
            400_000,
            new DemandSettings.WhenLost(DemandSettings.Action.HOLD, 100_000, 300_000, false)),
        settings.demand());
  }

  @Test
  void guardsAreInFaultOrderWithTheirResponses() {
    List<FaultMonitor> guards = settings.pumps().get(0).guards();
    Set<Fault> ofOtherGear =
        Set.of(Fault.SPEED_CONTROL, Fault.VALVE_FAIL_TO_OPEN, Fault.VALVE_FAIL_TO_CLOSE);
    assertEquals(
        Stream.of(Fault.values()).filter(fault -> !ofOtherGear.contains(fault)).toList(),
        guards.stream().map(FaultMonitor::fault).toList());
    assertEquals(
        List.of(3500L, 3500L, 0L, 0L, 0L, 0L, 7000L, 7000L, 120_000L),
        guards.stream().map(FaultMonitor::delayMs).toList());
    assertEquals(
        List.of(
            FaultResponse.retry(60_000),
            Fault.FAIL_TO_STOP.defaultResponse(),
            FaultResponse.LATCH,
            Fault.OVERLOAD.defaultResponse(),
            Fault.OVER_TEMPERATURE.defaultResponse(),
            FaultResponse.WARN,
            FaultResponse.retryThenLatch(2, 30_000)),
        guards.stream().map(FaultMonitor::response).limit(7).toList());
    assertEquals("no seal leak", guards.get(5).contact().name());
    assertEquals(List.of(), settings.pumps().get(1).guards());
  }

  @Test
  void pumpsKeepTheirIdsAndOverrideWhatTheyMerge() {
    assertEquals(
        List.of("no 0.1 300000", "02 0.05 300000", "P3 0.1 300000"),
        settings.pumps().stream()
            .map(pump -> pump.id() + " " + pump.capacityM3s() + " " + pump.minCycleMs())
            .toList());
    PumpSettings.Current current = settings.pumps().get(0).current();
    assertEquals(
        new PumpSettings.Current(
            current.input(),
            new Scale(4000, 20000, 0, 50),
            OptionalDouble.of(40),
            OptionalDouble.of(8)),
        current);
  }

  @Test
  void rulesAlarmsAndPanel() {
    assertEquals(
        new DispatchSettings(
            Alternation.FIXED,
            false,
            10_000,
            5000,
            10_000,
            2,
            OptionalDouble.empty(),
            OptionalLong.empty(),
            false,
            1_200_000,
            86_400_000),
        settings.dispatch());
    AlarmSettings.Site site =
        new AlarmSettings.Site(
            "Close the road, then ring the depot.",
            Priority.CRITICAL,
            OptionalLong.of(0),
            OptionalLong.empty());
    assertEquals(
        new AlarmSettings(
            14,
            OptionalDouble.empty(),
            0.05,
            5000,
            10_000,
            3,
            3_600_000,
            7_200_000,
            14_400_000,
            Map.of("high_level", site)),
        settings.alarms());
    assertNull(settings.panel().horn());
    assertEquals("beacon", settings.panel().beacon().name());
    assertEquals("reset button", settings.panel().reset().name());
  }

  @Test
  void telemetry() {
    assertEquals(
        new Telemetry(
            new OpcUaSettings("127.0.0.1", 4841),
            List.of(new MqttSettings(new BrokerSettings(URI.create("tcp://localhost:1883")), null)),
            null,
            null,
            null),
        station.telemetry());
    assertEquals(List.of(), station.notices());
  }

  @Test
  void floatsAloneGetNoIdealSensor() throws BadInput {
    String text = Texts.EVERY_KEY.replaceFirst("(?s)  sensors:.*?  floats:", "  floats:");
    StationSettings floatsOnly = StationFile.parse("s.yaml", text).settings();
    assertEquals(List.of(), floatsOnly.level().sensors());
    assertEquals(
        List.of(Fault.FAIL_TO_START, Fault.FAIL_TO_STOP),
        floatsOnly.pumps().get(2).guards().stream().map(FaultMonitor::fault).toList());
  }
}
