package dev.wetwell.historian.history;

import static dev.wetwell.historian.history.table.RecordClock.DAY_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.history.HistorySettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.TestPoints;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.sampling.PendingRecord;
import dev.wetwell.historian.history.table.HistoryWriter;
import dev.wetwell.historian.history.table.Retention;
import dev.wetwell.historian.history.table.Trend;
import dev.wetwell.historian.sqlite.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
  private static final long FIRST_MS = Instant.parse("2026-03-01T00:00:00Z").toEpochMilli();
  private static final long YEAR_MS = 365 * DAY_MS;
  private static final DiskSpace.Space ROOMY = new DiskSpace.Space(1L << 34, 1L << 33);

  @TempDir Path root;
  private HistoryStore store;
  private History history;
  private DiskSpace.Space space = ROOMY;
  private long serial;
  private int day;

  @AfterEach
  void stop() {
    store.close();
  }

  @Test
  void oldSamplesAreThinnedToTheirPeaksAndOlderRecordsGo() throws Exception {
    open(new HistorySettings(6 * DAY_MS, 2 * DAY_MS, 1L << 30));
    record(10, 1);

    List<History.Sample> thinned = history.samples("wave", at(5), at(6), 10_000, false);
    assertTrue(thinned.size() >= 2 * 96 && thinned.size() <= 3 * 96, thinned.size() + " samples");
    assertTrue(
        thinned.stream().anyMatch(sample -> Double.valueOf(105).equals(sample.value().value())));
    assertEquals(105, history.spans("wave", at(5), at(6), 1).get(0).most());
    assertEquals(1440, history.samples("wave", at(8), at(9), 10_000, false).size());
    assertEquals(List.of(), history.samples("wave", Instant.MIN, at(3), 10_000, false));
    assertEquals(7, history.spans("steady", Instant.MIN, Instant.MAX, 1).get(0).mean());
    assertEquals(
        List.of(4L, 5L, 6L, 7L, 8L, 9L, 10L),
        history.events(JournalQuery.between(Instant.MIN, Instant.MAX)).stream()
            .map(JournalEntry::sequence)
            .toList());
  }

  @Test
  void theFileKeepsToItsSizeAndNumbersGoOn() throws Exception {
    open(new HistorySettings(YEAR_MS, YEAR_MS, 1_500_000));
    record(16, 1000);
    long bytes = store.read(List.of(), Retention::fileBytes);
    assertTrue(bytes <= 1_500_000, bytes + " bytes");
    List<JournalEntry> kept = history.events(JournalQuery.between(Instant.MIN, Instant.MAX));
    assertEquals(
        LongStream.rangeClosed(16_001 - kept.size(), 16_000).boxed().toList(),
        kept.stream().map(JournalEntry::sequence).toList());
    assertFalse(kept.isEmpty() || history.spans("wave", at(0), at(1), 1).isEmpty());
  }

  @Test
  void theLogbookOutlastsTheEventsAroundItByAgeAndBySize() throws Exception {
    open(new HistorySettings(6 * DAY_MS, 2 * DAY_MS, 800_000));
    List<Event.Kind> kinds = List.of(Event.Kind.NOTE, Event.Kind.SERVICE, Event.Kind.TEST);
    for (Event.Kind kind : kinds) {
      store.write(List.of(pending(day * DAY_MS, event(kind, "kept"))), null);
      record(1, 1100);
    }
    record(7, 1100);

    List<JournalEntry> early = history.events(JournalQuery.between(at(0), at(3)));
    assertEquals(
        List.of("note", "service", "test"), early.stream().map(JournalEntry::kind).toList());
    assertTrue(store.read(List.of(), Retention::fileBytes) <= 800_000);
  }

  @Test
  void aLogbookThatWouldFillTheFileLosesItsOldestEntries() throws Exception {
    open(new HistorySettings(YEAR_MS, YEAR_MS, 800_000));
    store.write(
        IntStream.range(0, 1000)
            .mapToObj(each -> pending(0, event(Event.Kind.NOTE, each + "x".repeat(900))))
            .toList(),
        null);
    record(1, 0);

    List<JournalEntry> kept = history.events(JournalQuery.between(Instant.MIN, Instant.MAX));
    assertEquals(1000, kept.get(kept.size() - 1).sequence());
    assertTrue(kept.size() >= 150, kept.size() + " entries");
    assertTrue(store.read(List.of(), Retention::fileBytes) <= 800_000);
  }

  @Test
  void aLoweredLimitGivesSpaceBack() throws Exception {
    open(new HistorySettings(YEAR_MS, YEAR_MS, 1L << 30));
    record(10, 1000);
    store.close();
    assertTrue(Files.size(root.resolve("history.db")) > 1_500_000);
    open(new HistorySettings(YEAR_MS, YEAR_MS, 800_000));
    record(1, 1);
    store.close();
    assertTrue(Files.size(root.resolve("history.db")) <= 800_000);
  }

  @Test
  void onANearlyFullDiskTheFileReusesItsOwnSpace() throws Exception {
    open(new HistorySettings(YEAR_MS, YEAR_MS, 1L << 30));
    record(1, 1);
    grow(12_000);
    long bytes = store.read(List.of(), Retention::fileBytes);
    space = new DiskSpace.Space(1L << 34, 20 << 20);
    record(1, 0);
    grow(1000);
    record(1, 0);
    long growth = store.read(List.of(), Retention::fileBytes) - bytes;
    assertTrue(growth < 100_000, growth + " bytes");
  }

  private void grow(int kilobytes) throws IOException {
    store.write(
        IntStream.range(0, kilobytes)
            .mapToObj(each -> pending(day * DAY_MS, event("x".repeat(900))))
            .toList(),
        null);
  }

  private void open(HistorySettings settings) {
    List<Point> points =
        Stream.of("wave", "steady")
            .map(id -> TestPoints.of(id, Point.Type.NUMBER, "m", "", snapshot -> Trend.UNKNOWN))
            .toList();
    HistoryWriter.Run run = new HistoryWriter.Run(day + 1, points, ZoneOffset.UTC);
    store = new HistoryStore(new DataFolder(root), settings, () -> space, run, Assertions::fail);
    history =
        new HistoryQueries(true) {
          @Override
          <T> T read(Sql.Work<T> work) throws IOException {
            return store.read(List.of(), work);
          }
        };
  }

  /** A sample each minute, with one spike a day. */
  private void record(int days, int eventsADay) throws IOException {
    for (int last = day + days; day < last; day++) {
      List<PendingRecord> records = new ArrayList<>();
      if (day == 0) {
        records.add(pending(0, change(1, 7)));
      }
      for (int minute = 0; minute < 1440; minute++) {
        long ms = day * DAY_MS + minute * 60_000L + 1;
        records.add(pending(ms, change(0, minute == 700 ? 100 + day : Math.sin(minute))));
        if (minute < eventsADay) {
          records.add(pending(ms, event("x".repeat(100))));
        }
      }
      store.write(records, null);
      for (int steps = 0; store.tidy(); steps++) {
        assertTrue(steps < 100, "tidying never ends");
      }
    }
  }

  private PendingRecord pending(long ms, PendingRecord.Content content) {
    return new PendingRecord(++serial, FIRST_MS + ms, ms, content);
  }

  private static PendingRecord.Content event(String text) {
    return event(Event.Kind.START, text);
  }

  private static PendingRecord.Content event(Event.Kind kind, String text) {
    return new PendingRecord.Happened(new Event(0, "P1", kind, text), null);
  }

  private static PendingRecord.Content change(int place, double value) {
    return new PendingRecord.Changed(
        List.of(new PendingRecord.Change(place, new PointValue(value, Quality.GOOD))));
  }

  private static Instant at(int day) {
    return Instant.ofEpochMilli(FIRST_MS + day * DAY_MS);
  }
}
