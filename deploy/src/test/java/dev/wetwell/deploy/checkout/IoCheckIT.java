package dev.wetwell.deploy.checkout;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IoCheckIT {
  private static final List<String> P1_ON_AND_OFF = List.of("5 1 FF00", "5 1 0000");

  @TempDir Path folder;
  private TappedPanel panel;
  private String file;

  @BeforeEach
  void wire() throws IOException {
    StationBuilder draft = StationBuilder.duplex().highFloat().set("station.units", "us");
    panel =
        new TappedPanel(
            draft.pump(0, "current", draft.currentInput()).set("outputs.horn", draft.wire("coil")));
    file = panel.save(folder.resolve("station.yaml"));
  }

  @AfterEach
  void unwire() throws IOException {
    panel.close();
  }

  @Test
  void showsEveryInputRawAndScaledAndWritesNothing() {
    panel.level(2.5);
    panel.set("P1 current", 8000);
    panel.set("P2 running", 1);

    assertPrints(
        0,
        Cli.run("io-check", file, "--once"),
        "Device rio at .*: online",
        "LT1 level +input register 0 +raw 12000 = 12.00 mA = 8.20 ft",
        "P1 current .* raw 8000 = 12.5 A",
        "P1 running .* off",
        "P2 running .* on",
        "LSH .* dry",
        "horn .*at a kill, stays as it was",
        "WARNING: If the controller is killed");
    assertEquals(List.of(), panel.writes);
  }

  @Test
  void aBrokenLoopOrADeadDeviceIsStatus1WithItsCause() {
    panel.set("LT1 level", 0);
    assertPrints(1, Cli.run("io-check", file, "--once"), "raw 0 = 0.00 mA, FAILED");
    panel.cut = true;
    assertPrints(1, Cli.run("io-check", file, "--once"), "OFFLINE, \\w+", "LT1 .*UNREADABLE");
    assertPrints(1, Cli.run("io-check", file, "--pulse", "P1", "--yes"), "its device is offline");
    assertEquals(List.of(), panel.writes);
  }

  @Test
  void aPulseWarnsTouchesOneOutputAndEndsOff() {
    panel.level(0.3);
    panel.set("P1 fault", 1);

    assertPrints(
        0,
        Cli.run("io-check", file, "--pulse", "p1 RUN", "--for", "200ms", "--yes"),
        "WARNING: the water is under the low cut-off",
        "WARNING: P1's contact for starter fault is on",
        "P1 run is off. No input changed");
    assertEquals(P1_ON_AND_OFF, panel.writes.stream().distinct().toList());
    assertEquals(Set.of(), panel.on());
  }

  @Test
  void aConfirmedPulseShowsTheInputsAndEndsOffOnASignal() throws Exception {
    try (Child check = Child.wetwell("io-check", file, "--pulse", "P1", "--for", "60 s")) {
      check.awaitLine("Type yes");
      assertEquals(List.of(), panel.writes);
      check.type("yes");
      check.awaitLine("P1 run switched on");
      panel.set("P1 running", 1);
      check.awaitLine("P1 running: off -> on");

      assertEquals(0, check.terminate());
      assertEquals(P1_ON_AND_OFF, panel.writes.stream().distinct().toList());
      assertEquals(Set.of(), panel.on());
    }
  }

  @Test
  void onlyADrivesPulseWarnsThatItSetsNoSpeed() throws Exception {
    StationBuilder draft = StationBuilder.duplex();
    assertFalse(pulseWarnings(draft).contains("sets no speed"));
    draft.drive(0).drive(1).set("control.speed", "{mode: constant_level, level: 1.6 m}");
    assertTrue(pulseWarnings(draft).contains("sets no speed"));
  }

  @Test
  void theEndOfInputMeansNo() throws Exception {
    try (Child check = Child.wetwell("io-check", file, "--pulse", "horn")) {
      check.endInput();
      assertEquals(2, check.awaitExit());
      check.awaitLine("Not confirmed");
      assertEquals(List.of(), panel.writes);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--pulse P9, 'expected P1 run, P2 run or horn'",
    "--pulse P1 --for 10min, expected from 100 ms to 60 s",
    "--pulse P1 --for 2, --for:",
    "--yes, only with --pulse",
    "--once --pulse P1, only without it"
  })
  void badFlagsAreRefusedBeforeAnyRequest(String flags, String complaint) {
    Cli cli =
        Cli.run(
            Stream.concat(Stream.of("io-check", file), Stream.of(flags.split(" ", -1)))
                .toArray(String[]::new));
    assertEquals(2, cli.status());
    assertTrue(cli.err().contains(complaint), cli.err());
    assertEquals(0, panel.requests.get());
  }

  @Test
  void aControllerKeepsOthersOffItsDevicesUntilItIsKilled() throws Exception {
    String copy = panel.save(folder.resolve("copy.yaml"));
    try (Child run = Child.wetwell("run", file, "--data-dir", folder.resolve("data").toString())) {
      run.awaitLine("P1 run .*at a stop, goes off; at a kill");
      assertRefused(Cli.run("io-check", copy, "--once"));
      try (Child second = Child.wetwell("run", copy)) {
        assertEquals(2, second.awaitExit());
      }
    }
    assertEquals(0, Cli.run("io-check", copy, "--once").status());
  }

  @Test
  void withNoTerminalItPrintsUntilASignalAndKeepsAControllerOut() throws Exception {
    try (Child check = Child.wetwell("io-check", file)) {
      check.awaitLine("P1 running .* off");
      panel.set("P1 running", 1);
      check.awaitLine("P1 running .* on");
      assertRefused(
          await()
              .atMost(Child.TIMEOUT)
              .until(() -> Cli.run("run", file, "--no-data"), Objects::nonNull));

      assertEquals(0, check.terminate());
      assertEquals(List.of(), check.lines("\033"));
      assertEquals(List.of(), panel.writes);
    }
  }

  private static String pulseWarnings(StationBuilder draft) throws Exception {
    int slots = draft.station().settings().inputSlots();
    return new Pulse(draft.station(), "P1", "1 s", new PrintWriter(Writer.nullWriter()))
        .warnings(new InputImage(0, Collections.nCopies(slots, Reading.UNKNOWN)))
        .toString();
  }

  private static void assertRefused(Cli cli) {
    assertEquals(2, cli.status());
    assertTrue(
        cli.err().contains("Device rio at 127.0.0.1") && cli.err().contains("is in use"),
        cli.err());
  }

  private static void assertPrints(int status, Cli cli, String... expressions) {
    for (String expression : expressions) {
      assertTrue(
          Pattern.compile(expression).matcher(cli.out()).find(), expression + " in:\n" + cli);
    }
    assertEquals(status, cli.status(), cli::toString);
  }
}
