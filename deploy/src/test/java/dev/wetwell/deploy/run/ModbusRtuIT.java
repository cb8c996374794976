package dev.wetwell.deploy.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.deploy.testing.Child;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The launched program on Modbus RTU, against pymodbus and socat. A missing peer fails the test.
 */
class ModbusRtuIT {
  private static final String CONTROL_WORD = "^unit 2 register 0 ";
  private static final String READY = "0406";
  private static final String RUN = "047f";

  // So near the start and stop levels that they are passed only if the low word counts.
  private static final String HIGH = "2.002";
  private static final String LOW = "0.7995";

  private static final String STATION =
      """
      version: 1
      station: {id: rtu, service: wastewater, units: si}
      wet_well:
        storage: [{cylinder: {diameter: 2.4 m, bottom: 0 m}}]
        design_high_water: 3.4 m
        overflow: 4.5 m
      devices:
        probe: {LINK, unit: 1, timeout: 1 s, setup: [{holding_register: 5, value: 2}]}
        drive: {LINK, unit: 2, timeout: 1 s}
        dead: {LINK, unit: 3, timeout: 200 ms}
      level:
        filter: 0 s
        sensors:
          - id: LT1
            input: {device: probe, input_register: 0, format: float32, word_order: ORDER}
            signal: register
            counts: [0, 5]
            range: [0 m, 5 m]
      pumps:
        - id: P1
          capacity: 30 L/s
          min_cycle_time: 0 s
          min_rest_time: 0 s
          run: {device: drive, holding_register: 0, on: 0x047F, off: 0x0406}
          running: {device: drive, holding_register: 3, bit: 2}
      control:
        stages: [{start: 2.001 m, stop: 0.8 m}]
        start_stagger: 0 s
        stop_stagger: 0 s
        power_on_delay: 0 s
      outputs:
        beacon: {device: dead, coil: 0}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"abcd", "cdab", "badc", "dcba"})
  void floatsAndControlWordsOverTcp(String order) throws Exception {
    int port = Child.freePort();
    String link = "type: modbus-rtu-over-tcp, host: 127.0.0.1, port: " + port;
    try (Child units = units(String.valueOf(port), order, LOW);
        Child run = wetwell("run", link, order)) {
      cycle(units);
      assertEquals(0, run.terminate());
    }
  }

  @Test
  void twoUnitsBesideADeadOneSurviveAReplugAndAreStoppedAtTheEnd() throws Exception {
    try (Child run = wetwell("run", serial("near"), "cdab")) {
      run.awaitLine("no such serial port");
      try (Closeable unused = ptyPair();
          Child units = units(end("far"), "cdab", LOW)) {
        cycle(units);
        units.type(HIGH);
        expectWords(units, READY, RUN, READY, RUN);
      }
      try (Closeable unused = ptyPair();
          Child units = units(end("far"), "cdab", HIGH)) {
        expectWords(units, READY, RUN);
        units.awaitLine("^unit 1 register 5 0002");

        assertEquals(0, run.terminate());
        expectWords(units, READY, RUN, READY);
        assertEquals(1, run.lines("dead .*cannot be read").size(), run.lines("").toString());
      }
    }
  }

  @Test
  void theRigServesTheOtherEndOfALine() throws Exception {
    try (Closeable unused = ptyPair();
        Child rig = wetwell("rig", serial("far"), "dcba", "--start-level", "2.5 m");
        Child run = wetwell("run", serial("near"), "dcba")) {
      rig.awaitLine("running: P1");
      int idle = rig.lines("running: none").size();
      assertEquals(0, run.terminate());
      rig.awaitLines("running: none", idle + 1);
      assertEquals(0, rig.terminate());
    }
  }

  private static void cycle(Child units) throws IOException {
    units.awaitLine("^unit 1 register 5 0002");
    expectWords(units, READY);
    units.type(HIGH);
    expectWords(units, READY, RUN);
    units.type(LOW);
    expectWords(units, READY, RUN, READY);
  }

  private static void expectWords(Child units, String... words) {
    List<String> lines = units.awaitLines(CONTROL_WORD, words.length);
    assertEquals(
        List.of(words), lines.stream().map(line -> line.replaceFirst(CONTROL_WORD, "")).toList());
  }

  private String serial(String end) {
    return "type: modbus-rtu, port: " + end(end);
  }

  private String end(String name) {
    return folder.resolve(name).toString();
  }

  /** Its links go before it does: a pty's number may be another program's a moment later. */
  private Closeable ptyPair() throws IOException {
    String pty = "pty,raw,echo=0,link=";
    Child socat = new Child("socat", "-d", "-d", pty + end("near"), pty + end("far"));
    socat.awaitLine("starting data transfer");
    return () -> {
      try (socat) {
        Files.delete(folder.resolve("near"));
        Files.delete(folder.resolve("far"));
      }
    };
  }

  private static Child units(String where, String order, String level) throws IOException {
    return new Child("/usr/bin/python3", "src/test/python/rtu_units.py", where, order, level);
  }

  private Child wetwell(String command, String link, String order, String... flags)
      throws IOException {
    Path file = folder.resolve(command + ".yaml");
    Files.writeString(file, STATION.replace("ORDER", order).replace("LINK", link));
    return new Child(
        Stream.concat(Stream.of("../wetwell", command, file.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }
}
