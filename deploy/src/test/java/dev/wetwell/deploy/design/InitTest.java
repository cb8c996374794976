package dev.wetwell.deploy.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.controller.unit.VolumeUnit;
import dev.wetwell.deploy.cli.Replies;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.engineering.init.InitAnswers;
import dev.wetwell.engineering.init.Question;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitTest {
  @TempDir Path folder;
  private final StringWriter said = new StringWriter();

  @ParameterizedTest
  @CsvSource({
    "1, si, transducer, modbus-tcp, 5 L/s, 0 m",
    "2, si, transducer, modbus-rtu, 30 L/s, -3.217 m",
    "6, us, transducer, gpio, '1,200 gpm', 612.35 ft",
    "8, si, transducer, modbus-tcp, 0.2 m3/s, 12 m",
    "1, us, floats, modbus-rtu, 80 gpm, 0 ft",
    "2, si, floats, modbus-tcp, 30 L/s, 0 m",
    "4, us, floats, gpio, 7 cfs, -10 ft",
    "8, si, floats, modbus-tcp, 50 L/s, 0 m"
  })
  void steadyInflowRaisesNoAlarm(
      int pumps, String units, String level, String io, String capacity, String bottom)
      throws Exception {
    Path file =
        init(
            "--pumps=" + pumps,
            "--units=" + units,
            "--level=" + level,
            "--io=" + io,
            "--capacity=" + capacity,
            "--bottom=" + bottom);
    Station station = StationFile.loadWired(file);
    assertEquals(pumps, station.settings().pumps().size());
    double capacityM3s = Quantity.FLOW.parse(capacity);
    for (Stage stage : station.settings().demand().stages()) {
      double bandM3 =
          station.well().volumeM3(stage.startM()) - station.well().volumeM3(stage.stopM());
      assertTrue(bandM3 >= capacityM3s * 360 / 4, stage.toString());
    }
    // Not a whole number of pumps: the level would stand still, which reads as a frozen sensor.
    for (double share : new double[] {0.1, 0.5, 0.8, 0.55 * pumps, pumps - 0.5}) {
      assertEquals(List.of(), alarms(file, share * capacityM3s), share + " of a pump");
    }
  }

  @ParameterizedTest
  @CsvSource({"2, modbus-tcp, discrete_input: 10", "3, gpio, gpio: 16", "4, gpio, ''"})
  void floatsGetASupplyContactAfterEveryOtherWireIfThereIsRoom(int pumps, String io, String address)
      throws Exception {
    Path file = init("--pumps=" + pumps, "--level=floats", "--io=" + io);
    assertEquals(
        address.isEmpty(), StationFile.loadWired(file).settings().level().supply() == null);
    String text = Files.readString(file);
    assertTrue(
        text.matches(
            address.isEmpty()
                ? "(?s).*no line is left.*"
                : "(?s).*supply: \\{device: \\w+, " + address + "}.*"),
        text);
  }

  @Test
  void theDefaultFileRunsAgainstTheRig() throws Exception {
    Path file = init("--port=" + Child.freePort());
    Files.writeString(
        file, Files.readString(file).replace("control:\n", "control:\n  power_on_delay: 0 s\n"));
    try (Child rig = Child.wetwell("rig", file.toString(), "--start-level", "1.25 m")) {
      rig.awaitLine("Serving rio");
      try (Child run = Child.wetwell("run", file.toString(), "--data-dir", folder.toString())) {
        rig.awaitLine("running: P1");
        assertEquals(0, run.terminate());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mill \"Race\": #2, {east}", "null", "*a \\n %s $1", "- Østre å 泵站"})
  void aNameStaysText(String name) throws Exception {
    Path file = init("--name=" + name, "--diameter=8' 6\"");
    assertEquals(name, StationFile.load(file).settings().name());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--pumps=9 | --pumps: found \"9\"; expected a whole number from 1 to 8",
        "--capacity=30 | --capacity: \"30\" has no unit",
        "--id=a b | --id: found \"a b\"; expected an id",
        "--host=rio:502 | with no port",
        "--depth=1.5m | the well is too small: it is 1.5 m deep and needs 1.95 m",
        "--overflow=-1m | the overflow must be above the floor",
        "--depth=4m;--overflow=4m | --overflow does not go with --depth",
        "--io=gpio;--pumps=7 | needs 25 GPIO lines, and a Pi has 22",
        "--io=modbus-rtu;--port=COM3 | --port: found \"COM3\"; expected the whole path",
        "--io=modbus-rtu;--host=rio | --host does not go with"
      })
  void aBadFlagWritesNothing(String flags, String message) {
    Cli cli = run(flags.split(";"));
    assertEquals(2, cli.status());
    assertTrue(cli.err().contains(message), cli.err());
    assertFalse(Files.exists(folder.resolve("s.yaml")));
  }

  @Test
  void aFileIsReplacedOnlyByForce() throws Exception {
    Path file = Files.writeString(folder.resolve("s.yaml"), "mine");
    assertEquals(2, run().status());
    assertEquals("mine", Files.readString(file));
    init("--force");
    assertEquals(Cli.run("init", "-", "--yes").out(), Files.readString(file));
  }

  @Test
  void aPersonIsAskedWhatTheFlagsLeaveOutAndAgainAfterABadAnswer() throws Exception {
    StationSettings station =
        interview(new Replies(new StringReader("mill\n\n\nmany\n3\n"), true)).settings();
    assertEquals("mill", station.name());
    assertEquals(UnitSystem.US.with(VolumeUnit.GALLON), station.units());
    assertEquals(3, station.pumps().size());
    assertTrue(said.toString().contains("found \"many\""), said.toString());
    assertTrue(said.toString().contains("Capacity of one pump [450 gpm]: "), said.toString());
    assertFalse(said.toString().contains("Units"), said.toString());
  }

  @Test
  void pipedAnswersAreTakenInOrderAndABadOneIsFinal() throws Exception {
    Station station = interview(new Replies(new StringReader("a\r\nB\r\nstormwater\r\n4"), false));
    assertEquals(Station.Service.STORMWATER, station.service());
    assertEquals(4, station.settings().pumps().size());
    assertThrows(
        BadInput.class, () -> interview(new Replies(new StringReader("a\n\n\nmany\n3\n"), false)));
  }

  @Test
  void aPipeThatStaysSilentGivesTheDefaults() throws Exception {
    try (PipedWriter silent = new PipedWriter()) {
      Station station = interview(new Replies(new PipedReader(silent), false));
      assertEquals(2, station.settings().pumps().size());
      assertTrue(said.toString().contains("assumed: --id station"), said.toString());
    }
  }

  private Station interview(Replies replies) throws Exception {
    InitAnswers answers =
        new Interview(replies, new PrintWriter(said)).hold(Map.of(Question.UNITS, "us"));
    return StationFile.parse("s.yaml", answers.stationFile());
  }

  @Test
  void aSwmmModelBecomesAStationThatSimulates() throws Exception {
    Path model =
        Files.copy(Path.of("../engineering/src/test/resources/lift.inp"), folder.resolve("m.inp"));
    Cli cli = run("--from-swmm=" + model, "--name=Mill \"B\"", "--service=wastewater");
    assertTrue(cli.out().contains("  - SWMM has no delays"), cli.toString());
    Path file = folder.resolve("s.yaml");
    assertEquals("Mill \"B\"", StationFile.load(file).settings().name());
    assertEquals(List.of(), alarms(file, 0.02));
    assertTrue(run("--from-swmm=" + model).err().contains("the file exists"));
    assertTrue(
        run("--force", "--from-swmm=" + model, "--pumps=3").err().contains("--pumps cannot"));
    assertTrue(run("--force", "--well=Well").err().contains("--from-swmm"));
    assertEquals(2, Cli.run("init", model.toString(), "--force", "--from-swmm=" + model).status());
    assertTrue(Files.readString(model).startsWith("[TITLE]"));
  }

  private List<String> alarms(Path file, double inflowM3s) throws IOException {
    Path inflow =
        Files.writeString(
            folder.resolve("inflow.csv"),
            "time (h),flow (m3/s)\n0," + inflowM3s + "\n2," + inflowM3s + "\n");
    Cli cli = Cli.run("simulate", file.toString(), "--inflow=" + inflow, "--step=1s", "--json");
    assertEquals("", cli.err());
    return cli.json().getAsJsonArray("events").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(event -> event.get("event").getAsString().equals("alarm"))
        .map(Object::toString)
        .toList();
  }

  private Path init(String... flags) {
    Cli cli = run(flags);
    assertEquals(0, cli.status(), cli.err());
    return folder.resolve("s.yaml");
  }

  private Cli run(String... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of("init", folder.resolve("s.yaml").toString(), "--yes"), Stream.of(flags))
            .toArray(String[]::new));
  }
}
