package dev.wetwell.deploy.web;

import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static dev.wetwell.deploy.web.AcceptanceRig.API;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.deploy.testing.Browser;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebhookReceiver;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.notify.Notifications;
import dev.wetwell.hydraulics.plant.InjectedFault.Kind;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The site acceptance test, by its API, on the simulated plant. */
class AcceptanceIT {
  private static final long ALL_DAY = 86_400;
  private static final String P1 = "pumps/P1/drawdown";
  private static final String P2 = "pumps/P2/drawdown";
  private static final String TAPE = "sensors/LT1/tape";
  private static final String FIRST = ", 'check': 'first', 'level': '%s m'";
  private static final String SECOND = ", 'check': 'second', 'level': '%s m'";

  @TempDir Path home;

  @Test
  void aSoundPumpPassesAndAWornOneFailsThroughNoise() throws Exception {
    try (AcceptanceRig rig = begun(duplex().text())) {
      rig.inject(Kind.WORN, 1, 0.3, ALL_DAY);
      rig.inject(Kind.NOISE, 0, 0.003, ALL_DAY);
      rig.run(3600);
      assertEquals(List.of("passed", "failed"), List.of(rig.status(P1), rig.status(P2)));
      assertEquals(30, pumped(rig.step(P1)), 0.6);
      assertEquals(21, pumped(rig.step(P2)), 0.6);
      assertEquals("passed", rig.status("pumps/P1/auto"));
      rig.command("replace_pump", Map.of("pump", "P1"));
      assertEquals(List.of("open", "failed"), List.of(rig.status(P1), rig.status(P2)));
      assertTrue(rig.post("/end", "{'test': 1}").text().contains("ended. Failed."));
      assertTrue(rig.record(1).contains("under the tolerance of 100 to 110 %"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../config/examples/force-main.yaml",
        "src/main/resources/dev/wetwell/deploy/demo/demo.yaml"
      })
  void aPumpIsHeldToItsCurveAndMeasuredInASmallWell(String file) throws Exception {
    try (AcceptanceRig rig = begun(Files.readString(Path.of(file)))) {
      double capacityM3s = rig.settings.pumps().get(0).capacityM3s();
      rig.inflowM3s = seconds -> capacityM3s * (0.35 + 0.1 * Math.sin(seconds / 600));
      rig.inject(Kind.WORN, 1, 0.3, ALL_DAY);
      rig.run(7200);
      assertEquals("passed", rig.status(P1), rig.step(P1).toString());
      assertEquals("failed", rig.status(P2), rig.step(P2).toString());
    }
  }

  @Test
  void theRecordRoundsItsFiguresToSuitTheUnits() throws Exception {
    StationBuilder draft = duplex().set("station.units", "us").set("station.volume_unit", "Mgal");
    try (AcceptanceRig rig = begun(draft.text())) {
      rig.run(1200);
      String record = rig.record(1);
      assertTrue(record.contains("(0.001") && record.contains(">6.56 ft<"), record);
    }
  }

  @Test
  void itCannotTellWhileAnotherPumpRunsOrTheReadingStandsStill() throws Exception {
    try (AcceptanceRig rig = begun(duplex().text())) {
      rig.inflowM3s = seconds -> seconds < 100 ? 0.01 : 0.045;
      rig.runUntil(() -> rig.plant.motorsRunning() == 2);
      rig.run(2);
      assertEquals("open", rig.status(P1));
      assertTrue(rig.step(P1).toString().contains("Cannot tell: another pump ran too"));
    }
    try (AcceptanceRig rig = begun(duplex().text(), "frozen")) {
      rig.inject(Kind.FROZEN, 0, 0, ALL_DAY);
      rig.run(200);
      rig.command("set_mode", Map.of("pump", "P1", "mode", "hand", "duration", "1 min"));
      rig.run(300);
      assertEquals("open", rig.status(P1));
      assertTrue(rig.step(P1).toString().contains("Cannot tell"), rig.step(P1).toString());
    }
  }

  @Test
  void aSimulatedLevelProvesNoTransducerAndACalibrationVoidsTheTape() throws Exception {
    try (AcceptanceRig rig = begun(duplex().text())) {
      rig.run(200);
      rig.command("simulate_level", Map.of("level", "3.3 m", "duration", "30 s"));
      rig.run(20);
      rig.act(TAPE, "confirm", FIRST.formatted(3.3)).error(409);
      rig.act(TAPE, "confirm", FIRST.formatted(rig.plant.levelM())).error(409);
      assertTrue(rig.step("alarms/high_level").toString().contains("simulated level of 3.30 m"));
      assertEquals(List.of("open", "open"), List.of(rig.status(P1), rig.status(P2)));
      rig.run(60);
      rig.act(TAPE, "confirm", FIRST.formatted(rig.plant.levelM())).ok();
      rig.command("calibrate", Map.of("sensor", "LT1", "level", rig.plant.levelM() + 0.04 + " m"));
      assertEquals(List.of(), rig.ticked(TAPE));
      assertTrue(rig.record(1).contains("since its calibration was changed"));
    }
  }

  @Test
  void everyWireHasAStepAndAWholeTestPasses() throws Exception {
    StationBuilder draft =
        duplex().highFloat().eachPumpHas("overload", "seal_leak", "hand", "auto", "discharging");
    draft
        .drive(0)
        .drive(1)
        .set("control.speed", "{mode: constant_level, level: 1.5 m}")
        .valve(1)
        .generator("fault: " + draft.contact())
        .pump(0, "current", draft.currentInput())
        .pump(0, "reset", draft.wire("coil"))
        .set("power.phase_fault", draft.contact())
        .set("level.supply", draft.contact())
        .set("site.inputs", "[{id: door, input: " + draft.contact() + "}]")
        .set("site.outputs", "[{id: fan, output: " + draft.wire("coil") + ", follows: door}]");
    Stream.of("silence", "reset", "test")
        .forEach(key -> draft.set("inputs." + key, draft.contact()));
    Stream.of("horn", "beacon", "heartbeat")
        .forEach(key -> draft.set("outputs." + key, draft.wire("coil")));
    try (AcceptanceRig rig = begun(draft.text(), "every wire")) {
      Set<String> covered = new TreeSet<>();
      rig.steps()
          .forEach(
              step ->
                  step.getAsJsonArray("wires")
                      .forEach(wire -> covered.add(wire.getAsString().replaceFirst(":.*", ""))));
      Set<String> wired = new TreeSet<>();
      rig.settings.inputs().forEach(input -> wired.add(input.name()));
      rig.settings.outputs().forEach(output -> wired.add(output.name()));
      assertEquals(wired, covered);
      rig.inflowM3s = seconds -> 0.02;
      rig.run(1500);
      rig.command("set_mode", Map.of("pump", "P1", "mode", "off"));
      rig.inject(Kind.MAINS_FAILURE, 0, 0, 1500);
      rig.run(600);
      rig.inflowM3s = seconds -> 0;
      rig.run(6000);
      assertEquals(List.of("told", "follows"), rig.ticked("pumps/P1/drive"));
      assertEquals(List.of("read"), rig.ticked("pumps/P1/current"));
      assertEquals(
          List.of("open_on", "open_off", "opened", "closed"), rig.ticked("pumps/P2/valve"));
      assertEquals(7, rig.ticked("power/generator").size(), rig.step("power/generator").toString());
      assertEquals("passed", rig.status("power/mains"));
      assertEquals("passed", rig.status("pumps/P2/discharging"));
    }

    String single = new StationBuilder().sensor().pumps(1).stages(2.0, 0.8).text();
    try (AcceptanceRig rig = begun(single)) {
      rig.act(TAPE, "confirm", FIRST.formatted(rig.plant.levelM())).ok();
      rig.run(1500);
      rig.runUntil(() -> rig.plant.levelM() > 1.6);
      rig.act(TAPE, "confirm", SECOND.formatted(rig.plant.levelM())).ok();
      rig.inflowM3s = seconds -> 0.02;
      for (Kind kind :
          List.of(Kind.FAULT, Kind.FAIL_TO_STOP, Kind.NO_DISCHARGE, Kind.FAIL_TO_START)) {
        rig.runUntil(() -> rig.plant.isRunning(0) == (kind == Kind.FAULT));
        rig.inject(kind, 0, 0, 1200);
        rig.run(1300);
        rig.command("reset", Map.of());
        rig.run(3000);
      }
      rig.inject(Kind.OPEN_CIRCUIT, 0, 0, 30);
      rig.run(60);
      rig.inject(Kind.OFFLINE, 0, 0, 30);
      rig.run(60);
    }
    try (AcceptanceRig rig = new AcceptanceRig(single, home)) {
      for (JsonObject step : rig.steps()) {
        for (JsonObject check : AcceptanceRig.objects(step, "checks")) {
          if (check.get("by").getAsString().equals("person")) {
            rig.act(step.get("id").getAsString(), "confirm", ", 'check': " + check.get("id")).ok();
          }
        }
      }
      assertEquals(
          List.of(),
          rig.steps().stream()
              .filter(step -> !step.get("status").getAsString().equals("passed"))
              .toList());
      assertTrue(rig.post("/end", "{'test': 1}").text().contains("ended. Passed."));
      for (int test = 2; test <= 22; test++) {
        rig.post("/begin", "{}").ok();
        assertTrue(
            rig.post("/end", "{'test': " + test + "}").text().contains("ended. Incomplete."));
      }
      assertEquals(20, rig.tests().size());
      assertTrue(rig.record(1).contains("Confirmed by operator"));
      rig.web.get(Role.VIEWER, API + "/record?test=2").error(404);
    }
    try (Stream<Path> files = Files.list(home.resolve("data/acceptance"))) {
      assertEquals(20, files.count());
    }
  }

  @Test
  void onlyWhatIsSeenAfterTheBeginningCounts() throws Exception {
    String trip = "pumps/P2/fault";
    try (AcceptanceRig rig = new AcceptanceRig(duplex().highFloat().text(), home)) {
      rig.inject(Kind.STUCK_UP, 0, 0, 5);
      rig.run(2);
      rig.post("/begin", "{}").ok();
      rig.run(1);
      assertEquals(List.of(), rig.ticked("floats/LSH"));
      rig.run(5);
      assertEquals(List.of("dry"), rig.ticked("floats/LSH"));
      assertTrue(
          rig.act("floats/LSH", "confirm", ", 'check': 'wet'").error(400).contains("only Wetwell"));
      rig.act("floats/LSH", "confirm", ", 'check': 'hangs'").error(409);

      rig.runUntil(() -> rig.plant.motorsRunning() == 0);
      rig.inject(Kind.FAULT, 1, 0, 10);
      rig.run(20);
      assertEquals(List.of(), rig.ticked(trip));
      rig.inject(Kind.OFFLINE, 0, 0, 30);
      rig.run(60);
      assertEquals(List.of(), rig.ticked("sensors/LT1/signal"));
      assertEquals(List.of(), rig.ticked("power/cut"));
      assertEquals("passed", rig.status("devices/rio"));
    }
  }

  @Test
  void aTapeFailsAWrongTransducerAndAFailureCannotBeSkippedAway() throws Exception {
    try (AcceptanceRig rig = begun(duplex().text())) {
      rig.act(TAPE, "skip", "").error(400);
      rig.act(TAPE, "confirm", ", 'check': 'first', 'level': '1'").error(400);
      rig.act(TAPE, "confirm", FIRST.formatted(1.2)).ok();
      assertEquals("failed", rig.status(TAPE));
      rig.act(TAPE, "skip", ", 'note': 'never mind'").error(409);
      rig.act(TAPE, "again", "").ok();
      rig.act(TAPE, "skip", ", 'note': 'never mind'").error(409);
      rig.run(1);
      double thenM = rig.plant.levelM();
      rig.run(60);
      rig.act(TAPE, "confirm", FIRST.formatted(thenM) + ", 'age': '60 s'").ok();
      assertTrue(
          rig.act(TAPE, "confirm", SECOND.formatted(rig.plant.levelM()))
              .error(400)
              .contains("at least 0.30 m"));
      rig.run(120);
      rig.act(TAPE, "confirm", SECOND.formatted(rig.plant.levelM())).ok();
      assertEquals("passed", rig.status(TAPE));
      assertTrue(rig.record(1).contains("The try before failed: tape 1.20 m, transducer 1.00 m"));

      for (JsonObject step : rig.steps()) {
        if (step.get("status").getAsString().equals("open")) {
          rig.act(step.get("id").getAsString(), "skip", ", 'note': '<b>rain</b>'").ok();
        }
      }
      assertTrue(rig.post("/end", "{'test': 1}").text().contains("ended. Partly tested."));
      assertTrue(rig.record(1).contains("&lt;b&gt;rain"));
      assertFalse(rig.record(1).contains("Passed"));
      rig.act(TAPE, "again", "").error(409);
      rig.web.post(Role.VIEWER, API + "/begin", "{}").error(403);
      String open =
          rig.web.get(null, API).text() + rig.web.get(null, API + "/record?test=1").text();
      assertFalse(open.contains("operator") || open.contains("rain"), open);
      rig.run(1);
      assertEquals(
          1,
          rig.served.events().from(0).stream()
              .filter(each -> each.event().kind() == Event.Kind.TEST)
              .count());
    }
  }

  @Test
  void anEditOpensOnlyWhatItChangedAndAnUnreadableFileIsLeftAlone() throws Exception {
    String text = duplex().highFloat().text();
    try (AcceptanceRig rig = begun(text)) {
      rig.run(3600);
      rig.inject(Kind.STUCK_UP, 0, 0, 5);
      rig.run(10);
      assertEquals(List.of("wet", "dry"), rig.ticked("floats/LSH"));
    }
    String edited =
        text.replace("id: P2", "id: P9")
            .replace("discrete_input: 7}", "discrete_input: 7, invert: true}");
    try (AcceptanceRig rig = new AcceptanceRig(edited, home)) {
      assertEquals(
          List.of("passed", "open"), List.of(rig.status(P1), rig.status("pumps/P9/drawdown")));
      assertEquals(List.of(), rig.ticked("floats/LSH"));
      assertEquals(List.of("restarted"), rig.ticked("power/cut"));
      assertEquals(1, rig.tests().get(0).get("edits").getAsInt());
      assertTrue(rig.record(1).contains("P2: capacity by drawdown passed."));
    }
    Path file = Files.writeString(home.resolve("data/acceptance/1.json"), "{\"version\": 1");
    try (AcceptanceRig rig = begun(text)) {
      assertEquals(2, rig.tests().get(0).get("number").getAsInt());
      assertTrue(rig.web.get(Role.VIEWER, API).text().contains("acceptance/1.json is damaged"));
      assertEquals("{\"version\": 1", Files.readString(file));
    }
  }

  @Test
  void aRecipientIsTickedByAMessageThatIsTakenAndFailedByOneThatIsNot() throws Exception {
    try (WebhookReceiver hook = new WebhookReceiver()) {
      String recipients =
          "{day: {webhook: '%1$s/day'}, night: {webhook: '%1$s%2$s'}, all: {webhook: '%1$s/all', priority: low}}"
              .formatted(hook.url(), WebhookReceiver.BROKEN);
      try (AcceptanceRig rig = begun(duplex().set("notifications.recipients", recipients).text());
          Notifications unused = Notifications.start(rig.served)) {
        rig.act("recipients/day", "send_test", "").ok();
        rig.act("recipients/night", "send_test", "").ok();
        rig.command("self_test", Map.of());
        soon()
            .untilAsserted(
                () -> {
                  rig.run(0.25);
                  assertEquals(List.of("taken"), rig.ticked("recipients/day"));
                  assertEquals(List.of("taken"), rig.ticked("recipients/all"));
                  assertEquals("failed", rig.status("recipients/night"));
                });
        assertEquals(List.of(), rig.ticked("recipients/night"));
      }
    }
  }

  @Test
  void theTestAlarmTicksTheServersAndOnlyABrokerThatIsConnected() throws Exception {
    String telemetry =
        """

        mqtt: [{broker: "tcp://127.0.0.1:1883", format: json}]
        opcua: {listen: "127.0.0.1:4840"}
        modbus_server: {listen: "127.0.0.1:1502"}
        """;
    try (AcceptanceRig rig = begun(duplex().text() + telemetry)) {
      StatusLine line = rig.served.file().telemetry().mqtt().get(0).line(rig.served.diagnostics());
      String broker = "brokers/" + line.part();
      String arrived = ", 'check': 'arrived'";
      rig.act("servers/opcua", "confirm", arrived).error(409);

      line.failing("No connection.");
      rig.command("self_test", Map.of());
      rig.run(120);
      for (String server : List.of("servers/opcua", "servers/modbus")) {
        assertEquals("open", rig.status(server));
        rig.act(server, "confirm", arrived).ok();
        assertEquals("passed", rig.status(server));
      }
      line.working("Connected.");
      rig.run(1);
      rig.act(broker, "confirm", arrived).error(409);

      rig.command("self_test", Map.of());
      rig.run(1);
      rig.act(broker, "confirm", arrived).ok();
      assertEquals("passed", rig.status(broker));
    }
  }

  @Test
  void aTechnicianDoesATestOnThePage() throws Exception {
    StationBuilder draft = duplex().highFloat();
    draft.set("outputs.horn", draft.wire("coil")).set("outputs.heartbeat", draft.wire("coil"));
    try (AcceptanceRig rig = new AcceptanceRig(draft.text(), home);
        Browser browser = new Browser()) {
      rig.inflowM3s = seconds -> 0;
      Worker plant = Worker.every("plant", 100, () -> rig.run(0.25)).start();
      try {
        browser.resize(390, 844);
        browser.open(rig.web.service.address() + "/#/acceptance");
        browser.press("Log in");
        browser.logIn("operator", ServedStationBench.PASSWORD);
        browser.press("Begin a test");
        browser.type("dialog [name=people]", "the contractor");
        browser.press("Begin");
        browser.awaitText("#acceptance-head", "test 1 is under way");

        String horn = open(browser, "outputs/horn");
        browser.press(horn + " button", "Raise the test alarm");
        browser.press("Raise the test alarm");
        browser.awaitText(horn + " [data-check=horn_on]", "Seen by Wetwell");
        browser.press(horn + " button", "Acknowledge it");
        browser.press(horn + " button", "Confirm");
        browser.press("I confirm it");
        browser.awaitText(horn + " summary", "Passed");

        String tape = open(browser, TAPE);
        browser.press(tape + " button", "Tape");
        browser.type("dialog [name=level]", "1.01");
        browser.press("Compare");
        browser.awaitText(tape, "tape 1.01 m, transducer 1.00 m");

        String cut = open(browser, "power/cut");
        browser.press(cut + " button", "Skip");
        browser.type("dialog [name=note]", "rain is due");
        browser.press("Skip it");
        browser.awaitText(cut, "Skipped: rain is due");

        rig.inject(Kind.WORN, 1, 0.3, ALL_DAY);
        rig.inflowM3s = seconds -> 0.01;
        rig.run(3600);
        browser.awaitText(open(browser, P1), "Passed");
        browser.awaitText(open(browser, P2), "under the tolerance");
        assertEquals(true, browser.script("return document.documentElement.scrollWidth <= 390"));
        browser.script("scrollTo(0, 0)");
        browser.press("End the test");
        browser.awaitText("dialog", "its record will say \"Failed\"");
        browser.press("End it");
        browser.awaitText("#acceptance-past", "Test 1: Failed");
        browser.open(String.valueOf(browser.find("#acceptance-past a").getDomProperty("href")));
        browser.awaitText(".verdict", "Failed");
        browser.awaitText("body", "the contractor");
        browser.awaitText(".signatures", "Witnessed by");
        assertEquals(List.of(), browser.errors());
      } finally {
        plant.stop().join(Child.TIMEOUT.toMillis());
      }
    }
  }

  /** Opens a step, and gives its selector. */
  private static String open(Browser browser, String id) {
    String step = "[data-step='" + id + "']";
    browser.script(
        "arguments[0].open = true; arguments[0].scrollIntoView({block: 'end'})",
        browser.find(step));
    return step;
  }

  private AcceptanceRig begun(String text) throws BadInput, IOException {
    return begun(text, "");
  }

  private AcceptanceRig begun(String text, String folder) throws BadInput, IOException {
    AcceptanceRig rig = new AcceptanceRig(text, home.resolve(folder));
    rig.post("/begin", "{}").ok();
    return rig;
  }

  private static double pumped(JsonObject step) {
    String figure = step.getAsJsonObject("figures").get("Pumped").getAsString();
    return Double.parseDouble(figure.substring(0, figure.indexOf(' ')));
  }
}
