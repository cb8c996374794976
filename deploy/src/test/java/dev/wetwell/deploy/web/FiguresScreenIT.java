package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.wetwell.deploy.testing.Browser;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.StationWithAPast;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page's figures are right, or marked. */
class FiguresScreenIT {
  @TempDir Path home;

  private static void look(Browser browser, WebClient web, StationWithAPast station, String view) {
    station.commit();
    browser.open(web.service.address() + "/#/" + view);
    browser.logIn("viewer", ServedStationBench.PASSWORD);
  }

  @Test
  void aShortRunIsInMinutesAndAPumpThatNeverTurnedHasNoStart() throws Exception {
    try (StationWithAPast station =
            new StationWithAPast(StationBuilder.duplex(), home.resolve("data"));
        WebClient web = new WebClient(station.served, false, List.of());
        Browser browser = new Browser()) {
      station.stepMs = 1000;
      station.plant.plan(new InjectedFault(InjectedFault.Kind.FAIL_TO_START, 0, 0, 0, 3_600_000));
      while (!station.plant.isRunning(1)) {
        station.run(Duration.ofSeconds(1), 0.02);
      }
      station.run(Duration.ofSeconds(163), 0.02);
      look(browser, web, station, "pumps");
      browser.awaitText(".pump-figures", "In all: 1 start, 2 min 42 s.");
      browser.awaitText(".pump-figures", "In all: 0 starts, 0 s.");
      browser.awaitText(".pump-days", "The tallest bar is 2 min 42 s.");
      assertFalse(browser.text(".pump-figures dl").contains("≈"));
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void aLagThatIsAboutToStartHoldsOffTheOverflow() throws Exception {
    try (StationWithAPast station =
            new StationWithAPast(StationBuilder.duplex(), home.resolve("data"));
        WebClient web = new WebClient(station.served, false, List.of());
        Browser browser = new Browser()) {
      station.stepMs = 1000;
      while (station.plant.levelM() < 2.5) {
        station.run(Duration.ofSeconds(1), 0.055);
      }
      assertEquals(1, station.plant.motorsRunning());
      look(browser, web, station, "overview");
      browser.awaitText(".flows", "over 24 h");
    }
  }

  @Test
  void theVolumeOfDrivesWithoutCurvesIsMarked() throws Exception {
    StationBuilder drives =
        StationBuilder.duplex().drive(0).drive(1).set("control.speed", "{mode: level_band}");
    try (StationWithAPast station = new StationWithAPast(drives, home.resolve("data"));
        WebClient web = new WebClient(station.served, false, List.of());
        Browser browser = new Browser()) {
      station.stepMs = 1000;
      station.run(Duration.ofMinutes(30), 0.02);
      look(browser, web, station, "pumps");
      browser.awaitText(".pump-figures dl", "≈ ");
      browser.open(web.service.address() + "/#/overview");
      browser.awaitText(".flows", "≈ 2");
    }
  }
}
