package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebhookReceiver;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.notify.Notifications;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An engineer at the page calibrates a transducer, and simulates a level. */
class LevelServiceIT extends SharedBrowser {
  private static final String COMMANDS = "/api/v1/commands";
  private static final String LT1 = "[data-sensor=LT1]";

  @TempDir Path home;

  @Test
  void aCalibrationIsMadeQuestionedKeptAndUndone() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench)) {
      open(web, "calibrate", 390, 844);
      browser.awaitText(LT1, "Not calibrated");
      browser.press("option", "Distance down to the water");
      browser.type("[name=mark]", "5");
      browser.type("[name=tape]", "3.8");
      browser.awaitText(LT1, "The water is at 1.20 m, so the reading changes by +0.20 m");
      browser.press(LT1 + " button", "Calibrate");
      browser.press("Calibrate LT1");
      browser.awaitText(LT1, "Calibrated by engineer");
      bench.awaitPoint("well/level", 1.2);
      browser.awaitText(".test-results", "it read 1.00 m where the tape read 1.20 m");

      browser.press("option", "Depth of water");
      browser.type("[name=tape]", "1.9");
      browser.press(LT1 + " button", "Calibrate");
      browser.press("Calibrate LT1");
      browser.awaitText("dialog", "1.90 m is questioned");
      browser.click("dialog[open] button");
      browser.click("[name=confirm]");
      browser.press(LT1 + " button", "Calibrate");
      browser.press("Calibrate LT1");
      bench.awaitPoint("well/level", 1.9);
      browser.press("Undo the last");
      browser.press("Undo the last calibration of LT1");
      bench.awaitPoint("well/level", 1.2);
    }
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench.served, true, List.of())) {
      bench.awaitPoint("well/level", 1.2);
      assertEquals(
          "a user",
          web.get(null, "/api/v1/points/sensors/LT1/calibrated_by")
              .ok()
              .get("value")
              .getAsString());
      String command = "{\"command\": \"calibrate\", \"sensor\": \"LT1\", \"level\": \"%s\"}";
      web.post(Role.OPERATOR, COMMANDS, command.formatted("1.25 m")).error(403);
      assertTrue(
          web.post(Role.ENGINEER, COMMANDS, command.formatted("1.25"))
              .error(400)
              .contains("no unit"));
      web.post(Role.ENGINEER, COMMANDS, command.formatted("125 cm")).ok();
      bench.awaitPoint("well/level", 1.25);
    }
  }

  @Test
  void aSimulationIsMarkedEverywhereAndHidesNoRealAlarm() throws Exception {
    try (WebhookReceiver hook = new WebhookReceiver();
        ServedStationBench bench =
            new ServedStationBench(
                duplex()
                    // The level is set by hand, and pumps of any size would have to move it.
                    .eachPump("capacity", "1 L/s")
                    .set(
                        "notifications.recipients",
                        "{duty: {webhook: '" + hook.url() + "/', priority: critical}}"),
                home);
        WebClient web = new WebClient(bench)) {
      Notifications notifications = Notifications.start(bench.served);
      try (notifications) {
        open(web, "simulation", 800, 480);
        browser.press(".offers button", "High alarm");
        browser.press("main button", "Simulate");
        browser.press("Simulate 3.23 m");
        browser.awaitText("#simulated", "LT1 reads 1.00 m");
        browser.awaitText("#worst", "TEST: The water is high.");
        browser.awaitText(".seen", "Running for a test with a simulated level");
        JsonObject level = web.get(Role.VIEWER, "/api/v1/points/well/level").ok();
        assertEquals(
            "3.23 uncertain", level.get("value") + " " + level.get("quality").getAsString());
        assertTrue(
            web.get(Role.VIEWER, "/metrics").text().contains("wetwell_well_level_simulated 1"));
        assertTrue(isTest(hook.await("TEST: The water is high.")));

        browser.press("#simulated button", "End");
        browser.awaitGone("#simulated");
        browser.awaitText(
            ".test-results", "alarms that rose: high_level; ended because engineer ended it");
        ServedStationBench.soon().until(() -> peak(web, "well/level_simulated") == 1);
        assertEquals(1.0, peak(web, "well/level"));

        bench.panel.level(3.3);
        assertFalse(isTest(hook.await("prepare for an overflow")));
        assertEquals(List.of(), browser.errors());
      }
    }
  }

  private static double peak(WebClient web, String point) {
    double most = Double.NEGATIVE_INFINITY;
    JsonObject trends = web.get(Role.VIEWER, "/api/v1/trends?seconds=600&points=" + point).ok();
    for (var span :
        trends.getAsJsonArray("series").get(0).getAsJsonObject().getAsJsonArray("spans")) {
      most = Math.max(most, span.getAsJsonArray().get(4).getAsDouble());
    }
    return most;
  }

  private static boolean isTest(String body) {
    return JsonParser.parseString(body).getAsJsonObject().get("test").getAsBoolean();
  }

  private static void open(WebClient web, String view, int width, int height) {
    browser.resize(width, height);
    browser.open(web.service.address() + "/#/" + view);
    browser.logIn("engineer", ServedStationBench.PASSWORD);
  }

  private static StationBuilder duplex() {
    return StationBuilder.duplex()
        .eachPump("running", null)
        .set("alarms.on_delay", "0 s")
        .set("control.power_on_delay", "0 s");
  }
}
