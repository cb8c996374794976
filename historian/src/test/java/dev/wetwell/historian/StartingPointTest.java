package dev.wetwell.historian;

import static dev.wetwell.controller.alarm.UnconfirmedModes.FROM_SPARE;
import static dev.wetwell.controller.alarm.UnconfirmedModes.LOST;
import static dev.wetwell.controller.alarm.UnconfirmedModes.NONE;
import static dev.wetwell.controller.alarm.UnconfirmedModes.RECOVERED;
import static dev.wetwell.controller.alarm.UnconfirmedModes.REPLACED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.Retained;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.pump.RetainedPump;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.format.SavedState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartingPointTest {
  private static final SavedState OLD = state(1, 1000, "P1");
  private static final SavedState NEW = state(2, 5000, "P2");

  private DataFolder data;
  private DataFolder spare;

  @BeforeEach
  void makeFolders(@TempDir Path home) throws IOException {
    data = new DataFolder(Files.createDirectory(home.resolve("data")));
    spare = new DataFolder(Files.createDirectory(home.resolve("spare")));
  }

  @ParameterizedTest
  @CsvSource({
    "accounts.json, NONE",
    "lock, NONE",
    "lost+found, NONE",
    "state, LOST",
    "state.latest, LOST",
    "last-good-station, LOST",
    "history.db, LOST",
    "damaged, LOST",
    "incidents, LOST"
  })
  void onlyWhatARunLeavesShowsThatAStateIsLost(String name, UnconfirmedModes why) throws Exception {
    Files.writeString(data.root().resolve(name), "rubbish");
    assertStart(null, why);
  }

  @Test
  void anyCopyButTheLastSaveMayLackTheLastCommand() throws Exception {
    SavedState.FORMAT.write(data.previousState(), OLD);
    Files.writeString(data.state(), "rubbish");
    assertStart(OLD, RECOVERED);

    SavedState.FORMAT.write(data.latestState(), NEW);
    assertStart(NEW, RECOVERED);
    Files.delete(data.state());
    assertStart(NEW, RECOVERED);
  }

  @Test
  void aKillBetweenTheTwoRenamesOfASaveIsNoAlarm() throws Exception {
    SavedState.FORMAT.write(data.previousState(), OLD);
    SavedState.FORMAT.write(data.latestState(), OLD);
    SavedState.FORMAT.write(data.nextState(), NEW);
    assertStart(NEW, NONE);
    Files.writeString(data.nextState(), "cut short");
    assertStart(OLD, RECOVERED);
  }

  @Test
  void aKillInTheFirstSaveLeavesAFirstStart() throws Exception {
    Files.writeString(data.nextState(), "cut short");
    assertTrue(start().isFirst());
  }

  @Test
  void anEmptyOrOutdatedFolderGivesWayToTheSpare() throws Exception {
    ran(spare, NEW);
    assertStart(NEW, FROM_SPARE);
    Files.writeString(data.state(), "rubbish");
    assertStart(NEW, RECOVERED);
    ran(data, OLD);
    assertStart(NEW, FROM_SPARE);
  }

  @Test
  void aKillBetweenTheTwoFoldersWritesIsNoAlarm() throws Exception {
    SavedState before = state(2, 4000, "P1");
    ran(spare, NEW);
    ran(data, before);
    assertStart(NEW, NONE);
    ran(spare, before);
    ran(data, NEW);
    assertStart(NEW, NONE);
  }

  @Test
  void aRestoredStateWinsAndIsAnAlarmOnlyIfItsModesDiffer() throws Exception {
    SavedState.FORMAT.write(data.state(), OLD);
    ran(spare, state(1, 9000, "P2"));
    assertStart(OLD, REPLACED);
    ran(spare, state(3, 9000, "P1"));
    assertStart(OLD, NONE);
  }

  @Test
  void aDiskThatTellsNothingInTimeIsNoFirstStart() {
    StoredData unread =
        new StoredData(data, null, Optional.empty(), Optional.empty(), StoredData.Condition.UNREAD);
    assertEquals(LOST, StartingPoint.of(unread, null).unconfirmed());
  }

  /** Else a disk that comes back after weeks would stop a pump that has long been mended. */
  @Test
  void aLateStateThatTheSpareHasOutdatedIsNotNews() throws Exception {
    ran(spare, NEW);
    assertTrue(start().knows(OLD));
    assertTrue(start().knows(state(2, 9000, "P2")));
    assertFalse(start().knows(state(2, 9000, "P1")));
  }

  @Test
  void withNoSpareAnotherRunsStateIsNewsHoweverShortItsLife() throws Exception {
    assertFalse(start().knows(OLD));
    ran(data, NEW);
    assertTrue(start().knows(NEW));
    assertFalse(start().knows(OLD));
  }

  private void assertStart(@Nullable SavedState state, UnconfirmedModes why) throws Exception {
    StartingPoint start = start();
    assertEquals(Optional.ofNullable(state), start.state());
    assertEquals(why, start.retained().unconfirmedModes());
  }

  private StartingPoint start() throws Exception {
    StoredData inData = StoredData.of(data);
    StoredData inSpare = StoredData.of(spare);
    inData.release();
    inSpare.release();
    return StartingPoint.of(inData, inSpare);
  }

  private static void ran(DataFolder folder, SavedState state) throws IOException {
    SavedState.FORMAT.write(folder.state(), state);
    SavedState.FORMAT.write(folder.previousState(), state);
  }

  private static SavedState state(long run, long clockMs, String off) {
    Retained none = Retained.NOTHING;
    Retained retained =
        new Retained(
            clockMs,
            none.demand(),
            0,
            none.sequence(),
            null,
            null,
            null,
            none.routines(),
            null,
            none.sensorFaults(),
            none.site(),
            none.totals(),
            none.servicing(),
            Map.of(off, RetainedPump.switchedOff("ana")),
            null,
            Map.of(),
            NONE);
    return new SavedState(clockMs, run, "lift", 0, false, retained, Map.of());
  }
}
