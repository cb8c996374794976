package dev.wetwell.historian.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateWriterTest {
  private final SystemFaults systemFaults = new SystemFaults();

  @TempDir Path home;
  private DataFolder folder;
  private StateWriter writer;
  private Control control;

  @BeforeEach
  void saveOnce() throws BadInput, IOException {
    control = new Control(StationFile.load(Path.of("../config/examples/duplex.yaml")).settings());
    folder = new DataFolder(home.resolve("data"));
    writer = new StateWriter(folder, null, 0, new StoreHealth(systemFaults, "The state"));
    writer.save(at(1), false);
    writer.writeLatest(at(2));
  }

  @AfterEach
  void close() {
    writer.close();
  }

  /** A store to a mapped file on a disk that hangs stops every thread of the JVM. */
  @Test
  void noCopyIsMappedIntoMemory() throws IOException {
    Path maps = Path.of("/proc/self/maps");
    assumeTrue(Files.exists(maps));
    writer.writeLatest(at(3));
    assertFalse(Files.readString(maps).contains(folder.root().toRealPath().toString()));
    assertEquals(3, newestIn(folder));
  }

  @Test
  void withNoRoomForANewFileTheLatestCopyStillFollows() throws IOException {
    Files.createDirectory(folder.root().resolve("state.new"));
    Files.createDirectory(folder.root().resolve("state.latest.new"));
    for (int time = 3; time <= 4; time++) {
      Snapshot snapshot = at(time);
      assertThrows(IOException.class, () -> writer.save(snapshot, false));
      assertEquals(time, newestIn(folder));
    }
  }

  @Test
  void aFolderThatTakesItsPlaceIsLockedAndItsStateIsNotWrittenOver() throws IOException {
    DataFolder late = new DataFolder(home.resolve("late"));
    try (StateWriter other =
        new StateWriter(late, null, 500, new StoreHealth(systemFaults, "Other"))) {
      other.save(at(77), false);
      other.writeLatest(at(78));
    }
    Files.move(folder.root(), home.resolve("hidden"));
    Files.move(late.root(), folder.root());
    assertFalse(writer.isInPlace());

    writer.save(at(3), false);
    assertTrue(writer.isInPlace());
    assertEquals(3, newestIn(folder));
    assertEquals(78, newestIn(new DataFolder(folder.damaged().resolve("1"))));
    assertTrue(systemFaults.present().containsKey(SystemFault.STORAGE_DAMAGED));
  }

  @Test
  void totalsAreJottedAtEachRoundForAMinuteAndThenEachMinute() {
    SaveInterval interval = new SaveInterval();
    interval.changed(0);
    List<Long> jotted =
        LongStream.range(0, 400).map(round -> round * 500).filter(interval::isDue).boxed().toList();
    assertEquals(List.of(59_500L, 119_500L, 179_500L), jotted.subList(119, jotted.size()));
    interval.changed(200_000);
    assertTrue(interval.isDue(200_500));
  }

  private Snapshot at(long epochMs) {
    return new Snapshot(
        ActiveSettings.ofFile(control),
        control.boot(Retained.NOTHING),
        Instant.ofEpochMilli(epochMs),
        0);
  }

  private static long newestIn(DataFolder folder) throws IOException {
    return new StateFiles(folder).read().newest().orElseThrow().savedAtEpochMs();
  }
}
