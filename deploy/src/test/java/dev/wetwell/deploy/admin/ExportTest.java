package dev.wetwell.deploy.admin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.deploy.Main;
import dev.wetwell.deploy.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  @TempDir Path temp;
  private Path data;

  @BeforeEach
  void places() {
    data = temp.resolve("data");
  }

  @Test
  void eventsBeyondOnePageComeOnceEachBesideARunningController() throws Exception {
    try (FiledStation station = new FiledStation(temp, data, "si", "own")) {
      station.command("=1+1, \"quoted\"\nnext", "@operator");
      for (int batch = 0; batch < 3; batch++) {
        station.scan(Collections.nCopies(3400, new Event(0, "P2", Event.Kind.RETRY, "again")));
        station.flush();
      }
      List<CSVRecord> rows = rows("events");

      assertEquals(
          station.events.size(), rows.stream().map(row -> row.get("sequence")).distinct().count());
      assertEquals(station.events.size(), rows.size());
      assertEquals(
          List.of(
              "2026-01-31T23:50:00.000-05:00",
              "1",
              "good",
              "P1",
              "command",
              "'=1+1, \"quoted\"\nnext",
              "'@operator",
              "panel",
              "carried out"),
          rows.get(0).toList());
    }
  }

  @Test
  void aClosedPipeEndsItAtOnce() throws Exception {
    try (FiledStation station = new FiledStation(temp, data, "si", "own")) {
      station.scan(Collections.nCopies(2000, new Event(0, "P2", Event.Kind.RETRY, "again")));
    }
    AtomicInteger writes = new AtomicInteger();
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            writes.incrementAndGet();
            throw new IOException("Broken pipe");
          }
        };
    StringWriter err = new StringWriter();
    PrintWriter out =
        new PrintWriter(
            new PrintStream(closed, false, StandardCharsets.UTF_8), true, StandardCharsets.UTF_8);

    assertEquals(
        2, Main.run(out, new PrintWriter(err), "export", "events", "--data-dir", data.toString()));

    assertTrue(err.toString().contains("cut short"), err.toString());
    assertEquals(1, writes.get());
  }

  @Test
  void trendsKeepQualityAndStartWithWhatStood() throws Exception {
    recordTrends();
    assertEquals(
        """
        time,well/level (m),well/level quality,well/inflow (L/s),well/inflow quality,pumps/P1/mode,pumps/P1/mode quality
        2026-01-31T23:52:00.000-05:00,-1.5,good,10,good,'=auto,good
        2026-01-31T23:55:00.000-05:00,,bad,10,good,'=auto,good
        """,
        export(
                "trends",
                "--point",
                "well/level",
                "well/inflow",
                "--point",
                "pumps/P1/mode",
                "--from",
                "2026-01-31 23:52",
                "--to",
                "2026-01-31")
            .out());
    assertEquals(
        """
        time,well/level (m),quality
        2026-02-01T00:00:00.000-05:00,2,uncertain
        2026-02-01T00:05:00.000-05:00,3,good
        """,
        export(
                "trends",
                "--point",
                "Well/Level",
                "--from",
                "1 Feb 2026",
                "--to",
                "2026-02-01 00:10")
            .out());
    assertEquals(List.of(), rows("trends", "--from", "2026-02-02"));
  }

  @Test
  void evenStepsGiveLeastMeanAndMost() throws Exception {
    recordTrends();
    assertEquals(
        """
        time,well/level least (m),well/level mean (m),well/level most (m),quality
        2026-01-31T23:45:00.000-05:00,-1.5,-1.5,-1.5,uncertain
        2026-02-01T00:00:00.000-05:00,2,2.666667,3,uncertain
        2026-02-01T00:15:00.000-05:00,3,3,3,uncertain
        """,
        export("trends", "--point", "well/level", "--step", "15min").out());
    List<CSVRecord> fine =
        rows("trends", "--point", "well/level", "--step", "4 min", "--from", "2026-01-31 23:52");
    assertEquals(
        List.of("-1.5", "", "2", "2.75", "3", "3", "3"), column(fine, "well/level mean (m)"));
    assertEquals(
        List.of("uncertain", "bad", "uncertain", "uncertain", "good", "good", "uncertain"),
        column(fine, "quality"));
    assertEquals(
        List.of("10", "40"), column(rows("trends", "--step", "1 d"), "well/inflow most (L/s)"));
  }

  @Test
  void simulateReadsAnInflowTrend() throws Exception {
    recordTrends();
    String file = temp.resolve("inflow.csv").toString();
    assertEquals(
        0,
        export("trends", "--point", "well/inflow", "--to", "2026-02-01 00:10", "--output", file)
            .status());
    Cli routed = Cli.run("simulate", Cli.example("duplex.yaml"), "--inflow", file, "--json");
    assertEquals(0, routed.status(), routed.err());
    assertEquals(600 * (0.010 + 0.040) / 2, routed.json().get("inflow_m3").getAsDouble(), 0.01);
  }

  @Test
  void totalsAndOverflowsAgreeWithThePlantInTheStationsUnitsAndDays() throws Exception {
    FiledStation station = new FiledStation(temp, data, "us", "own");
    long runS = 0;
    try (station) {
      for (int second = 0; second < 2400; second++) {
        station.run(1, second >= 1200 && second < 1700 ? 0.1 : 0.015);
        runS += station.plant.isRunning(0) ? 1 : 0;
      }
    }
    List<CSVRecord> days = rows("daily");
    assertEquals(List.of("2026-01-31", "2026-02-01"), column(days, "date"));
    assertEquals(
        (double) station.events.stream().filter(event -> event.kind() == Event.Kind.START).count(),
        sum(days, "P1 starts") + sum(days, "P2 starts"));
    assertEquals(runS / 3600.0, sum(days, "P1 run time (h)"), 0.005);
    assertEquals(1, sum(days, "pumped (ft3)") * 0.0283168 / station.plant.pumpedM3(), 0.1);
    assertEquals(List.of("0", "1"), column(days, "overflows"));
    assertEquals(List.of("2026-01-31"), column(rows("daily", "--to", "2026-01-31"), "date"));

    List<CSVRecord> months = rows("monthly");
    assertEquals(List.of("2026-01", "2026-02"), column(months, "month"));
    assertEquals(column(days, "P1 run time (h)"), column(months, "P1 run time (h)"));

    List<CSVRecord> spills = rows("overflows");
    assertEquals(1, spills.size());
    assertEquals(sum(days, "overflow time (h)") * 3600, sum(spills, "duration (s)"), 0.01);
    assertEquals(
        1, sum(spills, "estimated volume (ft3)") * 0.0283168 / station.plant.overflowM3(), 0.15);
  }

  @Test
  void withNoKindAllFiveGoIntoAFolder() throws Exception {
    recordTrends();
    assertEquals(0, export("--output", temp.resolve("report").toString()).status());
    for (String kind : List.of("events", "trends", "daily", "monthly", "overflows")) {
      assertEquals(export(kind).out(), Files.readString(temp.resolve("report/" + kind + ".csv")));
    }
  }

  @Test
  void badInputIsNamedAndWritesNothing() throws Exception {
    recordTrends();
    Path file = temp.resolve("out.csv");
    refused(
        "the nearest is well/level", "trends", "--point", "well/levl", "--output", file.toString());
    assertFalse(Files.exists(file));
    refused("the nearest is events", "event");
    refused("Say what to export");
    refused("are for trends", "daily", "--point", "well/level");
    refused("--to: found \"soon\"", "events", "--to", "soon");
    refused("must come before", "events", "--from", "2026-02-02", "--to", "2026-02-01");
    refused("at least 1 s", "trends", "--step", "0 s");
    refused("is text", "trends", "--step", "1 h", "--point", "pumps/P1/mode");
    refused("must end in .csv", "events", "--output", data.resolve("history.db").toString());
    refused("there is no folder", "events", "--output", temp.resolve("none/out.csv").toString());
    data = temp;
    refused("no history", "events");
  }

  private void recordTrends() throws Exception {
    try (FiledStation station = new FiledStation(temp, data, "si", "own")) {
      station.run(300, 0);
      station.quality = Quality.BAD;
      station.run(300, 0);
      station.quality = Quality.UNCERTAIN;
      station.level = 2;
      station.inflow = 40;
      station.run(300, 0);
      station.quality = Quality.GOOD;
      station.level = 3;
      station.run(700, 0);
    }
  }

  private Cli export(String... args) {
    return Cli.run(
        Stream.concat(Stream.of("export", "--data-dir", data.toString()), Stream.of(args))
            .toArray(String[]::new));
  }

  private void refused(String why, String... args) {
    Cli run = export(args);
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains(why), run.err());
  }

  private List<CSVRecord> rows(String... args) throws IOException {
    Cli run = export(args);
    assertEquals(0, run.status(), run.err());
    return CSVParser.parse(run.out(), CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }

  private static List<String> column(List<CSVRecord> rows, String heading) {
    return rows.stream().map(row -> row.get(heading)).toList();
  }

  private static double sum(List<CSVRecord> rows, String heading) {
    return column(rows, heading).stream().mapToDouble(Double::parseDouble).sum();
  }
}
