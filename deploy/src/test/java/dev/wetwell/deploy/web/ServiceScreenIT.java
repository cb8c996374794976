package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The logbook, the tasks and a pump's service, in Chromium, with a whole station behind them. */
class ServiceScreenIT extends SharedBrowser {
  private static final String MARKUP = "<img src=x onerror=alert(1)> & co";
  private static final String P1 = "[data-pump=P1]";
  private static final String P2 = "[data-pump=P2]";

  @TempDir Path home;

  /** Its pumps run as they are called, since nothing answers for a motor. */
  private static StationBuilder duplex() {
    return StationBuilder.duplex().eachPump("running", null).set("control.stop_stagger", "0 s");
  }

  private static void look(WebClient web, Role as, String view) {
    browser.open(web.service.address() + "/#/" + view);
    browser.logIn(as.key(), ServedStationBench.PASSWORD);
  }

  private static void assertFitsAndHasNoErrors() {
    assertEquals(true, browser.script("return document.documentElement.scrollWidth <= innerWidth"));
    assertEquals(0L, browser.script("return document.querySelectorAll('img').length"));
    assertEquals(List.of(), browser.errors());
  }

  @Test
  void anOperatorWritesANoteAndDoesATaskThatAStartMadeDue() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench)) {
      browser.resize(390, 844);
      look(web, Role.OPERATOR, "logbook");
      browser.type("textarea", "Rack cleared.\n" + MARKUP);
      browser.press("Add note");
      browser.awaitText(".logbook-entries", "Note · Station · operator");
      assertEquals("Rack cleared.\n" + MARKUP, browser.text(".logbook-entries p"));
      assertFitsAndHasNoErrors();

      browser.press("Tasks");
      browser.press("Add a task…");
      browser.press("[name=usual] option", "Service the motor: oil, seals and bearings");
      browser.type("[name=starts]", "1");
      browser.press("Add task");
      browser.awaitText("[data-task='2']", "Due in 2000 run hours or in 1 start or on ");
      bench.panel.level(2.1);
      browser.awaitText("[data-task='1']", "Due by starts (1 of 1)");
      browser.awaitText("#worst", "Service is due");
      assertFitsAndHasNoErrors();

      browser.press("[data-task='1'] button", "Done…");
      browser.type("[data-task='1'] textarea", "Oil was clean");
      browser.press("Record as done");
      browser.awaitText("[data-task='1']", " by operator.");
      bench.awaitPoint("alarms/service_due/active", false);
      browser.press("[data-task='2'] button", "Remove");
      browser.press("Remove the task");
      browser.awaitGone("[data-task='2']");
      browser.press("Logbook");
      browser.awaitText(".logbook-entries", "Note: Oil was clean");
      assertFitsAndHasNoErrors();
    }
  }

  @Test
  void anEngineerNamesAPumpRecordsItsReplacementAndChoosesTheLead() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench)) {
      browser.resize(800, 480);
      look(web, Role.ENGINEER, "pumps");
      browser.press(P1 + " button", "Name…");
      browser.type("dialog input", MARKUP);
      browser.press("Name P1");
      browser.awaitText(P1 + " h2", "P1 (" + MARKUP + ")");

      bench.panel.level(2.1);
      browser.awaitText(P1, "Starts in the last hour: 1, of the 10 that its cycle time of 6 min");
      bench.panel.level(0.7);
      bench.awaitPoint("pumps/P1/running", false);
      browser.press(P1 + " button", "Replaced…");
      browser.type("dialog input", "Serial 42");
      browser.press("Record P1 as replaced");
      browser.awaitText(P1, "Since it was replaced on ");
      browser.awaitText(P1, ": 0 starts, 0 s.");
      assertTrue(bench.awaitEvent("Serial 42").text().contains("and 1 start"));

      browser.press(P1 + " button", "Make lead");
      browser.press("Make P1 the lead");
      browser.awaitText(P1 + " h2", "Lead, by choice");
      assertFalse(browser.text(P2 + " h2").contains("Lead"));
      browser.press(P1 + " button", "End lead");
      browser.press("End the choice of lead");
      bench.awaitPoint("station/lead_chosen", false);
      assertFitsAndHasNoErrors();

      browser.press("Overview");
      browser.awaitText(".pump" + P1, MARKUP);
      browser.press(P2 + " button:enabled", "Off");
      browser.awaitText("dialog", "Still available: P1 (" + MARKUP + ")");
      browser.press("Cancel");
      browser.press(P1 + " button:enabled", "Off");
      browser.awaitText("dialog h2", "Set P1 (" + MARKUP + ") to Off?");
      browser.press("Cancel");
      browser.script("location.hash = '#/maintenance'");
      browser.awaitText("[data-work=P1] h2", "P1 (" + MARKUP + "): not under maintenance");
      browser.press("[data-work=P1] button:enabled", "Begin");
      browser.press("Put P1 (" + MARKUP + ") under maintenance");
      browser.press("Pumps");
      browser.awaitText(P1 + " h2", "Lead, but not available");

      browser.resize(390, 844);
      browser.script("location.hash = '#/logbook'");
      browser.awaitText(".logbook-entries", "Began maintenance of P1");
      assertEquals(
          true,
          browser.script(
              "const form = document.querySelector('.logbook-note');"
                  + " return form.scrollWidth <= form.clientWidth"));
      assertFitsAndHasNoErrors();
    }
  }
}
