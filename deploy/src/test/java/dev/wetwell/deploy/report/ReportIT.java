package dev.wetwell.deploy.report;

import static dev.wetwell.deploy.report.ReadReport.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.Retained;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.service.Interval;
import dev.wetwell.deploy.testing.Browser;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.format.SavedState;
import dev.wetwell.historian.state.LastGoodStation;
import dev.wetwell.historian.state.StateFiles;
import dev.wetwell.historian.state.StationVersion;
import dev.wetwell.historian.state.StationVersions;
import dev.wetwell.hydraulics.plant.InjectedFault.Kind;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One past, in gallons: an overflow across the midnight before the clocks go forward, two days with
 * the controller off, a dead transducer, and an overflow that is still going on at the end.
 */
class ReportIT {
  private static final double GALLON_M3 = 0.003785411784;
  private static final String NOTE = "sam: <script>alert(1)</script> & rags";

  @TempDir static Path home;
  private static Path data;
  private static WatchedPast truth;

  @BeforeAll
  static void live() throws Exception {
    data = home.resolve("data");
    StationBuilder draft =
        StationBuilder.duplex()
            .set("station.name", "Mill Lane")
            .set("station.units", "us")
            .set("station.volume_unit", "gal");
    truth = new WatchedPast(draft, data, "2026-03-07T12:00");
    truth.runUntil("2026-03-07T14:00", 0.008);
    truth.journal(Event.Kind.TEST, "sam proved the high float");
    truth.journal(Event.Kind.SERVICE, "sam greased the bearings");
    truth.journal(Event.Kind.NOTE, NOTE);
    truth.runUntil("2026-03-07T23:15", 0.008);
    truth.runUntil("2026-03-08T00:30", 0.08);
    for (int hour = 10; hour <= 14; hour += 2) {
      truth.runUntil("2026-03-08T" + hour + ":00", 0.008);
      truth.fail(Kind.OPEN_CIRCUIT, 0, Duration.ofMinutes(4));
    }
    truth.runUntil("2026-03-09T03:00", 0.008);
    truth.restartAt("2026-03-12T09:00");
    truth.runUntil("2026-03-12T10:00", 0.008);
    truth.fail(Kind.FAULT, 0, Duration.ofDays(1));
    truth.fail(Kind.FAULT, 1, Duration.ofDays(1));
    truth.runUntil("2026-03-12T11:30", 0.008);
  }

  @AfterAll
  static void stop() {
    truth.close();
  }

  @Test
  void eachDayIsWhatThePlantDidOnThatLocalDay() {
    ReadReport days = ReadReport.of(data).section("Day by day");
    for (String date : List.of("2026-03-07", "2026-03-08", "2026-03-09", "2026-03-12")) {
      WatchedPast.Day day = truth.day(date);
      List<String> row = days.row(date);
      assertEquals(day.pumpedM3, number(row.get(1)) * GALLON_M3, 0.02 * day.pumpedM3, date);
      assertEquals(day.spiltM3, number(row.get(3)) * GALLON_M3, 0.1 * day.spiltM3, date);
      for (int pump = 0; pump < 2; pump++) {
        assertEquals(day.hours[pump], number(row.get(4 + 2 * pump)), 0.02, date);
        assertEquals(day.starts[pump], (long) number(row.get(5 + 2 * pump)), date);
      }
    }
    assertEquals("", days.row("2026-03-08").get(8), "a day of 23 hours has no hole");
    assertEquals("21 h", days.row("2026-03-09").get(8));
    assertEquals(
        List.of("2026-03-10 to 2026-03-11", "–", "–", "–", "–", "–", "–", "–", "all"),
        days.row("2026-03-10"));
  }

  @Test
  void totalsAndPeaksAreThePlants() {
    ReadReport report = ReadReport.of(data, "--from", "March 2026", "--to", "2026-03");
    double pumpedM3 = truth.days.values().stream().mapToDouble(day -> day.pumpedM3).sum();
    long starts = truth.days.values().stream().mapToLong(day -> day.starts[0]).sum();

    report.says("March 2026: 2 overflows").says("gallons are US gallons");
    assertEquals(pumpedM3, number(report.row("Volume pumped").get(1)) * GALLON_M3, pumpedM3 / 50);
    double wholeDayM3 = truth.day("2026-03-08").pumpedM3;
    assertEquals(wholeDayM3, number(report.row("Daily mean").get(1)) * GALLON_M3, wholeDayM3 / 50);
    assertEquals(starts, (long) number(report.section("Run hours").row("P1").get(2)));
    assertEquals(0.08, number(report.row("Peak inflow").get(1)) * GALLON_M3 / 60, 0.004);
    assertEquals(0.08, number(report.row("Peak hourly").get(1)) * GALLON_M3 / 60, 0.004);
    assertEquals(0.06, number(report.row("Peak pumped").get(1)) * GALLON_M3 / 60, 0.003);
  }

  @Test
  void anOverflowAcrossThePeriodsEdgeIsListedWholeAndSharedOut() {
    double wholeS = truth.day("2026-03-07").spiltS + truth.day("2026-03-08").spiltS;
    for (String date : List.of("2026-03-07", "2026-03-08")) {
      ReadReport report = ReadReport.of(data, "--from", date, "--to", date);
      ReadReport overflows = report.says(date + ": 1 overflow").section("Overflows");
      List<String> whole = overflows.row("2026-03-07 23:");
      List<String> share = overflows.row("Within the period");

      assertEquals(wholeS / 3600, number(whole.get(2)), 0.2, whole.get(2));
      assertEquals(truth.day(date).spiltS / 60, number(share.get(2)), 1.5);
      assertTrue(
          whole.get(4).startsWith("Likely") && whole.get(4).contains("inflow"), whole.get(4));
      overflows.says(date.endsWith("7") ? "went on after the period" : "began before the period");
    }
    ReadReport.of(data, "--from", "2026-03-09", "--to", "2026-03-09").says("no overflow recorded");
  }

  @Test
  void anOverflowThatGoesOnSaysSo() {
    List<String> row = ReadReport.of(data).section("Overflows").row("2026-03-12 10:");
    assertTrue(row.get(4).contains("trip") && row.get(4).contains("had not ended"), row.get(4));
  }

  @Test
  void holesAreListedAndAreNoZeros() {
    ReadReport report = ReadReport.of(data).says("2026-03-07 to 2026-03-12");
    ReadReport holes = report.section("Holes");
    assertTrue(holes.row("2026-03-07 00:00").get(3).contains("had not begun"));
    assertEquals("3 d 6 h", holes.row("2026-03-09 03:00").get(2));
    assertEquals(4, number(holes.row("2026-03-08 12:00").get(2)), 1);
    report.says("an overflow may have gone unseen");

    ReadReport.of(data, "--from", "2026-03-10", "--to", "2026-03-11")
        .says("2026-03-11: no record")
        .says("Nothing was recorded for 2 d of the period's 2 d")
        .lacks("0 gal")
        .lacks("None was recorded");
  }

  @Test
  void alarmsThatNagAndTheJournalsEntriesAreListedAsText() {
    ReadReport report = ReadReport.of(data);
    List<String> sensor = report.section("Alarms").row("LT1");
    assertEquals(List.of("3", "Comes often"), List.of(sensor.get(2), sensor.get(4)));
    assertEquals("", report.section("Alarms").row("overflow").get(4));
    report
        .section("Tests and service")
        .says("sam proved the high float")
        .says("sam greased the bearings")
        .says("&lt;script&gt;alert(1)&lt;/script&gt; &amp; rags")
        .says("No task has been set");
  }

  @Test
  void tasksAreJudgedFromTheRetainedState() throws Exception {
    Path folder = home.resolve("tasks");
    try (WatchedPast other = new WatchedPast(StationBuilder.duplex(), folder, "2026-03-02T08:00")) {
      other.runUntil("2026-03-02T08:01", 0.01);
      for (Command task : List.of(task("Grease", 2), task("Overhaul", 500))) {
        var unused = other.station.scan.submit(new CommandRequest("sam", task));
      }
      other.runUntil("2026-03-02T10:00", 0.01);
      Snapshot last = other.station.scan.snapshot();
      Retained retained = last.control().retained(last.state());
      new StateFiles(new DataFolder(folder))
          .save(
              new SavedState(1, 0, "trial", last.time().toEpochMilli(), true, retained, Map.of()));
    }
    ReadReport report = ReadReport.of(folder).says("1 task is due or overdue");
    assertEquals("OVERDUE", report.row("&quot;Grease&quot; (P1)").get(1));
    assertEquals("not yet due", report.row("&quot;Overhaul&quot; (P1)").get(1));
    report.says("Reminders of service in the period");
  }

  @Test
  void alarmsThatWereOnlyTestsDoNotNag() throws Exception {
    Path folder = home.resolve("tests");
    try (WatchedPast other = new WatchedPast(StationBuilder.duplex(), folder, "2026-03-02T08:00")) {
      for (int hour = 10; hour <= 12; hour++) {
        other.runUntil("2026-03-02T" + hour + ":00", 0);
        for (Command test :
            List.of(new Command.SelfTest(), new Command.SimulateLevel(3.3, OptionalLong.empty()))) {
          var unused = other.station.scan.submit(new CommandRequest("sam", test));
        }
      }
      other.runUntil("2026-03-02T13:00", 0);
      ReadReport.of(folder)
          .says("no real alarm")
          .says("raised only as a test")
          .says("alarms that rose: high_level")
          .lacks("The water is high.");
      other.runUntil("2026-03-02T13:30", 0.08);
    }
    List<String> high = ReadReport.of(folder).section("Alarms").row("high_level");
    assertEquals(List.of("1", ""), List.of(high.get(2), high.get(4)));
    assertTrue(number(high.get(3)) < 30, high.get(3));
  }

  @Test
  void aShortRecordSaysSoAndNeedsOnlyOneCopyOfTheStationFile() throws Exception {
    DataFolder folder = new DataFolder(home.resolve("brief"));
    try (WatchedPast other =
        new WatchedPast(StationBuilder.duplex(), folder.root(), "2026-03-02T08:00")) {
      other.runUntil("2026-03-02T08:01", 0.01);
    }
    new StationVersions(folder)
        .add(
            new StationVersion(
                Instant.EPOCH,
                StationVersion.Cause.START,
                LastGoodStation.read(folder).orElseThrow()));
    Files.writeString(folder.lastGoodStation(), "damaged");
    ReadReport.of(folder.root()).says("The record covers only");
    Files.delete(folder.lastGoodStation());
    assertTrue(ReadReport.of(folder.root()).row("Peak inflow").get(1).startsWith("≈"));
  }

  @Test
  void aStormInAQuarterThatIsOnlyPartlyRecordedIsStillThePeak() throws Exception {
    Path folder = home.resolve("edge");
    try (WatchedPast other = new WatchedPast(StationBuilder.duplex(), folder, "2026-03-02T08:00")) {
      other.runUntil("2026-03-02T08:15", 0.005);
      other.runUntil("2026-03-02T08:19", 0.025);
    }
    ReadReport report = ReadReport.of(folder);
    String peak = report.row("Peak inflow").get(1);
    assertTrue(peak.startsWith("≈") && number(peak) > 15, peak);
    assertEquals(number(peak), number(report.section("Day by day").row("2026-03-02").get(2)));
  }

  private static Command task(String title, long starts) {
    return new Command.AddTask(title, "P1", new Interval(0, starts, 0), OptionalLong.empty(), true);
  }

  @Test
  void whatRetentionHasRemovedIsSaid() throws Exception {
    Path folder = home.resolve("short");
    StationBuilder draft =
        StationBuilder.duplex().set("history.keep", "1 d").set("history.detail", "1 d");
    try (WatchedPast other = new WatchedPast(draft, folder, "2026-03-02T18:00")) {
      other.runUntil("2026-03-03T20:00", 0.002);
      other.restartAt("2026-03-03T20:01");
      other.runUntil("2026-03-03T20:05", 0.002);
      History history = Objects.requireNonNull(other.station.served.history());
      ServedStationBench.soon().until(() -> history.trendsRemovedUntil().isPresent());
    }
    ReadReport report = ReadReport.of(folder, "--from", "2026-03-01", "--to", "2026-03-03");
    report.says("Retention has removed the trends before 2026-03-02 19:00:00 EST");
    ReadReport days = report.lacks("had not begun").section("Day by day");
    assertEquals("not kept", days.row("2026-03-01").get(7));
    assertEquals("not known", days.row("2026-03-02").get(7));
  }

  @Test
  void aStationOnFloatsDoesNotClaimThatItNeverOverflowed() throws Exception {
    Path folder = home.resolve("floats");
    StationBuilder draft = new StationBuilder().pumps(2).floatTree();
    try (WatchedPast other = new WatchedPast(draft, folder, "2026-03-02T08:00")) {
      other.runUntil("2026-03-02T09:00", 0.08);
    }
    ReadReport report = ReadReport.of(folder).says("overflows are not measured");
    assertEquals("not known", report.lacks("no overflow").row("Peak inflow").get(1));
  }

  @Test
  void badInputIsNamedAndLeavesTheOldFile() throws Exception {
    Path file =
        Files.writeString(Files.createDirectory(home.resolve("out")).resolve("r.html"), "old");
    Map<List<String>, String> mistakes =
        Map.of(
            List.of("" + data, "-o", "" + file, "--from", "01/02/2026"), "either of two days",
            List.of("" + data, "-o", "" + file, "--from", "2026-04", "--to", "2026-03"),
                "before --to",
            List.of("" + data, "-o", "" + file, "--from", "9000"), "has not begun",
            List.of(home + "/none", "-o", "" + file), "there is no folder",
            List.of("" + home, "-o", "" + file), "There is no history",
            List.of("" + data, "-o", home + "/none/r.html"), "cannot be written",
            List.of("" + data, "-o", "" + home), "is a folder",
            List.of("" + data, "-o", data + "/history.db"), "must end in .html");
    mistakes.forEach(
        (flags, words) -> {
          Cli done =
              Cli.run(
                  Stream.concat(Stream.of("report", "--data-dir"), flags.stream())
                      .toArray(String[]::new));
          assertEquals(2, done.status(), words);
          assertTrue(done.err().contains(words), done.err());
        });
    assertEquals("old", Files.readString(file));

    assertEquals(0, Cli.run("report", "--data-dir", "" + data, "--output", "" + file).status());
    assertTrue(Files.readString(file).endsWith("</html>\n"));
    try (Stream<Path> files = Files.list(file.getParent())) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aViewerReadsPrintsAndSavesItOnAPhone() throws Exception {
    try (WebClient web = new WebClient(truth.station.served, true, List.of());
        Browser browser = new Browser()) {
      new ReadReport(web.get(null, "/api/v1/report").text()).says("2 overflows").lacks("sam");
      browser.resize(390, 844);
      browser.open(web.service.address() + "/#/report");
      browser.awaitText(".view-report", "made without a login");
      browser.press("Log in");
      browser.logIn("viewer", ServedStationBench.PASSWORD);

      browser.awaitText(".report-sheet", "2026-03-01 to 2026-03-12, so far: 2 overflows");
      browser.awaitText(".report-sheet", NOTE);
      assertEquals(
          true, browser.script("return document.documentElement.scrollWidth <= innerWidth"));
      browser.press("Last month");
      browser.awaitText(".report-sheet", "February 2026: no record");
      browser.driver.navigate().back();
      browser.awaitText(".report-sheet", "2 overflows");

      browser.driver.executeCdpCommand(
          "Browser.setDownloadBehavior",
          Map.of("behavior", "allow", "downloadPath", home.toString()));
      browser.press("Save");
      Path file = home.resolve("trial-report-2026-03-01-to-2026-03-12.html");
      ServedStationBench.soon()
          .until(() -> Files.exists(file) && Files.readString(file).endsWith("</html>\n"));

      browser.open(Objects.requireNonNull(browser.find("form a.button").getDomProperty("href")));
      browser.awaitText(".signatures", "Operator in charge");
      assertEquals("2px", browser.find(".verdict").getCssValue("border-top-width"));
      assertEquals(List.of(), browser.errors());
    }
  }
}
