package dev.wetwell.deploy.web;

import static dev.wetwell.deploy.testing.ServedStationBench.PASSWORD;
import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.HistoryFile;
import dev.wetwell.historian.state.StationVersions;
import dev.wetwell.hmi.account.AccountFile;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Accounts, a backup and the station file's versions, in Chromium. */
class AdminScreenIT extends SharedBrowser {
  private static final String FIRST = "four words are better";
  private static final String SECOND = "größer than before";

  @Test
  void anEngineerLooksAfterAUserWhoThenChangesTheirOwnPassword(@TempDir Path home)
      throws Exception {
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench)) {
      browser.resize(800, 480);
      browser.open(web.service.address() + "/#/accounts");
      browser.logIn("engineer", PASSWORD);
      browser.awaitText("[data-account=engineer]", "cannot be removed");

      browser.press("Add a user");
      browser.type("dialog [name=name]", "night-shift");
      typeTwice("dialog", "short", "shirt");
      browser.awaitText("dialog", "The two passwords differ");
      browser.awaitText("dialog", "easy to guess");
      typeTwice("dialog", "forgotten at once", "forgotten at once");
      browser.awaitText("[data-account=night-shift]", "Viewer");

      browser.resize(390, 844);
      browser.press("[data-account=night-shift] button", "Set password");
      typeTwice("dialog", FIRST, FIRST);
      bench.awaitEvent("engineer: set a new password for night-shift");
      browser.awaitGone("dialog");
      browser.press("[data-account=viewer] button", "Change role");
      browser.click("dialog [value=operator]");
      browser.press("Change role");
      browser.awaitText("[data-account=viewer]", "Operator");
      browser.press("[data-account=operator] button", "Remove");
      browser.press("Remove");
      browser.awaitGone("[data-account=operator]");
      assertEquals(Role.OPERATOR, new AccountFile(bench.dataDir).get("viewer").role());

      browser.click("#account");
      browser.press("Log out");
      browser.logIn("night-shift", FIRST);
      browser.type("#own-password [name=password]", "a guess");
      assertEquals("", browser.text("#users"));
      typeTwice("#own-password", SECOND, SECOND);
      browser.awaitText("#own-password", "The present password is wrong");
      browser.type("#own-password [name=password]", FIRST);
      typeTwice("#own-password", SECOND, SECOND);
      bench.awaitEvent("night-shift: changed their own password");
      soon().until(() -> "".equals(browser.find("[name=again]").getDomProperty("value")));
      browser.driver.navigate().refresh();
      browser.awaitText("#own-password", "For the account night-shift");
      web.get(null, "/api/v1/points", "Authorization", WebClient.basic("night-shift", SECOND)).ok();
    }
  }

  @Test
  void versionsAreComparedAndADownloadedBackupIsRestored(@TempDir Path home) throws Exception {
    DataFolder data = new DataFolder(ServedStationBench.withAccounts(home.resolve("data")));
    Path file = home.resolve("station.yaml");
    int port = Child.freePort();
    try (TappedPanel panel = new TappedPanel(StationBuilder.duplex())) {
      String first =
          panel.file().source().text()
              + "web: {listen: '127.0.0.1:%s'}\n".formatted(port)
              + "x-spare: {webhook: 'https://example.org/HUSH-1'}\n";
      Files.writeString(file, first);
      try (Child run = Child.wetwell("run", file.toString(), "--data-dir=" + data.root())) {
        run.awaitLine("The web page is at");
        String second = first.replace("HUSH-1", "HUSH-2") + "history: {max_size: 300 MB}\n";
        Files.writeString(file, second);
        run.signal("HUP");
        run.awaitLines("The web page is at", 2);

        browser.resize(390, 844);
        browser.open("http://127.0.0.1:" + port + "/#/station-file");
        browser.logIn("engineer", PASSWORD);
        browser.awaitText("#version", "Version 2 came into force by a reload");
        browser.awaitText(".changed-keys", "history.max_size\tnot given\t300 MB");
        browser.awaitText(".removed", "x-spare: {webhook: (secret 1)}");
        browser.awaitText(".added", "x-spare: {webhook: (secret 2)}");
        browser.awaitText("#live-setpoints", "Every live setpoint is as the file");
        assertFalse(String.valueOf(browser.driver.getPageSource()).contains("HUSH"));
        assertEquals(true, browser.script("return document.body.scrollWidth <= innerWidth"));
        browser.click("[name=version] [value='1']");
        browser.awaitText("#version", "Version 1 came into force at a start");
        browser.awaitText(".listing", "wet_well");

        browser.script(
            "fetch('/api/v1/commands', {method: 'POST', body: arguments[0]})",
            "{\"command\": \"set_setpoints\", \"values\": {\"stages/1/start\": \"1.9 m\"}}");
        run.awaitLine("stages/1/start changed");
        browser.driver.navigate().refresh();
        browser.awaitText("#live-setpoints", "1 live setpoint differs");

        soon().ignoreExceptions().until(() -> journalsTheReload(data));
        DataFolder spare = new DataFolder(home.resolve("spare"));
        Path zip = download(Files.createDirectory(home.resolve("downloads")));
        run.awaitLine("engineer: the backup " + zip.getFileName() + " was sent");
        Cli restore = Cli.run("restore", zip.toString(), "--data-dir=" + spare.root());
        assertEquals(0, restore.status(), restore.err());
        assertEquals(second, Files.readString(spare.root().resolve("station.yaml")));
        assertEquals(List.of(2, 1), new StationVersions(spare).numbers());
        assertEquals(new AccountFile(data.root()).read(), new AccountFile(spare.root()).read());
        assertTrue(journalsTheReload(spare));
      }
    }
  }

  @Test
  void theLineDiffRebuildsBothTextsWithTheFewestEdits(@TempDir Path home) throws Exception {
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench)) {
      browser.open(web.service.address() + "/");
      assertEquals(
          List.of(),
          browser.driver.executeAsyncScript(
              """
              import('/views/station-file/line-diff.js').then(({ lineDiff }) => {
                let seed = 1;
                const draw = (n) => (seed = seed * 48271 % 2147483647) % n;
                const text = (n, letters) => Array.from({ length: n }, () => String(draw(letters)));
                const common = (a, b) => a.reduce((up, x) => b.reduce((row, y, j) =>
                  [...row, x === y ? up[j] + 1 : Math.max(up[j + 1], row[j])], [0]),
                  Array(b.length + 1).fill(0)).at(-1);
                const pairs = Array.from({ length: 2000 }, () => [text(draw(12), 3), text(draw(12), 3)]);
                pairs.push([['a', ...text(1500, 1e9), 'z'], ['a', ...text(1500, 1e9), 'z']]);
                arguments[0](pairs.filter(([a, b]) => {
                  const less = (kind) => lineDiff(a, b).filter((line) => line.kind !== kind);
                  return less('added').map((line) => line.text).join() !== a.join()
                    || less('removed').map((line) => line.text).join() !== b.join()
                    || b.length - less('same').filter((line) => line.kind === 'added').length
                      !== (a.length > 12 ? 2 : common(a, b));
                }).slice(0, 3));
              });
              """));
    }
  }

  private static boolean journalsTheReload(DataFolder folder) throws Exception {
    return HistoryFile.openToRead(folder)
        .events(JournalQuery.between(Instant.EPOCH, Instant.MAX))
        .toString()
        .contains("the station file is reloaded");
  }

  private static void typeTwice(String within, String password, String again) {
    browser.type(within + " [name=new_password]", password);
    browser.type(within + " [name=again]", again + Keys.ENTER);
  }

  private static Path download(Path into) {
    browser.driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", into.toString()));
    browser.awaitText("#backup", "It holds secrets");
    browser.press("Download a backup");
    browser.awaitText("#backup", "Received trial-backup-");
    assertEquals("", browser.text("#backup .problem"));
    return soon().until(() -> zipIn(into), Optional::isPresent).orElseThrow();
  }

  private static Optional<Path> zipIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(each -> each.toString().endsWith(".zip") && each.toFile().length() > 0)
          .findAny();
    }
  }
}
