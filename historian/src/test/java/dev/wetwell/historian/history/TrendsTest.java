package dev.wetwell.historian.history;

import static dev.wetwell.historian.history.RecordedStation.MORNING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.History.Sample;
import dev.wetwell.controller.history.History.Span;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.table.Trend;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrendsTest {
  private static final String LEVEL = "well/level";

  @TempDir Path root;
  private RecordedStation station;

  @BeforeEach
  void build() throws Exception {
    station = new RecordedStation(root.resolve("data"));
  }

  @AfterEach
  void stop() {
    station.close();
  }

  @Test
  void everyTrendBeginsWithASampleAndNoReasonHasOne() throws Exception {
    station.start().scan();
    List<String> points = station.history().series().stream().map(History.Series::point).toList();
    assertTrue(points.containsAll(List.of(LEVEL, "pumps/P1/mode", "pumps/P1/starts")));
    assertFalse(points.contains("pumps/P1/reason") || points.contains("station/name"));
    for (Point point : station.loop.points()) {
      if (points.contains(point.id())) {
        assertEquals(
            List.of(new Sample(station.wallTime(), point.read(station.loop.snapshot()))),
            station.samples(point.id()));
      }
    }
  }

  @Test
  void theTrendStaysWithinItsDeadbandWithFewSamples() throws Exception {
    station.start();
    Map<Instant, Double> truth = new TreeMap<>();
    for (int count = 0; count < 1200; count++) {
      station.scan();
      truth.put(station.wallTime(), station.state().level().level().elevationM());
    }
    NavigableMap<Instant, Sample> samples = new TreeMap<>();
    station.samples(LEVEL).forEach(sample -> samples.put(sample.time(), sample));
    assertTrue(samples.size() < 250, samples.size() + " samples");
    truth.forEach(
        (time, levelM) ->
            assertEquals(levelM, number(samples.floorEntry(time).getValue()), 0.0201));
  }

  @Test
  void aSteadyValueIsNoGapAndAStopIsOne() throws Exception {
    station.inflowM3s = 0;
    station.scanMs = 5000;
    station.start().run(Duration.ofHours(1)).close();
    station.setClock(Duration.ofHours(2));
    station.start().run(Duration.ofHours(1));
    for (int most : List.of(16, 240)) {
      List<Span> spans = station.history().spans(LEVEL, MORNING, MORNING.plusSeconds(14_400), most);
      assertEquals(most / 2.0, spans.size(), 2);
      assertEquals(1.0, spans.get(spans.size() - 1).mean(), 0.001);
    }
    assertEquals(Trend.UNKNOWN, levelAt(station.history(), 7200));
    assertEquals(Quality.GOOD, levelAt(station.history(), 3500).quality());
  }

  @Test
  void aKillIsAGapFromTheLastCommit() throws Exception {
    station.start().run(Duration.ofMinutes(10)).flush();
    station.history().series();
    DataFolder killed = station.copyOfFiles(root.resolve("killed"));
    HistoryFile file = HistoryFile.openToRead(killed);
    assertEquals(Quality.GOOD, levelAt(file, 600).quality());
    assertEquals(Trend.UNKNOWN, levelAt(file, 601));
    try (RecordedStation again = new RecordedStation(killed.root())) {
      again.setClock(Duration.ofHours(1));
      again.start().run(Duration.ofMinutes(1));
      assertEquals(Trend.UNKNOWN, levelAt(again.history(), 601));
      assertEquals(Quality.GOOD, levelAt(again.history(), 3650).quality());
    }
  }

  @Test
  void spansOfAnyWidthAgreeWithTheSamples() throws Exception {
    station.scanMs = 4000;
    station.start();
    for (int hour = 0; hour < 14; hour++) {
      station.inflowM3s = hour == 5 ? 0.05 : hour % 3 * 0.004;
      station.run(Duration.ofMinutes(61)).flush();
    }
    station.run(Duration.ofMinutes(7));
    Instant from = MORNING.plusSeconds(1234);
    for (String point : List.of(LEVEL, "pumps/P1/running")) {
      List<Sample> samples = station.samples(point);
      for (int most : List.of(1, 2, 5, 50, 700)) {
        List<Span> spans = station.history().spans(point, from, Instant.MAX, most);
        assertTrue(spans.size() <= most && spans.size() >= most / 3, spans.size() + " of " + most);
        assertEquals(from, spans.get(0).from());
        assertEquals(station.wallTime().plusMillis(1), spans.get(spans.size() - 1).to());
        spans.forEach(span -> assertSpansTheSamples(span, samples));
      }
    }
  }

  @Test
  void aChangeOfUnitsConvertsThePast() throws Exception {
    station.inflowM3s = 0;
    station.start().run(Duration.ofMinutes(1)).close();
    station.edit("units: si", "units: us").start().run(Duration.ofMinutes(1));
    assertTrue(
        station.history().series().contains(new History.Series(LEVEL, Point.Type.NUMBER, "ft")));
    List<Sample> known =
        station.samples(LEVEL).stream().filter(sample -> sample.value().value() != null).toList();
    assertEquals(2, known.size());
    known.forEach(sample -> assertEquals(1 / 0.3048, number(sample), 1e-5));
    assertEquals(
        1 / 0.3048,
        station.history().spans(LEVEL, Instant.MIN, Instant.MAX, 1).get(0).least(),
        1e-5);
  }

  @Test
  void aChangeOfTheVolumeUnitConvertsThePast() throws Exception {
    station.start().run(Duration.ofMinutes(30)).close();
    double cubicMetres = lastPumped();
    assertTrue(cubicMetres > 1, "nothing was pumped");
    Instant before = Instant.MIN;
    for (Sample sample : station.samples("well/pumped")) {
      before = sample.value().value() == null ? before : sample.time().plusMillis(1);
    }

    station
        .edit("units: si", "units: si\n  volume_unit: gallons")
        .start()
        .run(Duration.ofMinutes(1));

    History history = station.history();
    assertTrue(
        history.series().contains(new History.Series("well/pumped", Point.Type.NUMBER, "gal")));
    assertEquals(
        cubicMetres * 264.172, number(history.sampleBefore("well/pumped", before).get()), 0.1);
    assertTrue(lastPumped() >= cubicMetres * 264.17);
  }

  private double lastPumped() throws Exception {
    List<Sample> known =
        station.samples("well/pumped").stream()
            .filter(sample -> sample.value().value() != null)
            .toList();
    return number(known.get(known.size() - 1));
  }

  @Test
  void aClockSetBackOverwritesNothingAndIsCaughtUpWith() throws Exception {
    station.start().run(Duration.ofMinutes(20));
    List<Sample> before = station.samples(LEVEL);
    station.setClock(Duration.ofMinutes(-10));
    station.run(Duration.ofMinutes(25));
    List<Sample> after = station.samples(LEVEL);
    assertEquals(before, after.subList(0, before.size()));
    assertEquals(after.size(), after.stream().map(Sample::time).distinct().count());
    Instant last = after.get(after.size() - 1).time();
    assertTrue(
        !last.isAfter(station.wallTime()) && last.isAfter(station.wallTime().minusSeconds(60)));
  }

  @Test
  void aVisitToTheFarFutureNeitherAgesNorHoldsTheRecord() throws Exception {
    station.start().run(Duration.ofMinutes(20)).flush();
    List<Sample> before = station.samples(LEVEL);
    station.setClock(Duration.ofDays(20_000));
    station.run(Duration.ofMinutes(70)).flush();
    station.run(Duration.ofMinutes(1)).flush();
    station.setClock(Duration.ofDays(-20_000));
    station.run(Duration.ofMinutes(10));
    assertEquals(before, station.samples(LEVEL).subList(0, before.size()));
    assertEquals(1, station.journal().get(0).sequence());
    assertEquals(Trend.UNKNOWN, levelAt(station.history(), 3000));
    Sample now =
        station.history().sampleBefore(LEVEL, station.wallTime().plusMillis(1)).orElseThrow();
    assertEquals(station.state().level().level().elevationM(), number(now), 0.0201);
  }

  private static void assertSpansTheSamples(Span span, List<Sample> samples) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    double sum = 0;
    for (int index = 0; index < samples.size(); index++) {
      long from = Math.max(samples.get(index).time().toEpochMilli(), span.from().toEpochMilli());
      long next =
          index + 1 < samples.size()
              ? samples.get(index + 1).time().toEpochMilli()
              : Long.MAX_VALUE;
      long to = Math.min(next, span.to().toEpochMilli());
      if (from < to) {
        values.accept(number(samples.get(index)));
        sum += number(samples.get(index)) * (to - from);
      }
    }
    assertEquals(values.getMin(), span.least());
    assertEquals(values.getMax(), span.most());
    assertEquals(sum / Duration.between(span.from(), span.to()).toMillis(), span.mean(), 1e-9);
  }

  private static PointValue levelAt(History history, long seconds) throws Exception {
    return history.sampleBefore(LEVEL, MORNING.plusSeconds(seconds)).orElseThrow().value();
  }

  private static double number(Sample sample) {
    Object value = Objects.requireNonNull(sample.value().value());
    return value instanceof Boolean flag ? (flag ? 1 : 0) : (Double) value;
  }
}
