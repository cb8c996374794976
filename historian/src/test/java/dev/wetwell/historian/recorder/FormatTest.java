package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.recorder.IncidentBench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.incident.RecordFrame;
import dev.wetwell.historian.replay.Replay;
import dev.wetwell.historian.replay.ReplayText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that are old, new, cut or changed. */
class FormatTest {
  private static final Path SAMPLE = Path.of("src/test/resources/samples/version-1.incident");

  private static byte[] record;

  @BeforeAll
  static void recordAStorm(@TempDir Path folder) throws Exception {
    IncidentBench bench = new IncidentBench("highway.yaml", 20.7);
    Recording recording = bench.recordTo(folder);
    bench.stepMs = 2000;
    bench.inflowM3s = 0.9;
    bench.run(MINUTE_MS);
    bench.trip(0);
    bench.command(new Command.SetMode("P4", Mode.HAND, OptionalLong.of(MINUTE_MS)));
    bench.change("stages/1/start", "20.5 m");
    bench.run(2 * MINUTE_MS);
    recording.breakOff(RecordEnding.STOPPED);
    record = Files.readAllBytes(IncidentFolder.records(folder).get(0));
    if (Boolean.getBoolean("samples.write")) {
      Files.createDirectories(SAMPLE.getParent());
      Files.write(SAMPLE, record);
    }
  }

  /** Later logic may word things otherwise, but must read all of it and switch the same relays. */
  @Test
  void theSampleOfVersion1OpensWhole() throws Exception {
    Replayed sample = Replayed.of(Files.readAllBytes(SAMPLE));
    assertEquals("highway", sample.header().station());
    assertEquals(93, sample.verdict().scans());
    assertEquals(RecordEnding.STOPPED, sample.verdict().ending());
    assertTrue(sample.subjects("alarm").contains("P1_fault"));
    assertEquals(List.of("P4"), sample.subjects("command"));
    assertEquals(List.of("stages/1/start"), sample.subjects("setting"));
    assertTrue(
        Collections.disjoint(sample.subjects("difference"), List.of("station", "logic", "outputs")),
        sample.verdict().toString());
  }

  @Test
  void theSampleOfVersion1ShowsWhatTheStationDidAndDiffersOnlyInWording() throws Exception {
    StringWriter text = new StringWriter();
    Replay.Verdict verdict =
        ReplayText.write(SAMPLE, IncidentRecord.open(SAMPLE), new PrintWriter(text));
    assertFalse(verdict.isIdentical());
    for (String part :
        List.of(
            "P1 retry: back in service after starter fault, retry 1 of 3\n",
            "The timeline is what the station did. This release would decide the same, and only word some of it differently.",
            "DIFFERS in state: internal only: ",
            "DIFFERS in events: wording only: ")) {
      assertTrue(text.toString().contains(part), part + " in " + text);
    }
  }

  @Test
  void aNewerRecordIsRefused() {
    byte[] newer = record.clone();
    newer["wetwell incident ".length()] = '2';
    assertTrue(
        assertThrows(NewerFormat.class, () -> Replayed.of(newer)).getMessage().contains("upgrade"));
  }

  @Test
  void aCutRecordReplaysAsFarAsItGoesAlsoWithZerosAfterIt() throws Exception {
    long scans = 0;
    for (int length = (record.length - 1) % 2999; length < record.length; length += 2999) {
      byte[] cut = Arrays.copyOf(record, length);
      Optional<Replay.Verdict> verdict = verdictIfItBegins(cut);
      assertEquals(verdict, verdictIfItBegins(Arrays.copyOf(cut, length + 4096)));
      assertTrue(verdict.isPresent() || scans == 0);
      if (verdict.isPresent()) {
        assertTrue(verdict.get().isIdentical() && verdict.get().scans() >= scans);
        assertEquals(RecordEnding.UNFINISHED, verdict.get().ending());
        scans = verdict.get().scans();
      }
    }
    assertTrue(scans > 80);
  }

  @Test
  void anyChangedByteIsFound() throws Exception {
    for (int at = 0; at < record.length; at += at < 40 ? 1 : 499) {
      byte[] changed = record.clone();
      changed[at] ^= 0x10;
      IncidentRecord opened;
      try {
        opened = IncidentRecord.open("record", changed);
      } catch (IOException refused) {
        assertTrue(refused.getMessage().contains("damaged"), refused.getMessage());
        continue;
      }
      assertEquals(
          RecordEnding.DAMAGED, opened.read(state -> {}, scan -> {}).ending(), "byte " + at);
    }
  }

  @Test
  void scansThatWereTakenOutOrScrambledAreDamage() throws Exception {
    List<RecordFrame> frames = frames();
    frames.remove(5);
    assertNotNull(replay(frames).verdict().damage());
    frames.set(5, new RecordFrame(RecordFrame.SCANS, new byte[] {-1, -1, 3, 9}));
    assertNotNull(replay(frames).verdict().damage());
  }

  @Test
  void whatAnEarlierReleaseLackedTakesItsValueAtBoot() throws Exception {
    List<RecordFrame> frames = frames();
    int lacked = Replayed.of(record).header().alarms().indexOf("self_test");
    edit(frames, RecordFrame.HEADER, header -> header.getAsJsonArray("alarms").remove(lacked));
    edit(
        frames,
        RecordFrame.STATE,
        state -> {
          state.remove("panel");
          state.getAsJsonObject("alarms").getAsJsonArray("states").remove(lacked);
          state
              .getAsJsonObject("lineup")
              .getAsJsonArray("pumps")
              .forEach(pump -> pump.getAsJsonObject().remove("motor"));
          state.addProperty("sinceRemoved", 1);
        });
    assertEquals(Replayed.of(record).verdict(), replay(frames).verdict());
    assertTrue(replay(frames).verdict().isIdentical());
  }

  @Test
  void otherDecisionsAreLocatedAndTheRecordedTimelineIsStillWhole() throws Exception {
    Replayed other = withStation("{start: 21.0 m,", "{start: 21.3 m,");
    assertFalse(other.verdict().isIdentical());
    assertTrue(
        other.subjects("difference").containsAll(List.of("outputs", "events", "reasons", "state")));
    Replay.Line outputs =
        other.verdict().differences().stream()
            .filter(line -> line.subject().equals("outputs"))
            .findFirst()
            .orElseThrow();
    // When its Hand ran out, P4 ran on for the third stage, which now starts higher.
    assertEquals("P4 run was 1.0, and is now 0.0", outputs.text());
    assertTrue(
        other.lines().stream()
            .anyMatch(line -> line.scan() == outputs.scan() && line.kind().equals("mode")));

    Replayed refused = withStation("version: 1", "version: 7");
    assertEquals(List.of("station"), refused.subjects("difference"));
    for (Replayed each : List.of(other, refused)) {
      assertEquals(
          Replayed.of(record).lines(),
          each.lines().stream().filter(line -> !line.kind().equals("difference")).toList());
    }
  }

  private static Replayed withStation(String from, String to) throws IOException {
    List<RecordFrame> frames = frames();
    edit(
        frames,
        RecordFrame.HEADER,
        header -> {
          JsonObject source = header.getAsJsonObject("source");
          source.addProperty("text", source.get("text").getAsString().replace(from, to));
        });
    return replay(frames);
  }

  private static Optional<Replay.Verdict> verdictIfItBegins(byte[] bytes) {
    try {
      return Optional.of(Replayed.of(bytes).verdict()).filter(verdict -> verdict.scans() > 0);
    } catch (IOException refused) {
      return Optional.empty();
    }
  }

  private static List<RecordFrame> frames() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(record).position(IncidentRecord.firstLine().length);
    List<RecordFrame> frames = new ArrayList<>();
    while (bytes.hasRemaining()) {
      frames.add(RecordFrame.read(bytes));
    }
    return frames;
  }

  private static void edit(List<RecordFrame> frames, byte kind, Consumer<JsonObject> change) {
    frames.replaceAll(
        frame -> {
          if (frame.kind() != kind) {
            return frame;
          }
          JsonObject json = frame.json(JsonObject.class);
          change.accept(json);
          return new RecordFrame(kind, json.toString().getBytes(StandardCharsets.UTF_8));
        });
  }

  private static Replayed replay(List<RecordFrame> frames) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(IncidentRecord.firstLine());
    frames.forEach(frame -> bytes.writeBytes(frame.sealed()));
    return Replayed.of(bytes.toByteArray());
  }
}
