package dev.wetwell.deploy.web;

import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebhookReceiver;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.notify.Notifications;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maintenance and comments at the page, with a whole station behind it. */
class MaintenanceIT extends SharedBrowser {
  private static final String NOTE = "<b>Rag</b> in the impeller";
  private static final String P1 = "[data-work=P1]";
  private static final String STATION = "[data-work=station]";
  private static final String NOTICE = "[data-notice=maintenance]";
  private static final String COMMANDS = "/api/v1/commands";

  @TempDir Path home;

  @Test
  void anOperatorTakesAPumpBumpsItAndGivesItBack() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench.served, true, List.of())) {
      browser.resize(390, 844);
      logIn(web, "maintenance");
      browser.press(P1 + " button:enabled", "Begin");
      browser.awaitText("dialog", "Still available: P2");
      browser.type("dialog [name=note]", NOTE);
      browser.press("Put P1 under maintenance");
      browser.awaitText(P1, "under maintenance by operator");
      browser.awaitText(NOTICE, NOTE);

      String auto = "{\"command\": \"set_mode\", \"pump\": \"P1\", \"mode\": \"auto\"}";
      assertTrue(web.post(Role.ENGINEER, COMMANDS, auto).error(409).contains(NOTE));
      for (String path : List.of("/api/v1/maintenance", "/api/v1/points", "/api/v1/journal")) {
        assertFalse(web.get(null, path).text().matches("(?s).*(Rag|operator).*"), path);
      }
      browser.screenshot(Path.of("target", "maintenance-phone.png"), 390, 844);

      browser.press(P1 + " button", "Bump");
      browser.press("Bump P1");
      bench.awaitEvent("P1 set to hand for 5 s");
      browser.press(P1 + " button", "End");
      browser.type("dialog [name=note]", "Cleared");
      browser.press("End the maintenance of P1");
      assertEquals("operator", bench.awaitEvent("in the impeller\"): Cleared").audit().who());
      bench.awaitPoint("pumps/P1/mode", "auto");
      browser.awaitGone(NOTICE);
      assertEquals(0L, browser.script("return document.querySelectorAll('b').length"));
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void theStationIsTakenWithEveryPumpAndAnEngineerCanOnlyEndIt() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench)) {
      browser.resize(800, 480);
      logIn(web, "maintenance");
      browser.press(STATION + " button:enabled", "Begin");
      browser.click("dialog [name=pumps]");
      browser.awaitText("dialog", "the well may overflow");
      browser.type("dialog [name=note]", "Cleaning the well");
      browser.screenshot(Path.of("target", "maintenance-question.png"), 800, 480);
      browser.press("Put the station under maintenance");
      browser.awaitText(STATION, "No pump is in Auto");
      browser.awaitText(NOTICE, "the station, P1, P2 by operator");
      browser.screenshot(Path.of("target", "maintenance-panel.png"), 800, 480);

      String setpoint =
          "{\"command\": \"set_setpoint\", \"setpoint\": \"stages/1/start\", \"value\": 1.9}";
      assertTrue(web.post(Role.ENGINEER, COMMANDS, setpoint).error(409).contains("Cleaning"));
      web.post(Role.ENGINEER, COMMANDS, "{\"command\": \"set_maintenance\", \"on\": false}").ok();
      web.post(Role.ENGINEER, COMMANDS, setpoint).ok();
      browser.awaitText(STATION, "not under maintenance");
      browser.press("Overview");
      browser.awaitText("[data-pump=P2]", "Under maintenance by operator");
      browser.screenshot(Path.of("target", "maintenance-overview.png"), 800, 480);
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void aModeChangeAndAnAcknowledgementCarryAComment() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench)) {
      browser.resize(800, 480);
      logIn(web, "overview");
      browser.press("[data-pump=P2] button:enabled", "Off");
      browser.type("dialog [name=comment]", "Noisy bearing");
      browser.screenshot(Path.of("target", "maintenance-comment.png"), 800, 480);
      browser.press("Set P2 to Off");
      assertEquals("P2", bench.awaitEvent("operator: comment: Noisy bearing").subject());

      browser.press("Alarms");
      browser.press("[data-alarm=too_few_pumps] button", "Comment");
      browser.type("dialog [name=comment]", "Fitter called");
      browser.press("Acknowledge with a comment");
      assertEquals("too_few_pumps", bench.awaitEvent("comment: Fitter called").subject());
      bench.awaitPoint("alarms/too_few_pumps/state", "acknowledged");
    }
  }

  @Test
  void maintenanceThatIsLeftOnReachesARecipientWithTheDefaultPriorityAndNamesNobody()
      throws Exception {
    try (WebhookReceiver hook = new WebhookReceiver();
        ServedStationBench bench =
            new ServedStationBench(
                duplex()
                    .set("notifications.recipients", "{duty: {webhook: '" + hook.url() + "/'}}"),
                home);
        Notifications unused = Notifications.start(bench.served);
        WebClient web = new WebClient(bench)) {
      String begin =
          """
          {"command": "set_maintenance", "pump": "P1", "on": true, "note": "Rag", "duration": 1}
          """;
      web.post(Role.OPERATOR, COMMANDS, begin).ok();
      String message = hook.await("left under maintenance. The water cannot start P1");
      assertFalse(message.contains("Rag") || message.contains("operator"), message);
    }
  }

  private static void logIn(WebClient web, String view) {
    browser.open(web.service.address() + "/#/" + view);
    if (web.get(null, "/api/v1/points").status() == 200) {
      browser.press("#account", "Log in");
    }
    browser.logIn("operator", ServedStationBench.PASSWORD);
  }
}
