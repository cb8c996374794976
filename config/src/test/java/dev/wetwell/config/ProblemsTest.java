package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One mistake gives one message, which has its line, its key and its cause. */
class ProblemsTest {
  private static void assertOnlyProblem(String text, String where, String cause) {
    List<String> problems = Texts.problems(text);
    assertEquals(1, problems.size(), problems.toString());
    assertTrue(
        problems.get(0).startsWith("s.yaml:" + where) && problems.get(0).contains(cause),
        problems.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          version: 1         | version: 2~novel: 1 | 2: version:                     | newer
          id: duplex         | id: a/b             | 5: station.id:                  | letters
          wastewater         | sewage              | 7: station.service:             | stormwater or wastewater
          wet_well:          | wetwell:            | 10: wetwell:                    | did you mean wet_well?
          cylinder:          | cilinder:           | 12: wet_well.storage[1].cilinder | cylinder?
          diameter: 2.4 m    | diameter: 2,4 m     | 12: wet_well.storage[1].cylinder.diameter: | decimal comma; write 2.4 m
          diameter: 2.4 m    | diameter: 0 m       | 12:                             | at least 1 mm
          diameter: 2.4 m    | diameter:2.4 m      | 12:                             | space after the colon
          water: 3.4 m       | water: 4.6 m        | 13: wet_well.design_high_water: | overflow (4.5 m, line 14)
          overflow: 4.5 m    | overflow: 4,500 m   | 14: wet_well.overflow:          | decimal comma
          overflow: 4.5 m    | overflow: 4.5       | 14: wet_well.overflow:          | no unit
          overflow: 4.5 m    | overflow: -1 m      | 14: wet_well.overflow:          | bottom of the well
          '  overflow: 4.5 m'| ''                  | 10: wet_well.overflow:          | missing
          '  overflow'       | '\toverflow'        | 14:                             | tab
          overflow: 4.5 m    | overflow 4.5 m      | 14:                             | colon
          host: 127.0.0.1    | host: 127.0.0.1:502 | 19: devices.rio.host:           | no port
          port: 5020         | port: 70000         | 20: devices.rio.port:           | 1 to 65535
          unit: 1            | unit: 1~    Unit: 2 | 22: devices.rio.Unit:           | repeated from line 21
          '  rio:'           | '  rio1:'           | 28: level.sensors[1].input.device: | did you mean rio1?
          input_register: 0  | coil: 0             | 28: level.sensors[1].input:     | input_register or holding_register
          [4000, 20000]      | [4000, 4000]        | 30: level.sensors[1].counts:    | equal
          [0 m, 5 m]         | [0 m, 5,0 m]        | 31: level.sensors[1].range[2]:  | decimal comma
          [0 m, 5 m]         | [0 m, 0 m]          | 31: level.sensors[1].range:     | equal
          [0 m, 5 m]         | 5 m                 | 31: level.sensors[1].range:     | two values
          role: high         | role: start         | 33: level.floats:               | no stop float
          capacity: 30 L/s   | capacty: 30 L/s     | 38: pumps[1].capacty:           | capacity?
          capacity: 30 L/s   | capacity: 30 m      | 38: pumps[1].capacity:          | gpm
          capacity: 30 L/s   | capacity:           | 38: pumps[1].capacity:          | found nothing
          id: P2             | id: p1              | 45: pumps[2].id:                | pump on line 37
          id: P2             | id: Rio             | 45: pumps[2].id:                | device on line 17
          rio, coil: 1       | rio, coil: 0        | 47: pumps[2].run:               | P1 run (line 42)
          scan: 100 ms       | scan: 0 s           | 52: control.scan:               | 1 ms
          stop: 0.8 m        | stop: 2.2 m         | 55: control.stages[1].stop:     | below its start
          stop: 0.8 m        | stop: -0.2 m        | 55: control.stages[1].stop:     | range of sensor LT1
          start: 2.6 m       | start: 1.9 m        | 56: control.stages[2].start:    | stage 1
          start: 2.6 m       | start: 4.5 m        | 56: control.stages[2].start:    | overflow
          stop: 1.2 m}       | stop: 1.2 m}~    - {start: 3 m, stop: 2 m} | 54: control.stages: | 3 stages
          stop: 1.2 m}       | stop: 1.2 m         | 57:                             | from line 56
          cutoff: 0.4 m      | cutoff: 800 mm      | 57: control.low_cutoff:         | lowest stop
          high_level: 3.2 m  | high_level: 0.8 m   | 63: alarms.high_level:          | lowest stop
          high_level: 3.2 m  | high_level: 5.1 m   | 63: alarms.high_level:          | 0.00 m to 5.00 m
          low_level: 0.6 m   | low_level: 3.2 m    | 64: alarms.low_level:           | high-level alarm
          on_delay: 5 s      | on_delay: -5 s      | 65: alarms.on_delay:            | negative
          "127.0.0.1:4840"   | localhost:99999     | 78: opcua.listen:               | 65535
          tcp://127          | wss://127           | 83: mqtt[1].broker:             | tcp://
          tcp://127          | tcp://me:pw@127     | 83: mqtt[1].broker:             | found a user name
          format: json       | password: hunter2   | 83: mqtt[1].password:           | a secret does not belong
          format: json       | ca: ca.pem          | 83: mqtt[1].broker:             | no TLS
          format: json       | commands: true      | 83: mqtt[1].commands:           | operator or engineer
          format: json       | deadbands: {well/level: 2 ft} | 83: mqtt[1].deadbands.well/level: | own unit
          format: sparkplug  | format: json        | 84: mqtt[2].broker:             | already
          """)
  void inTheDuplex(String from, String to, String where, String cause) {
    assertOnlyProblem(Texts.changed(Texts.DUPLEX, from, to), where, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [14.5 m,            | [13 m,                 | 9:  | row before
          volume: 4 m3        | volume: 1 m3           | 10: | row before
          [0.5 m, 6 m]        | [2.5 m, 6 m]           | 11: | alarms.high_level
          register: 3         | register: 3, invert: on | 20: | register cannot
          at: 11 m            | at: 13 m               | 31: | low, stop, start, high
          role: stop          | role: halt             | 31: | low, stop, start or high
          min_cycle_time: 5 min | min_cycle_time: 5    | 39: | no unit
          over: 40 A          | over: 60 A             | 58: | within the range
          under: 8 A          | under: 40 A            | 59: | less than over
          seal_leak: warn     | seal_leak: ignore      | 66: | latch, warn, retry
          discharge_time: off | on_fault: {overload: warn} | 68: | 02 cannot detect
          'unit: 2, '         | ''                     | 68: | already driven by no run
          max_running: 2      | max_running: 4         | 72: | 1 to 3
          High_Level          | hihg_level             | 83: | nearest is high_level
          "Close the road, then ring the depot." | Close the road, then ring | 83: | needs quotes
          """)
  void inTheOtherKeys(String from, String to, String where, String cause) {
    assertOnlyProblem(Texts.changed(Texts.EVERY_KEY, from, to), where, cause);
  }

  @Test
  void allAreListedInLineOrder() {
    String text =
        Texts.changed(Texts.DUPLEX, "{start: 2.0 m, stop: 0.8 m}", "{start: 2,0 m, stop: 0,8 m}");
    text = Texts.changed(text, "scan: 100 ms", "scan: fast");
    text = Texts.changed(text, "units: si", "unit: si");
    text = Texts.changed(text, "off_delay: 10 s", "site: {low_levl: {priority: low}}");
    assertEquals(
        List.of(
            "s.yaml:8: station.unit: unknown key; did you mean units?",
            "s.yaml:52: control.scan: \"fast\" is not a number with a unit; expected something like 10 s",
            "s.yaml:55: control.stages[1].start: \"2,0 m\" has a decimal comma; write 2.0 m",
            "s.yaml:55: control.stages[1].stop: \"0,8 m\" has a decimal comma; write 0.8 m",
            "s.yaml:66: alarms.site.low_levl: this station has no such alarm; the nearest is low_level"),
        Texts.problems(text));
  }

  @Test
  void missingSectionsAreNamedOnceEach() {
    assertEquals(
        List.of("station", "wet_well", "pumps", "control.stages"),
        Texts.problems("version: 1").stream().map(line -> line.split(": ", -1)[1]).toList());
  }

  @Test
  void aMergeOfItselfEnds() {
    assertEquals(
        List.of("s.yaml:1: this alias lies inside its own anchor; move it out"),
        Texts.problems("&all {version: 1, <<: *all}"));
  }
}
