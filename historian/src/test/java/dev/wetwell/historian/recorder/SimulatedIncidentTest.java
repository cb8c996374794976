package dev.wetwell.historian.recorder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.Command;
import dev.wetwell.historian.incident.RecordEnding;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedIncidentTest {
  @Test
  void simulatedHighWaterIsNoIncidentAndReplaysWithinOne(@TempDir Path folder) throws Exception {
    IncidentBench bench = IncidentBench.duplex();
    Recording recording = bench.recordTo(folder);
    bench.run(10_000);
    bench.command(new Command.SimulateLevel(3.7, OptionalLong.empty()));
    bench.run(30_000);
    assertEquals(List.of(), List.of(folder.toFile().list()));

    bench.trip(1);
    bench.run(30_000);
    recording.breakOff(RecordEnding.STOPPED);
    assertTrue(Replayed.only(folder).subjects("alarm").contains("high_level"));
  }
}
