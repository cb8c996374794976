package dev.wetwell.historian.recorder;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordHeader;
import dev.wetwell.historian.replay.Replay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A record, replayed. */
record Replayed(RecordHeader header, List<Replay.Line> lines, Replay.Verdict verdict) {

  static Replayed of(byte[] bytes) throws IOException {
    IncidentRecord record = IncidentRecord.open("record", bytes);
    List<Replay.Line> lines = new ArrayList<>();
    Replay.Verdict verdict = Replay.of(record, lines::add);
    return new Replayed(record.header(), lines, verdict);
  }

  /** Every record in the folder, each of which must be identical to its live run. */
  static List<Replayed> all(Path folder) throws IOException {
    List<Replayed> all = new ArrayList<>();
    for (Path file : IncidentFolder.records(folder)) {
      Replayed replayed = of(Files.readAllBytes(file));
      assertEquals(List.of(), replayed.verdict().differences());
      assertEquals(null, replayed.verdict().damage());
      all.add(replayed);
    }
    return all;
  }

  static Replayed only(Path folder) throws IOException {
    List<Replayed> all = all(folder);
    assertEquals(1, all.size());
    return all.get(0);
  }

  List<String> subjects(String kind) {
    return lines.stream()
        .filter(line -> line.kind().equals(kind))
        .map(Replay.Line::subject)
        .toList();
  }
}
