package dev.wetwell.deploy.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.deploy.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
  private static final String HEC = Cli.example("hec24.yaml");
  private static final String STORM = Cli.example("hec24-design-storm.csv");

  /** 10 m3 to the metre, and no timers, so that the answers can be worked by hand. */
  private static final String TANK =
      """
      version: 1
      station: {id: tank, name: Tank, service: stormwater, units: si}
      wet_well:
        storage: [{cylinder: {diameter: 3.568248 m, bottom: 0 m}}]
        design_high_water: 4 m
        overflow: 5 m
      pumps:
        - {id: P1, capacity: 40 L/s, min_cycle_time: 0 s, min_rest_time: 0 s}
        - {id: P2, capacity: 20 L/s, min_cycle_time: 0 s, min_rest_time: 0 s}
      control:
        scan: 1 s
        power_on_delay: 0 s
        start_stagger: 0 s
        stages: [{start: 2 m, stop: 1 m}, {start: 2.5 m, stop: 1.5 m}]
      alarms: {high_level: 3.5 m}
      """;

  private static final String QUICK_TANK = TANK.replace("scan: 1 s", "scan: 10 s");

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String record(String rows) throws IOException {
    return file("inflow.csv", "time (min),inflow (L/s)\n" + rows.replace(' ', '\n'));
  }

  private static JsonObject finding(Cli check, String rule, String subject) {
    return check.json().getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(each -> text(each, "rule").equals(rule) && text(each, "subject").contains(subject))
        .findFirst()
        .orElseThrow(() -> new AssertionError(check.out()));
  }

  private static String text(JsonObject json, String key) {
    return json.get(key).getAsString();
  }

  private static double number(String pattern, JsonObject finding) {
    Matcher found = Pattern.compile(pattern).matcher(text(finding, "message"));
    assertTrue(found.find(), finding.toString());
    return Double.parseDouble(found.group(1));
  }

  private static Cli repeated(JsonObject finding, String station, String inflow) {
    String flags = text(finding, "message").split("To repeat it: simulate ", 2)[1];
    return Cli.run(
        Stream.concat(
                Stream.of("simulate", station, "--inflow", inflow, "--json"),
                Stream.of(flags.split(" ", -1)))
            .toArray(String[]::new));
  }

  private static void assertRepeats(JsonObject finding, String station, String inflow) {
    Cli again = repeated(finding, station, inflow);
    assertEquals(
        number("peaks at ([\\d.]+) m", finding),
        again.json().get("peak_level_m").getAsDouble(),
        0.00501);
    assertEquals(text(finding, "result").equals("pass") ? 0 : 1, again.status());
  }

  @Test
  void theManualsOwnExampleFailsFromItsWorstStart() {
    Cli check = Cli.run("check", HEC, "--inflow", STORM, "--json");

    assertEquals(1, check.status());
    assertEquals("", check.err());
    assertEquals("pass", text(finding(check, "storm", ""), "result"));
    JsonObject worst = finding(check, "storm-worst-start", "");
    assertEquals("fail", text(worst, "result"));
    assertEquals(20.46, number("start, ([\\d.]+) m", worst), 0.02);
    assertEquals(216, number("needs ([\\d.]+) m3", worst), 2.16);
    assertEquals(247, number("to ([\\d.]+) m3 of", worst), 2.47);
    for (String rule : List.of("storm-worst-start", "storm-pump-out", "storm-power-cut")) {
      assertRepeats(finding(check, rule, ""), HEC, STORM);
    }
    assertEquals("warn", text(finding(check, "storm-pump-out", ""), "result"));
    assertEquals("warn", text(finding(check, "storm-power-cut", "15 min"), "result"));
    // 14.6 m3 are left at the peak, and both pumps lift that in 36 s. Their runs resume 10 s and
    // 20 s after the power is back, which takes 15 s of that.
    JsonObject outage = finding(check, "storm-longest-outage", "high water");
    assertEquals(20, number("rides out an outage of (\\d+) s", outage));
    assertTrue(text(outage, "remedy").contains("standby power"), outage.toString());
    assertEquals(1, repeated(outage, HEC, STORM).status());
  }

  @Test
  void aSuggestionIsRoutedWithItsOwnLevels() throws IOException {
    String high =
        QUICK_TANK.replace("start: 2 m", "start: 3.2 m").replace("start: 2.5 m", "start: 3.4 m");
    String inflow = record("0,120 3,120");

    Cli check =
        Cli.run("check", file("tank.yaml", high), "--inflow", inflow, "--json", "--suggest");

    assertEquals("fail", text(finding(check, "storm-worst-start", ""), "result"));
    assertTrue(check.json().getAsJsonObject("suggestion").get("holds").getAsBoolean(), check.out());
  }

  @Test
  void theLongestOutageIsTheRoomOverTheInflow() throws IOException {
    String station = file("tank.yaml", TANK);
    String inflow = record("0,10 90,10");

    Cli check = Cli.run("check", station, "--inflow", inflow, "--json", "--outage", "40min");

    // 20 m3 and 30 m3 lie above the lead's start.
    JsonObject high = finding(check, "storm-longest-outage", "high water");
    JsonObject spill = finding(check, "storm-longest-outage", "overflow");
    assertEquals(
        2000,
        60 * number("outage of (\\d+) min", high) + number("outage of \\d+ min (\\d+) s", high),
        15);
    assertTrue(text(spill, "actual").matches("50 min|49 min [45]. s"), spill.toString());
    assertEquals(List.of("warn", "pass"), List.of(text(high, "result"), text(spill, "result")));
    assertEquals(1, repeated(high, station, inflow).status());
  }

  @Test
  void onlyFirmCapacityMakesAPumpOutAFailure() throws IOException {
    String station = file("tank.yaml", QUICK_TANK);
    String inflow = record("0,0 5,50 40,50 45,0");

    for (String rules : List.of("hec-24", "tm-5-814-2")) {
      Cli check = Cli.run("check", station, "--inflow", inflow, "--json", "--rules", rules);
      JsonObject out = finding(check, "storm-pump-out", "P1 out");
      assertEquals(rules.equals("hec-24") ? "warn" : "fail", text(out, "result"));
      assertEquals(rules.equals("hec-24") ? 0 : 1, check.status(), check.out());
    }
  }

  @Test
  void theSmallPumpMayLead() throws IOException {
    String station = file("tank.yaml", QUICK_TANK.replace(", {start: 2.5 m, stop: 1.5 m}", ""));
    String inflow = record("0,35 20,35");

    JsonObject worst =
        finding(Cli.run("check", station, "--inflow", inflow, "--json"), "storm-worst-start", "");

    assertTrue(text(worst, "message").contains("--order P2,P1"), worst.toString());
    assertRepeats(worst, station, inflow);
  }

  @Test
  void aStormMayFindThePumpsInTheirCycleTime() throws IOException {
    String station =
        file(
            "tank.yaml",
            TANK.replace("min_cycle_time: 0 s", "min_cycle_time: 12 min")
                .replace("20 L/s", "40 L/s")
                .replace("scan: 1 s", "scan: 2 s"));
    String inflow = record("0,0 0.1,80 10,80");

    Cli check = Cli.run("check", station, "--inflow", inflow, "--json");

    JsonObject worst = finding(check, "storm-worst-start", "");
    assertEquals(2.5, number("peaks at ([\\d.]+) m", finding(check, "storm", "")), 0.02);
    assertTrue(number("peaks at ([\\d.]+) m", worst) > 3, worst.toString());
    assertTrue(text(worst, "message").contains("--lead-in"), worst.toString());
    assertRepeats(worst, station, inflow);
  }

  @Test
  void aGeneratorCarriesThePowerCut() throws IOException {
    String inflow = record("0,0 10,35 40,35 50,0");
    String generator =
        """
        devices: {io: {type: modbus-tcp, host: 127.0.0.1}}
        power:
          mains: {device: io, discrete_input: 0}
          generator: {start: {device: io, coil: 0}, running: {device: io, discrete_input: 1}}
        """;

    for (String power : List.of("", generator)) {
      Cli check =
          Cli.run("check", file("tank.yaml", QUICK_TANK + power), "--inflow", inflow, "--json");
      assertEquals(
          power.isEmpty() ? "warn" : "pass",
          text(finding(check, "storm-power-cut", ""), "result"),
          check.err());
    }
  }

  @Test
  void aLongRecordIsSearchedAroundItsWorstStorm() throws IOException {
    String station = file("tank.yaml", QUICK_TANK);
    // The highest flow is brief and harmless; the flood comes two days later.
    String inflow = record("0,1 600,1 601,150 602,1 3600,1 3605,80 3640,80 3645,1 4400,1");

    Cli check = Cli.run("check", station, "--inflow", inflow, "--json");

    assertTrue(
        text(finding(check, "storm", ""), "message").contains("worst 2 storms"), check.out());
    JsonObject out = finding(check, "storm-pump-out", "");
    assertTrue(text(out, "message").contains("after 2 d 12 h"), out.toString());
    assertRepeats(out, station, inflow);
    assertTrue(text(finding(check, "storm-worst-start", ""), "message").contains("--from"));
  }

  @Test
  void aDayIsSearchedAroundItsPeak() throws IOException {
    String station = file("tank.yaml", QUICK_TANK);
    String inflow = record("0,1 900,1 905,45 920,45 925,1 1440,1");
    Cli check = Cli.run("check", station, "--inflow", inflow, "--json");
    JsonObject out = finding(check, "storm-pump-out", "");
    assertTrue(
        text(out, "message").matches(".* --from [78]\\d\\dmin --until 9\\d\\dmin"), out.toString());
    assertRepeats(out, station, inflow);
  }

  @Test
  void theTextEndsWithTheFailuresAndACount() throws IOException {
    String station = file("hec.yaml", Files.readString(Path.of(HEC)).replace("10 min", "40 min"));

    Cli failing = Cli.run("check", station);
    Cli passing = Cli.run("check", HEC, "--suggest");

    assertEquals(1, failing.status());
    assertTrue(
        failing
            .out()
            .matches(
                "(?s).*\npass .*\nFAIL  cycle-volume.*Remedy: .*\nThe station fails: 2 failed, .*"),
        failing.out());
    assertEquals(0, passing.status());
    assertFalse(passing.out().contains("FAIL"));
    assertTrue(passing.out().contains("skip  npsh, pump P1, pump P2: "), passing.out());
    assertTrue(passing.out().contains("\ncontrol:\n  stages:\n"), passing.out());
  }

  @Test
  void badFlagsNameTheirCause() {
    refused("give one of hec-24", "check", HEC, "--rules", "hec");
    refused("--outage needs an inflow", "check", HEC, "--outage", "5min");
    refused("--column needs an inflow", "check", HEC, "--column", "flow");
    refused("from 1 s to 24 h", "check", HEC, "--inflow", STORM, "--outage", "0s");
    refused("give one of P1, P2", "simulate", HEC, "--inflow", STORM, "--out", "P3");
    refused("give one of P1, P2", "simulate", HEC, "--inflow", STORM, "--order", "P2,P9");
    refused("give one of normal", "simulate", HEC, "--inflow", STORM, "--profile", "night");
    refused("ends 150 min after", "simulate", HEC, "--inflow", STORM, "--from", "3h");
    refused("later than 1h", "simulate", HEC, "--inflow", STORM, "--from", "1h", "--until", "1h");
  }

  private static void refused(String cause, String... args) {
    Cli run = Cli.run(args);
    assertEquals(2, run.status(), run.out());
    assertEquals("", run.out());
    assertTrue(run.err().contains(cause), run.err());
  }
}
