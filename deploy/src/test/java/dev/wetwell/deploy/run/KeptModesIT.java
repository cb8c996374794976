package dev.wetwell.deploy.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.HistoryFile;
import dev.wetwell.historian.state.StateFiles;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launched program never quietly forgets that a pump is Off. */
class KeptModesIT {
  private static final String PASSWORD = "a-long-password";
  private static final String ALARM = "alarms/modes_unconfirmed/active";

  private final HttpClient http = HttpClient.newHttpClient();
  @TempDir Path home;
  private int port;
  private TappedPanel panel;
  private Path file;
  private DataFolder data;
  private Path spare;

  @BeforeEach
  void wire() throws IOException {
    port = Child.freePort();
    panel =
        new TappedPanel(
            StationBuilder.duplex()
                .set("web.listen", "\"127.0.0.1:" + port + "\"")
                .set("web.anonymous", "read"));
    panel.level(1.0);
    file = Path.of(panel.save(home.resolve("lift.yaml")));
    data = new DataFolder(home.resolve("data"));
    spare = home.resolve("spare");
  }

  @AfterEach
  void unwire() throws IOException {
    panel.close();
  }

  @Test
  void withOnlyTheHistoryLeftTheModesAreRecoveredAndTheAlarmStandsUntilTheyAreConfirmed()
      throws Exception {
    leaveP1Off(dataOnly());
    Files.writeString(data.state(), "rubbish");
    Files.delete(data.previousState());
    Files.delete(data.latestState());
    panel.level(2.3);
    try (Child run = run(dataOnly())) {
      run.awaitLine("modes_unconfirmed alarm: .*were recovered");
      awaitP1OffAndP2Pumping();
      command("{'command': 'acknowledge'}");
    }
    try (Child unused = run(dataOnly())) {
      awaitPoint(ALARM, "true");
      assertTrue(point("alarms/modes_unconfirmed/text").contains("were recovered"));
      command("{'command': 'confirm_modes'}");
    }
    try (Child unused = run(dataOnly())) {
      awaitP1OffAndP2Pumping();
      assertEquals("false", point(ALARM));
    }
  }

  @Test
  void anOutdatedLatestCopyGivesWayToTheHistoryInABackupAndAtAStart() throws Exception {
    try (Child run = run(dataOnly())) {
      awaitPoint(ALARM, "false");
      assertEquals(0, run.terminate());
    }
    byte[] outdated = Files.readAllBytes(data.latestState());
    leaveP1Off(dataOnly());
    Files.write(data.latestState(), outdated);
    Files.delete(data.previousState());
    Files.writeString(data.state(), "rubbish");
    String backup = home.resolve("backup.zip").toString();
    Cli made = Cli.run("backup", backup, "--data-dir", data.root().toString());
    assertEquals(1, made.status());
    assertTrue(made.err().contains("modes are unconfirmed"), made.err());
    panel.level(2.3);
    for (boolean restored : List.of(false, true)) {
      if (restored) {
        unmount();
        succeeds("restore", backup);
      }
      try (Child run = run(dataOnly())) {
        run.awaitLine("modes_unconfirmed alarm: .*were recovered");
        awaitP1OffAndP2Pumping();
        assertEquals(0, run.terminate());
      }
    }
  }

  @Test
  void maintenanceOutlastsAKillAndAReloadThatWouldLoseItIsRefused() throws Exception {
    leaveP1Off(dataOnly());
    try (Child unused = run(dataOnly())) {
      command("{'command': 'set_mode', 'pump': 'P1', 'mode': 'auto'}");
      command("{'command': 'set_maintenance', 'pump': 'P1', 'on': true, 'note': 'New seal'}");
      command("{'command': 'set_maintenance', 'on': true}");
    }
    panel.level(2.3);
    try (Child run = run(dataOnly())) {
      awaitP1OffAndP2Pumping();
      awaitPoint("station/maintenance_notes", "the station, P1 by a user");
      Files.writeString(file, Files.readString(file).replace("id: P1", "id: P7"));
      run.signal("HUP");
      run.awaitLine("P1 is under maintenance, which would be lost");
    }
  }

  @Test
  void aKillAtTheFirstSignOfAFirstStartIsNoAlarm() throws Exception {
    List<Path> signs =
        Stream.of(data, new DataFolder(spare))
            .flatMap(each -> each.signsOfARun().stream())
            .toList();
    try (Child unused = run(withSpare())) {
      soon().pollInterval(Duration.ofMillis(1)).until(() -> signs.stream().anyMatch(Files::exists));
    }
    try (Child unused = run(withSpare())) {
      awaitPoint(ALARM, "false");
    }
  }

  @Test
  void aMissingDiskStaysAnAlarmAndWhatLiesBeneathItDoesNotCount() throws Exception {
    leaveP1Off(withSpare());
    String backup = home.resolve("backup.zip").toString();
    succeeds("backup", backup);
    unmount();
    succeeds("restore", backup);
    Files.delete(data.accounts());
    Path known =
        Files.writeString(new DataFolder(spare).dataDisk(), data.root().toRealPath() + "\n");
    try (Child run = run(withSpare())) {
      run.awaitLine("modes_unconfirmed alarm: .*spare folder");
      command("{'command': 'confirm_modes'}");
      assertEquals(0, run.terminate());
    }
    try (Child unused = run(withSpare())) {
      awaitPoint(ALARM, "false");
      command("{'command': 'acknowledge'}");
      awaitPoint("alarms/storage_failed/active", "true");
      Files.delete(known);
      awaitPoint("alarms/storage_failed/active", "false");
    }
  }

  @Test
  void withNoCopyLeftTheAlarmSaysThatEveryPumpIsInAuto() throws Exception {
    leaveP1Off(dataOnly());
    try (Stream<Path> files = Files.list(data.root())) {
      for (Path each :
          files.filter(path -> path.toString().matches(".*/(state|history)[^/]*")).toList()) {
        Files.delete(each);
      }
    }
    try (Child run = run(dataOnly())) {
      run.awaitLine("modes_unconfirmed alarm: .*back in Auto");
      awaitPoint("pumps/P1/mode", "auto");
    }
  }

  @Test
  void aDiskThatIsNotMountedIsNoFirstStartAndIsTakenUpWhenItComes() throws Exception {
    leaveP1Off(withSpare());
    Path disk = unmount();
    Files.delete(file);
    panel.level(2.3);
    try (Child run = run(withSpare())) {
      run.awaitLine("modes_unconfirmed alarm: .*Is its disk mounted");
      awaitP1OffAndP2Pumping();
      mount(disk);
      command("{'command': 'confirm_modes'}");
      assertEquals(0, run.terminate());
    }
    assertFalse(Files.exists(data.damaged()));
    try (Child unused = run(withSpare())) {
      awaitP1OffAndP2Pumping();
      assertEquals("false", point(ALARM));
    }
  }

  @Test
  void withNoSpareADiskThatMountsLateStopsThePumpThatIsOff() throws Exception {
    leaveP1Off(dataOnly());
    Path disk = unmount();
    panel.level(2.3);
    try (Child run = run(dataOnly())) {
      soon().until(() -> panel.on().contains("P1 run"));
      awaitPoint(ALARM, "false");
      mount(disk);
      run.awaitLine("modes_unconfirmed alarm: .*mounts late");
      awaitP1OffAndP2Pumping();
      command("{'command': 'acknowledge'}");
    }
    assertFalse(Files.exists(data.damaged()));
    try (Child unused = run(dataOnly())) {
      awaitP1OffAndP2Pumping();
      awaitPoint(ALARM, "true");
    }
  }

  @Test
  void aRestoredFolderWinsOverTheSpare() throws Exception {
    leaveP1Off(withSpare());
    String backup = home.resolve("backup.zip").toString();
    succeeds("backup", backup);
    try (Child run = run(withSpare())) {
      command("{'command': 'set_mode', 'pump': 'P1', 'mode': 'auto'}");
      command("{'command': 'set_mode', 'pump': 'P2', 'mode': 'off'}");
      assertEquals(0, run.terminate());
    }
    unmount();
    succeeds("restore", backup);
    panel.level(2.3);
    try (Child run = run(withSpare())) {
      run.awaitLine("modes_unconfirmed alarm: .*restored");
      awaitP1OffAndP2Pumping();
    }
  }

  @Test
  void byDefaultItKeepsItsDataByItsIdAndABenchKeepsNone() throws Exception {
    data = new DataFolder(home.resolve("state/wetwell").resolve(id()));
    try (Child run = run("--no-data")) {
      run.awaitLine("Nothing is stored");
      assertEquals(0, run.terminate());
    }
    assertFalse(Files.exists(home.resolve("state")));
    leaveP1Off();
    String text = Files.readString(file).replace("30 L/s", "30");
    Files.writeString(file, text);
    panel.level(2.3);
    try (Child run = run()) {
      run.awaitLine("data folder is " + data.root());
      run.awaitLine("station_file_broken alarm");
      awaitP1OffAndP2Pumping();
    }
    for (String broken : List.of(text, "station: [")) {
      file = Files.writeString(home.resolve("other.yaml"), broken);
      try (Child run = run()) {
        assertEquals(2, run.awaitExit());
        run.awaitLine("other.yaml");
      }
    }
  }

  @Test
  void aSecondStationOfTheSameIdRunsWithAnAlarmButTheSameStationIsRefused() throws Exception {
    try (Child first = run();
        TappedPanel other = new TappedPanel(StationBuilder.duplex())) {
      awaitPoint(ALARM, "false");
      other.level(2.3);
      try (Child second = wetwell("run", other.save(home.resolve("other.yaml")));
          Child same = run()) {
        second.awaitLine("storage_failed alarm: .*another running station with this id");
        soon().until(() -> other.on().contains("P1 run"));
        assertEquals(2, same.awaitExit());
        same.awaitLine("data folder .* is in use");
      }
      assertEquals(0, first.terminate());
    }
  }

  /** A first start, which raises no alarm though the folder has an account. */
  private void leaveP1Off(String... flags) throws Exception {
    String folder = flags.length == 0 ? "--station-id=" + id() : "--data-dir=" + data.root();
    try (Child add =
        wetwell("user", "add", "ana", "--role", "engineer", folder, "--password-stdin")) {
      add.type(PASSWORD);
      assertEquals(0, add.awaitExit());
    }
    try (Child run = run(flags)) {
      awaitPoint(ALARM, "false");
      command("{'command': 'set_setpoint', 'setpoint': 'stages/1/start', 'value': 1.9}");
      command("{'command': 'set_mode', 'pump': 'P1', 'mode': 'off'}");
      assertEquals(0, run.terminate());
    }
    assertEquals(
        Set.of("P1"), HistoryFile.savedState(data).orElseThrow().retained().holds().keySet());
  }

  private void succeeds(String command, String backup) {
    Cli cli = Cli.run(command, backup, "--data-dir", data.root().toString());
    assertEquals(0, cli.status(), cli.err());
  }

  private void awaitP1OffAndP2Pumping() {
    awaitPoint("pumps/P1/mode", "off");
    awaitPoint("stages/1/start", "1.9");
    soon().until(() -> panel.on().contains("P2 run") && !panel.on().contains("P1 run"));
  }

  private Path unmount() throws IOException {
    Path disk = Files.move(data.root(), home.resolve("disk"));
    Files.createDirectory(data.root());
    return disk;
  }

  /** The running controller makes a missing folder anew, so the exchange may take another try. */
  private void mount(Path disk) throws IOException {
    long before = new StateFiles(new DataFolder(disk)).read().newest().orElseThrow().run();
    soon()
        .ignoreExceptions()
        .until(
            () -> {
              Files.move(data.root(), Files.createTempDirectory(home, "hidden").resolve("data"));
              return Files.exists(Files.move(disk, data.root()));
            });
    soon().until(() -> new StateFiles(data).read().newest().orElseThrow().run() != before);
  }

  private String id() {
    return panel.station.settings().id();
  }

  private String[] dataOnly() {
    return new String[] {"--data-dir=" + data.root()};
  }

  private String[] withSpare() {
    return new String[] {"--data-dir=" + data.root(), "--spare-dir=" + spare};
  }

  private Child run(String... flags) throws IOException {
    return wetwell(
        Stream.concat(Stream.of("run", file.toString()), Stream.of(flags)).toArray(String[]::new));
  }

  private Child wetwell(String... args) throws IOException {
    return Child.wetwell(Map.of("XDG_STATE_HOME", home.resolve("state").toString()), args);
  }

  private void command(String json) throws Exception {
    awaitPoint("devices/rio/online", "true");
    HttpRequest request =
        request("commands")
            .header("Authorization", WebClient.basic("ana", PASSWORD))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
            .build();
    HttpResponse<String> reply =
        soon().until(() -> send(request), each -> each.statusCode() != 401);
    assertEquals(200, reply.statusCode(), reply.body());
  }

  private void awaitPoint(String id, String value) {
    soon().ignoreExceptions().untilAsserted(() -> assertEquals(value, point(id), id));
  }

  private String point(String id) throws Exception {
    return JsonParser.parseString(send(request("points").build()).body())
        .getAsJsonObject()
        .getAsJsonObject(id)
        .get("value")
        .getAsString();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/" + path))
        .timeout(Child.TIMEOUT);
  }

  private HttpResponse<String> send(HttpRequest request) throws Exception {
    return http.send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
  }

  private static ConditionFactory soon() {
    return await().pollInterval(Duration.ofMillis(100)).atMost(Child.TIMEOUT);
  }
}
