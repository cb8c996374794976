package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.recorder.IncidentBench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.incident.RecordFrame;
import dev.wetwell.historian.replay.Replay;
import dev.wetwell.hydraulics.plant.InjectedFault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which scans go into which record, and the limits. */
class RecordingTest {
  @TempDir Path folder;
  private IncidentBench bench;

  @BeforeEach
  void build() throws Exception {
    bench = IncidentBench.duplex();
  }

  @Test
  void aRecordIsOnDiskAtTheAlarmAndGrowsToTenMinutesEachSide() throws Exception {
    bench.recordTo(folder);
    bench.inflowM3s = 0.01;
    bench.run(30 * MINUTE_MS);
    assertEquals(List.of(), IncidentFolder.records(folder));

    bench.trip(0);
    Replayed early = Replayed.only(folder);
    assertEquals("P1_fault", early.header().alarm());
    assertTrue(early.subjects("alarm").contains("P1_fault"));
    assertEquals(RecordEnding.UNFINISHED, early.verdict().ending());
    assertEquals(10.5, early.verdict().durationMs() / 60_000.0, 0.6);

    bench.run(MINUTE_MS);
    assertEquals(
        60.0, (double) (Replayed.only(folder).verdict().scans() - early.verdict().scans()), 3);
    bench.run(30 * MINUTE_MS);
    Replay.Verdict whole = Replayed.only(folder).verdict();
    assertEquals(RecordEnding.OVER, whole.ending());
    assertEquals(10, (whole.durationMs() - early.verdict().durationMs()) / 60_000.0, 0.1);
  }

  @Test
  void overlappingAlarmsShareARecordWhichLastsAsLongAsTheHighWater() throws Exception {
    bench.recordTo(folder);
    bench.trip(0);
    bench.run(5 * MINUTE_MS);
    bench.inflowM3s = 0.1;
    bench.run(30 * MINUTE_MS);
    bench.inflowM3s = 0;
    bench.run(30 * MINUTE_MS);
    Replayed record = Replayed.only(folder);
    assertTrue(record.subjects("clear").containsAll(List.of("P1_fault", "high_level", "overflow")));
    assertEquals(RecordEnding.OVER, record.verdict().ending());
  }

  @Test
  void aShelvedAlarmIsRecordedToo() throws Exception {
    bench.recordTo(folder);
    bench.command(new Command.Shelve("P1_fault", 30 * MINUTE_MS));
    bench.run(1000);
    bench.trip(0);
    Replayed record = Replayed.only(folder);
    assertFalse(record.subjects("alarm").contains("P1_fault"));
    assertEquals(List.of("P1_fault"), record.subjects("active"));
  }

  @Test
  void highWaterFromBeforeARestartIsRecordedOnceTheControllerHasStayedUp() throws Exception {
    bench.inflowM3s = 0.1;
    bench.run(20 * MINUTE_MS);
    bench.recordTo(folder);
    bench.run(50_000);
    assertEquals(List.of(), IncidentFolder.records(folder));
    bench.run(15_000);
    assertTrue(Replayed.only(folder).verdict().durationMs() >= 59_000);
  }

  @Test
  void aLostScanEndsTheRecordAndAnotherTakesTheIncidentUp() throws Exception {
    Recording recording = bench.recording(folder);
    bench.loop.follow(
        scan -> {
          if (scan.number() != 100) {
            recording.add(scan);
          }
        });
    bench.trip(0);
    bench.run(15 * MINUTE_MS);
    List<Replayed> records = Replayed.all(folder);
    assertEquals(
        List.of(RecordEnding.SCANS_LOST, RecordEnding.OVER),
        records.stream().map(record -> record.verdict().ending()).toList());
    assertEquals(99, records.get(0).verdict().scans());
    assertEquals(101, records.get(1).lines().get(0).scan());
  }

  @Test
  void anAlarmThatFlapsAllDayKeepsToTheAllowanceAndLeavesRoomForAnother() throws Exception {
    List<RecordChunk> parts = new ArrayList<>();
    bench.loop.follow(new Recording(bench.source, parts::add, () -> true)::add);
    bench.stepMs = 15_000;
    while (bench.nowMs() < 24 * 60 * MINUTE_MS) {
      bench.suffer(InjectedFault.Kind.FAULT, 0, 0, 50_000);
      bench.run(2 * MINUTE_MS);
      bench.command(new Command.Reset(null));
      bench.run(MINUTE_MS);
    }
    long cost =
        parts.stream().mapToLong(part -> part.bytes().length + (part.sync() ? 16_384 : 0)).sum();
    assertTrue(cost > 15_000_000 && cost <= 25_000_000, "it cost " + cost);

    while (parts.get(parts.size() - 1).bytes()[0] != RecordFrame.ENDING) {
      bench.suffer(InjectedFault.Kind.FAULT, 0, 0, 50_000);
      bench.run(MINUTE_MS);
      bench.command(new Command.Reset(null));
      bench.run(MINUTE_MS);
    }
    parts.clear();
    bench.suffer(InjectedFault.Kind.FAULT, 1, 0, MINUTE_MS);
    bench.run(MINUTE_MS);
    assertEquals("P2_fault", parts.get(0).begins().alarm());
  }

  @Test
  void aFloodOfTextFillsNeitherMemoryNorOneRecord() throws Exception {
    List<RecordChunk> parts = new ArrayList<>();
    bench.loop.follow(new Recording(bench.source, parts::add, () -> true)::add);
    Random random = new Random(1);
    bench.stepMs = 100;
    for (int scan = 0; scan < 300; scan++) {
      if (scan == 100) {
        bench.trip(0);
      }
      byte[] noise = new byte[20_000];
      random.nextBytes(noise);
      bench.loop.note(
          new Note(
              "station", Event.Kind.CONTROLLER, Base64.getEncoder().encodeToString(noise), null));
      bench.run(100);
    }
    int before = parts.get(0).bytes().length;
    assertTrue(
        before > PreTriggerBuffer.MAX_BYTES / 2 && before <= PreTriggerBuffer.MAX_BYTES,
        "kept " + before);
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    parts.forEach(part -> record.writeBytes(part.bytes()));
    assertTrue(record.size() <= IncidentRecord.LARGEST_RECORD);
    Replay.Verdict verdict = Replayed.of(record.toByteArray()).verdict();
    assertEquals(RecordEnding.FULL, verdict.ending());
    assertTrue(verdict.isIdentical());
  }

  @Test
  void theOldestGoFirstWhateverTheClockSaysAndOtherFilesStay() throws Exception {
    Files.writeString(folder.resolve("000001-later-release.incident"), "wetwell incident 2\n");
    Files.writeString(folder.resolve("notes.txt"), "mine");
    for (int number = 2; number <= 205; number++) {
      Files.writeString(folder.resolve(number + "-" + (3000 - number) + ".incident"), "");
    }
    bench.wallStartMs = 0;
    bench.recordTo(folder);
    bench.trip(0);
    List<String> names = names();
    assertEquals(List.of("000001-later-release.incident", "7-2993.incident"), names.subList(0, 2));
    assertTrue(names.get(200).matches("000206-19700101T\\d{6}Z-P1_fault.incident"), names.get(200));
    assertTrue(Files.exists(folder.resolve("notes.txt")));
  }

  @Test
  void theFolderKeepsToItsSize() throws Exception {
    for (int number = 1; number <= 20; number++) {
      try (RandomAccessFile file =
          new RandomAccessFile(folder.resolve(number + "-a.incident").toFile(), "rw")) {
        file.setLength(IncidentRecord.LARGEST_RECORD);
      }
    }
    bench.recordTo(folder);
    bench.trip(0);
    assertEquals(16, names().size());
    assertEquals("6-a.incident", names().get(0));
  }

  @Test
  void aRecordThatIsDeletedMidwayIsNotWrittenAgainHeadless() throws Exception {
    bench.recordTo(folder);
    bench.trip(0);
    Files.delete(IncidentFolder.records(folder).get(0));
    bench.run(15 * MINUTE_MS);
    assertEquals(List.of(), names());
    bench.trip(1);
    assertEquals("P2_fault", Replayed.only(folder).header().alarm());
  }

  private List<String> names() throws IOException {
    return IncidentFolder.records(folder).stream()
        .map(file -> file.getFileName().toString())
        .toList();
  }
}
