package dev.wetwell.deploy.web;

import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.RecordedFlood;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;

/** Incident records on the page and over HTTP. */
class IncidentsIT extends SharedBrowser {
  private static final String PATH = "/api/v1/incidents";
  private static final String NAME = "night-shift";

  @TempDir Path home;

  @Test
  void anOverflowLeadsToItsRecordWhileThatIsStillWritten() throws Exception {
    try (ServedStationBench bench =
            new ServedStationBench(StationBuilder.duplex().set("alarms.on_delay", "0 s"), home);
        WebClient web = new WebClient(bench.served, true, List.of())) {
      for (String pump : List.of("P1", "P2")) {
        Caller caller = new Caller(NAME, "HTTP 192.0.2.7", Role.OPERATOR);
        assertTrue(
            bench
                .served
                .gate()
                .carryOut(caller, "set_mode", Map.of("pump", pump, "mode", "off"))
                .carriedOut());
      }
      bench.panel.level(4.55);
      bench.awaitPoint("alarms/overflow/active", true);

      browser.open(web.service.address() + "/#/alarms");
      browser.press("[data-alarm=overflow] button", "Why?");
      browser.awaitText(".incident-verdict", "P1 and P2 being left Off");
      browser.awaitText(".incident-verdict", "still overflowing");
      browser.awaitText(".incident-notes", "It is still being written.");
      browser.find(".incident-timeline input").sendKeys(Keys.END);
      browser.awaitText(".incident-pumps", "Off by a user");

      browser.open(web.service.address() + "/#/journal?subject=overflow");
      browser.press("Why?");
      browser.awaitText(".incident-account", "P2 was switched Off.");
      assertEquals(List.of(), browser.errors());

      String record = PATH + "/" + names(web).get(0);
      assertTrue(web.get(Role.VIEWER, record).text().contains("Off by " + NAME));
      String open = web.get(null, record).text() + web.get(null, PATH).text();
      assertFalse(open.contains(NAME) || open.contains("192.0.2.7"), open);
    }
  }

  @Test
  void theTimelineFollowsTheKeysTheMouseAndAFinger() throws Exception {
    String name =
        String.valueOf(
            RecordedFlood.record(home.resolve("data"), NAME, text -> text).getFileName());
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench.served, true, List.of())) {
      browser.resize(390, 844);
      browser.open(web.service.address() + "/#/incidents");
      // A phone folds Records away under More.
      browser.awaitText("nav .holds-current", "More");
      browser.resize(800, 480);
      browser.press(".incident-list a", "");
      browser.awaitText(".incident-verdict", "Likely due to more inflow than the pumps can lift");

      browser.find(".incident-timeline input").sendKeys(Keys.HOME);
      browser.awaitText(".incident-when", ":00:01 · 4.99 ft");
      browser.find(".incident-timeline input").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
      browser.awaitText(".incident-when", ":00:03 · ");
      assertFalse(browser.text(".incident-pumps").contains("running"));

      for (PointerInput.Kind kind : List.of(PointerInput.Kind.MOUSE, PointerInput.Kind.TOUCH)) {
        browser.find(".incident-timeline input").sendKeys(Keys.HOME);
        browser.awaitText(".incident-when", ":00:01 · ");
        browser.script("document.querySelector('.chart').scrollIntoView({block: 'center'})");
        new Actions(browser.driver)
            .setActivePointer(kind, kind.name())
            .moveToElement(browser.find(".chart .u-over"))
            .clickAndHold()
            .moveByOffset(40, 0)
            .moveByOffset(60, 0)
            .release()
            .perform();
        browser.awaitText(".incident-when", ":02:");
        browser.awaitText(".incident-pumps", "running as lag");
      }

      browser.press(".incident-account button", "");
      browser.awaitText(".incident-when", ":02:14 · ");
      browser.awaitText(".incident-events", "The water is high");
      for (int width : List.of(390, 800)) {
        browser.resize(width, 480);
        assertEquals(
            true, browser.script("return document.documentElement.scrollWidth <= innerWidth"));
      }
      assertEquals(List.of(), browser.errors());

      JsonObject account = web.get(null, PATH + "/" + name).ok().getAsJsonObject("account");
      String file = home.resolve("data/incidents").resolve(name).toString();
      assertEquals(account, Cli.run("replay", file, "--json").json().get("account"));
      assertTrue(Cli.run("replay", file).out().contains(account.get("cause").getAsString()));

      browser.open(web.service.address() + "/#/incidents?at=2020-01-01T00:00:00Z");
      browser.awaitText(".view-incidents", "No record covers");
    }
  }

  @Test
  void anEngineerDownloadsARecordWhole() throws Exception {
    Path record = RecordedFlood.record(home.resolve("data"), NAME, text -> text);
    Path saved = Files.createDirectory(home.resolve("saved"));
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench.served, false, List.of())) {
      String file = PATH + "/" + record.getFileName() + "/file";
      assertEquals(401, web.get(null, file).status());
      assertEquals(403, web.get(Role.OPERATOR, file).status());

      browser.driver.executeCdpCommand(
          "Browser.setDownloadBehavior",
          Map.of("behavior", "allow", "downloadPath", saved.toString()));
      browser.open(web.service.address() + "/#/incidents?record=" + record.getFileName());
      browser.logIn("engineer", ServedStationBench.PASSWORD);
      browser.press("Download");
      Path copy = saved.resolve(record.getFileName());
      soon().until(() -> Files.exists(copy) && Files.size(copy) == Files.size(record));
      assertArrayEquals(Files.readAllBytes(record), Files.readAllBytes(copy));
      bench.awaitEvent("engineer: began to download incident record " + record.getFileName());
    }
  }

  @Test
  void aRecordThatIsCutDamagedOldOrOfOtherDecisionsWorksOrSaysWhyNot() throws Exception {
    Path record = RecordedFlood.record(home.resolve("data"), NAME, text -> text);
    byte[] whole = Files.readAllBytes(record);
    Files.write(record.resolveSibling("2-cut.incident"), Arrays.copyOf(whole, whole.length - 2000));
    Files.write(record.resolveSibling("3-stub.incident"), Arrays.copyOf(whole, 100));
    whole[whole.length - 2000] ^= 1;
    Files.write(record.resolveSibling("4-damaged.incident"), whole);
    Files.writeString(record.resolveSibling("5-newer.incident"), "wetwell incident 99\n");
    Files.copy(
        Path.of("../historian/src/test/resources/samples/version-1.incident"),
        record.resolveSibling("6-released.incident"));
    Files.copy(
        RecordedFlood.record(
            home.resolve("other"), NAME, text -> text.replace("start: 2.6 m", "start: 2.9 m")),
        record.resolveSibling("7-other.incident"));
    Files.copy(
        RecordedFlood.record(home.resolve("refused"), NAME, text -> text + "gone: 1\n"),
        record.resolveSibling("8-refused.incident"));
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench.served, true, List.of())) {
      assertEquals(8, names(web).size());
      assertFalse(web.get(Role.VIEWER, PATH).text().contains(home.toString()));
      assertEquals(
          "unfinished", web.get(null, PATH + "/2-cut.incident").ok().get("ending").getAsString());
      assertTrue(web.get(null, PATH + "/3-stub.incident").error(409).contains("cut short"));
      assertNotEquals("", web.get(null, PATH + "/5-newer.incident").error(409));
      assertTrue(web.get(null, PATH + "/6-released.incident").text().contains("P1 tripped"));
      String other = web.get(null, PATH + "/7-other.incident").text();
      assertTrue(other.contains("up to a minute late") && !other.contains("fail"), other);
      assertEquals(404, web.get(Role.ENGINEER, PATH + "/accounts.json/file").status());
      assertEquals(400, web.get(null, PATH + "/2-cut.incident?from=noon").status());

      browser.open(web.service.address() + "/#/incidents?record=4-damaged.incident");
      browser.awaitText(".view-incidents .problem", "a checksum is wrong");
      browser.awaitText(".incident-pumps", "P2");
      browser.open(web.service.address() + "/#/incidents?record=8-refused.incident");
      browser.awaitText(".incident-verdict", "This release refuses the recorded station file");
      browser.awaitText(".incident-when", " ft");
      browser.open(web.service.address() + "/#/incidents?record=3-stub.incident");
      browser.awaitText(".view-incidents .problem", "cut short");
    }
  }

  private static List<String> names(WebClient web) {
    return web.get(null, PATH).ok().getAsJsonArray("incidents").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(each -> each.get("name").getAsString())
        .toList();
  }
}
