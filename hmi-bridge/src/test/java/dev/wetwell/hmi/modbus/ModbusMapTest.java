package dev.wetwell.hmi.modbus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.config.wiring.WordCoding.WordOrder;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Catalogue;
import dev.wetwell.controller.point.ModbusPlace;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.power.GeneratorStatus;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.CatalogueTest;
import dev.wetwell.hmi.PointBench;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.sample.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModbusMapTest {
  private static final Path EXAMPLES = Path.of("../config/examples");

  @Test
  void everyPointHasAPlaceOfItsOwn() throws Exception {
    List<Station> stations = new ArrayList<>(examples());
    stations.add(StationFile.load(Path.of("../config/src/test/resources/every-key.yaml")));
    stations.add(StationFile.parse("lift.yaml", CatalogueTest.STATION));
    for (Station station : stations) {
      List<Point> points = Catalogue.of(new Control(station.settings()));
      ModbusMap map = new ModbusMap(station.settings(), points, Map.of());
      Set<Integer> bits = new HashSet<>();
      for (Point point : points) {
        RegisterAddress place =
            map.place(point.id())
                .orElseThrow(
                    () ->
                        new AssertionError(
                            point.id()
                                + " has no address, or shares its register or alarm number"));
        for (int word = 0; word < place.registers(); word++) {
          assertEquals(Optional.of(place), map.at(place.address() + word), point.id());
        }
        assertTrue(place.qualityRegister() <= 0xFFFF);
        assertEquals(
            point.type() == Point.Type.BOOLEAN, place.form() == RegisterFormat.FLAG, point.id());
        assertEquals(
            point.type() == Point.Type.TEXT,
            place.form() == RegisterFormat.CODE || place.form() == RegisterFormat.TEXT,
            point.id());
        assertEquals(
            point.type() == Point.Type.BOOLEAN,
            place.bit().isPresent(),
            point.id() + ": a flag, and only a flag, has a bit");
        place.bit().ifPresent(bit -> assertTrue(bits.add(bit), point.id()));
      }
    }
  }

  @Test
  void everyStateFaultAndActionHasItsCode() throws BadInput {
    ModbusMap map = map(StationFile.parse("lift.yaml", CatalogueTest.STATION));
    assertCodes(map, "pumps/PUMP/mode", Stream.of(Mode.values()));
    assertCodes(
        map,
        "pumps/PUMP/valve",
        Stream.of(DischargeValve.Phase.values())
            .filter(phase -> phase != DischargeValve.Phase.NONE));
    assertCodes(map, "power/source", Stream.of(Power.Source.values()));
    assertCodes(map, "power/generator", Stream.of(GeneratorStatus.values()));
    assertCodes(map, "alarms/high_level/state", Stream.of(AlarmState.Status.values()));
    assertCodes(map, "alarms/high_level/priority", Stream.of(Priority.values()));
    ModbusMap guarded = map(StationFile.parse("lift.yaml", withEveryFault()));
    for (Fault fault : Fault.values()) {
      assertTrue(guarded.alarms().containsValue(fault.alarmId("PUMP")), fault.name());
    }
    // Setpoints are written to their own registers, records need people's words, and a level fits
    // no command register.
    assertEquals(
        EnumSet.complementOf(
            EnumSet.of(
                Action.SET_SETPOINT,
                Action.SET_SETPOINTS,
                Action.CALIBRATE,
                Action.REVERT_CALIBRATION,
                Action.SIMULATE_LEVEL,
                Action.ADD_NOTE,
                Action.ADD_TASK,
                Action.COMPLETE_TASK,
                Action.REMOVE_TASK,
                Action.REPLACE_PUMP,
                Action.NAME_PUMP)),
        EnumSet.copyOf(CommandWrites.COMMANDS.values()));
  }

  /** A state is coded by its place in its enum, so a new one must go at the end. */
  @Test
  void theReleasedCodesStay() throws BadInput {
    ModbusMap map = map(StationFile.parse("lift.yaml", CatalogueTest.STATION));
    Map.of(
            "pumps/PUMP/mode",
            "auto hand off held_out",
            "pumps/PUMP/valve",
            "shut opening open closing",
            "power/source",
            "mains none to_generator generator shedding to_mains",
            "power/generator",
            "off cranking warming ready cooling resting given_up",
            "alarms/high_level/state",
            "normal unacknowledged acknowledged returned_unacknowledged shelved suppressed out_of_service",
            "alarms/high_level/priority",
            "low medium high critical")
        .forEach(
            (id, released) -> {
              String[] states = released.split(" ", -1);
              for (int code = 1; code <= states.length; code++) {
                assertEquals(states[code - 1], map.place(id).orElseThrow().codes().get(code), id);
              }
            });
  }

  @Test
  void theReleasedNumbersOfAPumpsAlarmsStay() throws BadInput {
    ModbusMap map =
        map(StationFile.parse("lift.yaml", withEveryFault().replace("id: PUMP", "id: P2")));
    assertEquals(
        "fail_to_start fail_to_stop fault overload over_temperature seal_leak over_current under_current speed_control valve_fail_to_open valve_fail_to_close no_discharge uncalled low_capacity",
        IntStream.range(80, 94)
            .mapToObj(number -> map.alarms().get(number).replace("P2_", ""))
            .collect(Collectors.joining(" ")));
  }

  @Test
  void everyPumpHasRoomForTwentyFourAlarms() throws BadInput {
    List<ModbusPlace> declared =
        Catalogue.of(new Control(StationFile.parse("lift.yaml", CatalogueTest.STATION).settings()))
            .stream()
            .filter(point -> point.owner().equals(Owner.alarm("self_test")))
            .map(Point::modbus)
            .toList();
    Set<Integer> registers = new HashSet<>();
    Set<Integer> bits = new HashSet<>();
    for (int pump = 1; pump <= ModbusNumbering.PUMP.last(); pump++) {
      for (int alarm = 0; alarm < 24; alarm++) {
        int number = AlarmNumbers.of(Owner.Kind.PUMP, pump, alarm);
        List<ModbusPlace> places =
            declared.stream()
                .flatMap(place -> AddressLayout.moved(place, Owner.Kind.ALARM, number).stream())
                .toList();
        assertEquals(alarm < 16 ? 4 : 3, places.size());
        for (ModbusPlace place : places) {
          assertTrue(registers.add(place.register()));
          place.bit().ifPresent(bit -> assertTrue(bits.add(bit)));
          if (alarm >= 16) {
            // Beyond the last priority of the first numbers, and in the summary's last registers.
            assertTrue(place.register() >= 9288 && place.register() < AddressLayout.QUALITIES);
            place.bit().ifPresent(bit -> assertTrue(bit / 16 >= 220 && bit / 16 <= 231));
          }
        }
      }
    }
    assertEquals(24 * 24, bits.size());
    assertThrows(IllegalArgumentException.class, () -> AlarmNumbers.of(Owner.Kind.PUMP, 1, 24));
  }

  /** Lines may be added to the file. One that has to change breaks somebody's SCADA. */
  @Test
  void theExamplesAddressesAreAsPromised() throws Exception {
    Set<String> now = new TreeSet<>();
    for (Station station : examples()) {
      now.addAll(addresses(station));
    }
    List<String> promised = Files.readAllLines(Path.of("src/test/resources/modbus-addresses.txt"));
    assertTrue(promised.contains("well/level 500 float32"));
    assertEquals(List.of(), promised.stream().filter(line -> !now.contains(line)).toList());
    assertEquals(
        List.of(),
        now.stream().filter(line -> !promised.contains(line)).toList(),
        "add these to the file");
  }

  @Test
  void nothingMovesWhenThingsAreAddedInFrontOfIt() throws Exception {
    String text = Files.readString(EXAMPLES.resolve("highway.yaml"));
    String grown =
        text.replace(
                "\npumps:\n",
                "\npumps:\n  - {id: North, capacity: 160 L/s}\n  - {id: P7, capacity: 160 L/s}\n")
            .replace(
                "\ndevices:\n",
                "\ndevices:\n  annex: {type: modbus-tcp, host: 127.0.0.1, port: 5021}\n")
            .replace("  floats:\n", "  floats:\n    - {id: LSL, role: low, at: 19.8 m}\n")
            .replace("  profiles:\n", "  profiles:\n    night: {}\n")
            .replace("site:\n  inputs:\n", "site:\n  inputs:\n    - {id: hatch}\n");
    Set<String> before = addresses(StationFile.parse("a.yaml", text));
    Set<String> after = addresses(StationFile.parse("b.yaml", grown));
    assertTrue(after.contains("pumps/P7/mode 1604 code"));
    before.removeAll(after);
    assertEquals(Set.of(), before);
  }

  @Test
  void whatAFormCannotHoldIsBadAndATextIsCutBetweenCharacters() throws BadInput {
    ModbusMap map = map(StationFile.parse("lift.yaml", CatalogueTest.STATION));
    Map.<String, Object>of(
            "well/level", 1e300, "pumps/PUMP/starts", 1L << 32, "pumps/PUMP/mode", "unheard of")
        .forEach(
            (id, value) -> {
              RegisterAddress place = map.place(id).orElseThrow();
              RegisterCoding.Coded coded =
                  new RegisterCoding(WordOrder.ABCD)
                      .encode(
                          place, new Sample(place.point(), value, Quality.GOOD, PointBench.TIME));
              assertEquals(List.of(0xFFFF, 0), List.of(coded.words()[0], coded.quality()), id);
            });
    assertArrayEquals(new int[] {0x6162, 0x6300}, RegisterCoding.text("abcü", 2));
    assertArrayEquals(
        new int[] {0x5000, 0x449A},
        new RegisterCoding(WordOrder.CDAB).pair(Float.floatToIntBits(1234.5f)));
    assertEquals(
        1234.5f, new RegisterCoding(WordOrder.CDAB).decode(RegisterFormat.FLOAT32, 0x5000, 0x449A));
  }

  private static String withEveryFault() {
    return CatalogueTest.STATION.replace(
        "    valve: {}\n",
        """
            running: {device: DEVICE, discrete_input: 1}
            fault: {device: DEVICE, discrete_input: 2}
            overload: {device: DEVICE, discrete_input: 3}
            over_temperature: {device: DEVICE, discrete_input: 4}
            seal_leak: {device: DEVICE, discrete_input: 5}
            speed_feedback: {input: {device: DEVICE, input_register: 2}, counts: [0, 100], range: [0 %, 100 %]}
            valve:
              opened: {device: DEVICE, discrete_input: 6}
              closed: {device: DEVICE, discrete_input: 7}
        """);
  }

  private static void assertCodes(ModbusMap map, String id, Stream<? extends Enum<?>> states) {
    assertEquals(
        states.map(state -> Words.lower(state.name())).collect(Collectors.toSet()),
        Set.copyOf(map.place(id).orElseThrow().codes().values()));
  }

  private static ModbusMap map(Station station) {
    return new ModbusMap(
        station.settings(), Catalogue.of(new Control(station.settings())), Map.of());
  }

  private static Set<String> addresses(Station station) {
    ModbusMap map = map(station);
    return Catalogue.of(new Control(station.settings())).stream()
        .flatMap(point -> map.place(point.id()).stream())
        .map(
            place ->
                place.point().id()
                    + " "
                    + place.address()
                    + " "
                    + Words.lower(place.form().name())
                    + (place.bit().isPresent() ? " " + place.bit().getAsInt() : ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<Station> examples() throws IOException, BadInput {
    List<Station> stations = new ArrayList<>();
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
        stations.add(StationFile.load(file));
      }
    }
    return stations;
  }
}
