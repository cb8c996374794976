package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.recorder.IncidentBench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.Command;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.RecordEnding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FloatTestReplayTest {
  @Test
  void aRecordThatBeginsDuringAFloatTestReplaysAlike(@TempDir Path folder) throws Exception {
    IncidentBench bench =
        new IncidentBench("duplex.yaml", text -> text.replace("at: 3.6 m", "at: 3.1 m"), 1.5);
    bench.inflowM3s = 0.008;
    bench.run(MINUTE_MS);
    bench.command(new Command.TestFloats());
    bench.run(MINUTE_MS);
    Recording recording = bench.recordTo(folder);
    bench.run(MINUTE_MS);
    bench.trip(0);
    recording.breakOff(RecordEnding.STOPPED);

    Replayed replayed = Replayed.of(Files.readAllBytes(IncidentFolder.records(folder).get(0)));
    assertEquals(List.of("station"), replayed.subjects("test"));
    assertTrue(replayed.verdict().isIdentical(), replayed.verdict().toString());
  }
}
