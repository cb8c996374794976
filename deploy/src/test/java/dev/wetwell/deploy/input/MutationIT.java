package dev.wetwell.deploy.input;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.Mutator;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.Texts;
import dev.wetwell.config.design.RuleSet;
import dev.wetwell.config.device.DeviceModels;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.engineering.check.StationChecks;
import dev.wetwell.engineering.faultflag.FaultFlag;
import dev.wetwell.engineering.inflow.InflowFile;
import dev.wetwell.engineering.inflow.Workbooks;
import dev.wetwell.engineering.swmm.SwmmStation;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.office.settings.OfficeFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to an input, it is either read or refused in words. Nothing else escapes. */
class MutationIT {
  private static final int LONGEST_LINE = 1500;
  private static final String IN_YAML = "\\S+\\.yaml:\\d+: .+|\\S+: only the first 100 .+";
  private static final Pattern NOT_FOR_PEOPLE =
      Pattern.compile("Exception|\\bjava\\.|[\\p{Cc}&&[^\n]]");

  private interface Reader<T> {
    void read(T input) throws BadInput, IOException;
  }

  @TempDir Path folder;
  private final Mutator mutator = new Mutator();

  @Test
  void stationFiles() throws IOException {
    List<String> files = new ArrayList<>(List.of(Texts.EVERY_KEY));
    files.add(Files.readString(Path.of("../config/src/test/resources/modbus.yaml")));
    for (String name : List.of("duplex", "highway", "variable-speed", "force-main", "pi-floats")) {
      files.add(Files.readString(Path.of("../config/examples", name + ".yaml")));
    }
    // A change inside a comment would test nothing.
    files.replaceAll(MutationIT::withoutComments);
    holds(
        1000,
        () -> mutator.mutated(mutator.anyOf(files)),
        text -> check(StationFile.parse("s.yaml", text)),
        IN_YAML);
  }

  @Test
  void officeFiles() throws IOException {
    String office =
        withoutComments(Files.readString(Path.of("../config/examples/office/office.yaml")));
    holds(
        200,
        () -> mutator.mutated(office),
        text -> OfficeFile.load(saved("o.yaml", text)),
        IN_YAML);
  }

  @Test
  void deviceProfiles() throws IOException {
    String station = Texts.changed(Texts.DUPLEX, "type: modbus-tcp", "profile: own");
    List<String> profiles =
        List.of("moxa-e1210", "moxa-e1240", "advantech-adam-4056so", "waveshare-relay-d", "qdy30a")
            .stream()
            .map(name -> withoutComments(DeviceModels.shippedText(name)))
            .toList();
    holds(
        200,
        () -> mutator.mutated(mutator.anyOf(profiles)),
        text ->
            assertFinite(
                StationFile.parse(
                    new StationSource("s.yaml", station, Map.of("profiles/own.yaml", text)))),
        IN_YAML);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time (min),flow (cfs)\n0,0\n5,1.5\n10,2\n",
        "Title\nDate;Time;Q [L/s]\n2026-01-31;11:55 PM;0,5\n2026-02-01;00:00;1\n",
        "Time\tgpm\n23:55\t0\n0:00\t1,200.5\n0:05\t3\n"
      })
  void inflowTables(String table) throws IOException {
    holds(1000, () -> mutator.mutated(table), text -> readInflow(saved("in", text)), about("in"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year  month  day  hour  flow (L/s)\n2026 1 31 23 0\n2026 2 1 0 4\n2026 2 1 1 2\n",
        "; SWMM\nNorth 1/31/2026 23:45 0\nNorth 24.25 500\nNorth 2/1/2026 1:00 0\n",
        """
        site_no\tdatetime\ttz_cd\t8_00060
        15s\t20d\t6s\t14n
        04\t2026-11-01 01:45\tEDT\t0
        04\t2026-11-01 01:00\tEST\tEqp
        04\t2026-11-01 01:15\tEST\t2.00
        """,
        """
        [OPTIONS]
        FLOW_UNITS LPS
        [INFLOWS]
        Well FLOW North FLOW 1 2 5
        [TIMESERIES]
        North 0 0 0:15 1000
        North 0.5 2000
        """
      })
  void otherInflowFormats(String record) throws IOException {
    InflowFile.Options inLitres = new InflowFile.Options("L/s", null, null, null, null, null);
    holds(
        200,
        () -> mutator.mutated(record),
        text -> readInflow(saved("in", text), inLitres),
        about("in"));
  }

  @Test
  void workbooks() throws IOException {
    Map<String, String> sound = Workbooks.parts(false, Workbooks.ramp(1, "46089", "46089.5"));
    List<String> names = List.copyOf(sound.keySet());
    Path file = folder.resolve("in");
    holds(
        150,
        () -> {
          Map<String, String> parts = new LinkedHashMap<>(sound);
          parts.compute(mutator.anyOf(names), (name, xml) -> mutator.mutated(xml));
          return parts;
        },
        parts -> readInflow(Files.write(file, Workbooks.zipped(parts))),
        about("in"));
    byte[] zipped = Workbooks.zipped(sound);
    holds(
        150,
        () -> mutator.mutated(zipped),
        bytes -> readInflow(Files.write(file, bytes)),
        about("in"));
  }

  @Test
  void swmmModels() throws IOException {
    String lift = Texts.LIFT;
    List<String> models =
        List.of(
            lift,
            lift.replace("FUNCTIONAL 0 0 8", "CONICAL 3 2 0.5").replace("FORCE_MAIN ", "CIRCULAR "),
            lift.replace("FUNCTIONAL 0 0 8", "TABULAR Areas")
                + """
                Areas Storage 0 4 2 8 5 9
                [CONTROLS]
                RULE High
                IF NODE Well DEPTH > 3
                THEN PUMP Lag STATUS = ON
                """,
            lift.replaceAll("(?s)Pump3.*", "Pump1 8 30 14 40 30 60"));
    holds(
        300,
        () -> mutator.mutated(mutator.anyOf(models)),
        text ->
            assertFinite(
                StationFile.parse(
                    "s.yaml", SwmmStation.read(saved("m.inp", text), null, Map.of()).text())),
        about("m.inp") + "|  \\S.+");
  }

  @Test
  void faultFlags() throws BadInput, IOException {
    StationSettings station = StationFile.parse("s.yaml", Texts.DUPLEX).settings();
    List<String> faults =
        List.of("P1:overload@10 min..1 h", "LT1:offset=-0.5 m@1 h", "P2:worn=30 %@0 s..2 d");
    holds(
        1000,
        () -> mutator.mutated(mutator.anyOf(faults)),
        text -> assertFinite(FaultFlag.parse(text, station)),
        ".+");
  }

  @Test
  void quantityFlags() throws IOException {
    Map<Quantity, String> typed =
        Map.of(
            Quantity.LENGTH, "-6 ft 6.5 in",
            Quantity.DURATION, "1 h 30 min",
            Quantity.FLOW, "1,200 gal / min");
    for (Quantity kind : List.of(Quantity.LENGTH, Quantity.DURATION, Quantity.FLOW)) {
      holds(
          500,
          () -> mutator.mutated(typed.get(kind)),
          text -> assertTrue(kind.allows(Math.abs(kind.parse(text)))),
          "\".*\" .+");
    }
  }

  /** Some inputs must be read and some refused, or the damage would be too heavy or too light. */
  private static <T> void holds(int usual, Supplier<T> inputs, Reader<T> reader, String eachLine)
      throws IOException {
    Pattern form = Pattern.compile(eachLine);
    int rounds = Mutator.rounds(usual);
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      T input = inputs.get();
      try {
        reader.read(input);
        read++;
      } catch (BadInput e) {
        String message = e.getMessage();
        Supplier<String> shown = () -> message + "\nfor\n" + input;
        assertTrue(
            message
                .lines()
                .allMatch(line -> line.length() < LONGEST_LINE && form.matcher(line).matches()),
            shown);
        assertFalse(message.isEmpty() || NOT_FOR_PEOPLE.matcher(message).find(), shown);
        assertFalse(message.contains("NaN") && !input.toString().contains("NaN"), shown);
      } catch (RuntimeException | StackOverflowError | AssertionError e) {
        throw new AssertionError("round " + round + " of\n" + input, e);
      }
    }
    assertTrue(read > rounds / 100 && read < rounds * 3 / 4, read + " read of " + rounds);
  }

  /** What the reader lets through must not break what comes after it. */
  private static void check(Station station) {
    assertFinite(station);
    for (RuleSet rules : RuleSet.values()) {
      String findings = StationChecks.findings(station, rules, OptionalDouble.of(0.1)).toString();
      assertFalse(findings.contains("NaN ") && !station.toString().contains("NaN"), findings);
    }
  }

  private static void assertFinite(Object read) {
    String values = (read instanceof Station station ? station.settings() : read).toString();
    assertFalse(values.matches("(?s).*(?<!id|name)[=\\[]-?(NaN|Infinity)[,\\]].*"), values);
  }

  private static void readInflow(Path file) throws BadInput {
    readInflow(file, InflowFile.Options.NONE);
  }

  private static void readInflow(Path file, InflowFile.Options options) throws BadInput {
    Hydrograph flow = InflowFile.read(file, options).hydrograph();
    double totalM3 = flow.totalM3(flow.durationMs());
    assertTrue(flow.durationMs() > 0 && totalM3 >= 0 && Double.isFinite(totalM3));
  }

  private static String withoutComments(String yaml) {
    return yaml.replaceAll("(?m)(^| +)#.*", "");
  }

  private String about(String name) {
    return Pattern.quote(folder.resolve(name) + ":") + ".+";
  }

  private Path saved(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
  }
}
