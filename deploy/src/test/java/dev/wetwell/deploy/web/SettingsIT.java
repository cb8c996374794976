package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Browser;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An engineer at the settings, and a visitor at the demo, in Chromium. */
class SettingsIT {
  private static final String START = "[name='stages/1/start']";

  @Test
  void anEngineerEditsRehearsesAndAppliesASetpoint(@TempDir Path home) throws Exception {
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench);
        Browser browser = new Browser()) {
      // Tall, since Selenium does not scroll a button out from under the bar of pending edits.
      browser.resize(1280, 1800);
      browser.open(web.service.address() + "/#/settings");
      browser.logIn("engineer", ServedStationBench.PASSWORD);
      browser.errors();
      browser.type(START, "0.5");
      browser.awaitText("#changes", "would refuse");
      assertFalse(browser.find("#apply").isEnabled());
      browser.type(START, "2.5");
      browser.awaitText("#changes", "Worse: warning");

      browser.find("[name=source] [value=file]").click();
      Path storm = Files.writeString(home.resolve("storm.csv"), "min,flow (L/s)\n0,20\n60,20\n");
      browser.find("[name=file]").sendKeys(storm.toString());
      browser.press("Rehearse");
      browser.awaitText(".verdict", "fewer starts, a peak 0.50 m higher, and no spill");
      browser.find("#rehearsal canvas");
      assertEquals(2.0, bench.read("stages/1/start"));

      Caller other = new Caller("night-shift", "OPC UA", Role.ENGINEER);
      assertTrue(bench.served.gate().write(other, "stages/2/stop", 1.3).carriedOut());
      browser.awaitText(".meanwhile", "Stage 2 stop is now 1.3 m, by night-shift");
      browser.awaitText(".outdated", "changed since this rehearsal");

      browser.press("Apply");
      browser.awaitText("dialog", "have not been rehearsed");
      browser.press("Confirm");
      bench.awaitPoint("stages/1/start", 2.5);
      browser.awaitText(".setpoint:has(" + START + ")", "File: 2 m. Changed by engineer");
      browser.awaitGone("#apply");
      assertEquals(List.of(), browser.errors());

      browser.click("#account");
      browser.press("Log out");
      browser.logIn("operator", ServedStationBench.PASSWORD);
      browser.awaitText(".setpoint", "2.5 m");
      browser.awaitGone("main input");
    }
  }

  @Test
  void theDemosLinkLogsInAndItsSystemFaultsReachTheController() throws Exception {
    try (Child demo = Child.wetwell("demo");
        Browser browser = new Browser()) {
      browser.open(
          demo.awaitLine("http://127.0.0.1:\\d+/#\\S+").replaceFirst(".*(http:\\S+).*", "$1"));
      browser.awaitText("#account", "engineer");
      assertFalse(String.valueOf(browser.driver.getCurrentUrl()).contains("password"));
      browser.resize(1280, 1200);
      browser.press("Send a storm");
      demo.awaitLine("inflow 55.0 L/s");
      browser.press("Cut the power");
      browser.awaitText("[data-pump=P1]", "power");
      browser.press("Restore the power");
      browser.awaitText("[data-pump]", "Running as");
      browser.press("Fail P2");
      browser.awaitText("[data-pump=P2]", "fault");
      browser.press("Break the sensor");
      demo.awaitLine("Level unknown");
      browser.press("Mend the sensor");
      browser.awaitText("#level", " m");
      assertEquals(0, demo.terminate());
    }
  }
}
