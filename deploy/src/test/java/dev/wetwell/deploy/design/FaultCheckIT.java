package dev.wetwell.deploy.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.engineering.faultcheck.FaultInflow;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.TimeSpan;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** check --faults, on a small station and a short record so that it is quick. */
class FaultCheckIT {
  @TempDir static Path folder;

  private static Path inflow;
  private static Cli plain;

  /** One pump and a transducer, in a well that the inflow fills in six minutes. */
  private static StationBuilder simplex() {
    return new StationBuilder()
        .sensor()
        .pumps(1)
        .stages(2.0, 0.8)
        .pump(0, "min_cycle_time", "1 min")
        .set("wet_well.storage", "[{cylinder: {diameter: 1.2 m, bottom: 0 m}}]");
  }

  @BeforeAll
  static void checkOnce() throws IOException {
    inflow =
        Files.writeString(folder.resolve("inflow.csv"), "time (min),inflow (L/s)\n0,14\n36,14\n");
    plain =
        check(
            simplex().set("station.name", "\"<b>A & B</b>\""),
            "--json",
            "--report",
            folder.resolve("report.html").toString());
  }

  private static Cli command(String name, StationBuilder draft, List<String> more)
      throws IOException {
    Path file = Files.writeString(folder.resolve("station.yaml"), draft.text());
    return Cli.run(
        Stream.concat(
                Stream.of(name, file.toString(), "--inflow", inflow.toString()), more.stream())
            .toArray(String[]::new));
  }

  private static Cli check(StationBuilder draft, String... more) throws IOException {
    return command("check", draft, Stream.concat(Stream.of("--faults"), Stream.of(more)).toList());
  }

  private static JsonObject simulate(StationBuilder draft, JsonObject row) throws IOException {
    String flags =
        "--json "
            + plain.json().get("simulate_flags").getAsString()
            + " --fault "
            + text(row, "fault");
    return command("simulate", draft, List.of(flags.split(" ", -1))).json();
  }

  private static List<JsonObject> rows(Cli run) {
    return run.json().getAsJsonArray("faults").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static JsonObject row(Cli run, String pattern) {
    return rows(run).stream()
        .filter(row -> text(row, "fault").matches(pattern))
        .findFirst()
        .orElseThrow();
  }

  private static String text(JsonObject row, String key) {
    return row.get(key).isJsonNull() ? "" : row.get(key).getAsString();
  }

  private static double spill(JsonObject row) {
    return row.get("overflow_m3").getAsDouble();
  }

  @Test
  void everyFaultThatTheEquipmentAllowsIsTriedPassingAndLastingWorstFirst() {
    List<String> lasting = new ArrayList<>();
    List<String> passing = new ArrayList<>();
    rows(plain).stream()
        .map(row -> text(row, "fault"))
        .sorted()
        .forEach(
            fault -> (fault.contains("..") ? passing : lasting).add(fault.replaceFirst("@.*", "")));
    assertEquals(
        "LT1:frozen LT1:noise=0.02m LT1:offset=-1m LT1:offset=1m LT1:open_circuit LT1:short_circuit"
            + " P1:fail_to_start P1:fail_to_stop P1:fault P1:hand P1:no_discharge P1:off P1:over_temperature"
            + " P1:overload P1:seal_leak P1:worn=50% rio:offline rio:reset station:mains_failure"
            + " station:phase_failure station:power_cut station:supply_lost",
        String.join(" ", lasting));
    assertEquals(lasting, passing);
    List<Double> spills = rows(plain).stream().map(FaultCheckIT::spill).toList();
    assertEquals(spills.stream().sorted(Comparator.reverseOrder()).toList(), spills);
  }

  @Test
  void simulateRepeatsEveryRow() throws IOException {
    for (JsonObject row : rows(plain)) {
      JsonObject again = simulate(simplex(), row);
      assertEquals(row.get("overflow_m3"), again.get("overflow_m3"), row::toString);
      assertEquals(row.get("dry_run_s"), again.get("dry_run_s"), row::toString);
    }
    assertEquals("P1_fault", text(row(plain, "P1:fault@\\w+"), "alarm"));
    assertTrue(row(plain, "LT1:noise.*").get("alarm").isJsonNull());
  }

  @ParameterizedTest
  @CsvSource({
    "station:mains_failure, no_power",
    "rio:reset, io_lost",
    "P1:fault, capacity",
    "P1:off, forbidden",
    "P1:hand, hard_wired_run",
    "P1:fail_to_stop, hard_wired_run"
  })
  void whatControlCannotAvoidIsShownAndDoesNotFail(String fault, String cause) {
    JsonObject row = row(plain, fault + "@\\w+");
    assertTrue(spill(row) + row.get("dry_run_s").getAsDouble() > 10, row::toString);
    assertFalse(row.get("avoidable").getAsBoolean());
    assertEquals(cause, text(row, "cause"));
  }

  @Test
  void aStationWithTheDefaultsPasses() {
    assertEquals(0, plain.status(), () -> plain.json().get("findings").toString());
    assertEquals("pass", text(plain.json(), "verdict"));
  }

  @Test
  void theAdvisedFloatsKeepTheWaterIn() throws IOException {
    JsonObject row = row(plain, "rio:reset@\\w+");
    String floats = text(row, "remedy").replaceFirst(".*backup_floats: (\\{.*}).*", "$1");
    StationBuilder fitted = simplex();
    fitted.set("outputs.heartbeat", fitted.wire("coil")).set("outputs.backup_floats", floats);
    assertEquals(0, spill(simulate(fitted, row)));
  }

  @Test
  void theFilesOwnSettingsAreBlamedByNameAndTheAdviceIsTrue() throws IOException {
    StationBuilder strict =
        simplex().eachPump("on_fault", "{fault: latch}").set("level.when_lost", "stop");
    Cli run = check(strict, "--json");
    assertEquals(1, run.status());
    assertEquals("fail", text(run.json(), "verdict"));

    JsonObject latched = row(run, "P1:fault@.*\\.\\..*");
    assertTrue(latched.get("avoidable").getAsBoolean());
    assertTrue(text(latched, "remedy").startsWith("Remove on_fault.fault"), latched::toString);
    assertTrue(
        spill(simulate(simplex().set("level.when_lost", "stop"), latched)) < spill(latched) / 10);

    JsonObject stopped = row(run, "LT1:open_circuit@\\w+");
    assertTrue(stopped.get("avoidable").getAsBoolean());
    assertTrue(text(stopped, "remedy").startsWith("Set level.when_lost: timed"), stopped::toString);
    assertTrue(
        spill(simulate(strict.set("level.when_lost", "timed"), stopped)) < 0.9 * spill(stopped));
  }

  @Test
  void theReportHoldsTheTableAndKeepsNamesAsText() throws IOException {
    String page = Files.readString(folder.resolve("report.html"));
    rows(plain)
        .forEach(
            row -> assertTrue(page.contains("<td>" + text(row, "fault") + "</td>"), row::toString));
    assertTrue(page.contains("&lt;b&gt;A &amp; B&lt;/b&gt;") && !page.contains("<b>A & B"));
  }

  @Test
  void pairsOfAnUnwiredDesignLeaveOutItsIdealSensor() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("design.yaml"),
            """
            station: {id: design, service: stormwater}
            wet_well: {storage: [cylinder: {diameter: 1 m, bottom: 0 m}], design_high_water: 3 m, overflow: 4 m}
            pumps: [{id: P1, capacity: 30 L/s, min_cycle_time: 1 min}]
            control: {stages: [{start: 2 m, stop: 1 m}]}
            alarms: {high_level: 2.5 m}
            """);
    Path brief =
        Files.writeString(folder.resolve("brief.csv"), "time (min),inflow (L/s)\n0,15\n6,15\n");
    Cli run = Cli.run("check", file.toString(), "--pairs", "--inflow", brief.toString());
    assertEquals("", run.err().replaceAll("Trying.*\n", ""));
    assertTrue(run.out().contains("ideal sensor") && !run.out().contains("LT1:"), run.out());
    assertTrue(
        run.out()
            .matches("(?s).*\nWARN  P1:fault@\\w+ --fault station:power_cut@\\w+ +[\\d.]+ m3 .*"),
        run.out());
    assertFalse(run.out().matches("(?s).*P1:hand\\S+ --fault P1:off.*"));
  }

  @Test
  void aLongRecordIsCutToTheHoursAroundItsPeak() {
    long hourMs = 3_600_000;
    Hydrograph year =
        new Hydrograph(
            new long[] {0, 999 * hourMs, 1000 * hourMs, 1001 * hourMs, 8760 * hourMs},
            new double[] {0, 0, 1, 0, 0});
    assertEquals(new TimeSpan(996 * hourMs, 1008 * hourMs), FaultInflow.of(year).span());
  }

  @Test
  void theFlagsOfTheDesignCheckAreRefused() throws IOException {
    Cli run = check(simplex(), "--suggest");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("--suggest"), run.err());
  }

  @Test
  void withoutATerminalProgressIsALineNowAndThen() {
    StringWriter err = new StringWriter();
    AtomicLong clockMs = new AtomicLong();
    try (Progress progress = new Progress(new PrintWriter(err), clockMs::get, true)) {
      progress.begin("Trying");
      for (int job = 0; job < 7; job++) {
        progress.each(List.of(2000L), clockMs::addAndGet);
      }
    }
    assertEquals("Trying: 2 tried\nTrying: 7 tried\n", err.toString());
  }
}
