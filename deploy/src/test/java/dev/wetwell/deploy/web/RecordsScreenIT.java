package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.deploy.rig.BuiltInController;
import dev.wetwell.deploy.testing.Browser;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.StationWithAPast;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Rectangle;

/** The views of the past, on a phone. */
class RecordsScreenIT {
  @TempDir Path home;

  @Test
  void aFingerReadsAndZoomsATrendAndFindsACommandInTheJournal() throws Exception {
    try (StationWithAPast station =
            new StationWithAPast(
                StationBuilder.duplex().set("control.scan", "5 s"), home.resolve("data"));
        WebClient web = new WebClient(station.served, false, List.of());
        Browser browser = new Browser()) {
      station.scan.note(
          new Note(
              "P1",
              Event.Kind.COMMAND,
              "<i>ragged</i>",
              new Event.Audit("night-shift", "HTTP 10.0.0.7", false)));
      station.run(Duration.ofHours(9), 0.012);
      browser.resize(390, 800);
      browser.open(web.service.address() + "/#/trends");
      browser.logIn("viewer", ServedStationBench.PASSWORD);

      browser.awaitText(".trend-when", "2026-03-02 03:00 to 2026-03-02 09:00");
      touch(browser, 0.55, 0.55);
      browser.awaitText(".trend-when", "2026-03-02 06:1");
      touch(browser, 0.25, 0.75);
      browser.awaitText(".trend-when", " to 2026-03-02 07:");
      assertTrue(browser.text(".trend-when").startsWith("2026-03-02 04:"));
      browser.click("[aria-label=Earlier]");
      browser.awaitText(".trend-when", " to 2026-03-02 05:");
      browser.press("Now");
      browser.awaitText(".trend-when", " to 2026-03-02 09:00");
      browser.click("option[value='pumps/P2/starts']");
      browser.awaitText(".trend-values", "P2 starts");

      browser.open(web.service.address() + "/#/journal");
      browser.awaitText(".journal-entries", "as lead");
      assertFalse(browser.text(".journal-entries").contains("ragged"));
      browser.press("Older ›");
      browser.awaitText(".journal-entries", "<i>ragged</i>");
      browser.click("option[value=command]");
      browser.awaitGone(".kind-start");
      browser.awaitText(".journal-entries", "Refused · night-shift from HTTP 10.0.0.7");
      browser.driver.executeCdpCommand(
          "Browser.setDownloadBehavior",
          Map.of("behavior", "allow", "downloadPath", home.toString()));
      browser.press("Download CSV");
      Path file = home.resolve("trial-events.csv");
      ServedStationBench.soon()
          .until(() -> Files.exists(file) && Files.readAllLines(file).size() == 2);

      browser.open(web.service.address() + "/#/pumps");
      browser.awaitText(".pump-figures", "% of the rated");
      browser.open(web.service.address() + "/#/diagnostics");
      browser.awaitText(".diagnostic-wires", "LT1 level");
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void withoutADataFolderEachViewSaysSo() throws Exception {
    Station station = StationBuilder.duplex().station();
    BuiltInController controller =
        new BuiltInController(station.settings(), StationClock.system(0));
    try (WebClient web = new WebClient(controller.served(station), true, List.of());
        Browser browser = new Browser()) {
      for (String view : List.of("overview", "trends", "journal", "pumps")) {
        browser.open(web.service.address() + "/#/" + view);
        browser.awaitText(".view-" + view, "station keeps no");
      }
      assertEquals(List.of(), browser.errors());
    }
  }

  /** From one share of the first chart's width to another. */
  private static void touch(Browser browser, double from, double to) {
    Rectangle plot = browser.find(".u-over").getRect();
    List<Double> shares = List.of(from, (from + to) / 2, to);
    for (int step = 0; step < shares.size(); step++) {
      Map<String, Object> point =
          Map.of("x", plot.x + shares.get(step) * plot.width, "y", plot.y + plot.height / 2);
      browser.driver.executeCdpCommand(
          "Input.dispatchTouchEvent",
          Map.of("type", step == 0 ? "touchStart" : "touchMove", "touchPoints", List.of(point)));
    }
    browser.driver.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
  }
}
