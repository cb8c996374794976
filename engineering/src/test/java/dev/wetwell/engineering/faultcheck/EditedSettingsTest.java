package dev.wetwell.engineering.faultcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.StationSettings;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

/** The edits name the components that they change, so each is tried here. */
class EditedSettingsTest {
  @Test
  void everyEditTakesEffect() throws Exception {
    StationSettings was = StationFile.load(Path.of("../config/examples/duplex.yaml")).settings();
    EditedSettings edit = new EditedSettings(was);
    assertTrue(
        edit.defaultResponseTo(fault -> true).pumps().get(0).guards().stream()
            .allMatch(guard -> guard.response().equals(guard.fault().defaultResponse())));
    assertTrue(edit.timedWhenLost().demand().whenLost().byLearntInflow());
    assertTrue(edit.highLevelOverridingCycle().dispatch().highLevelOverridesCycle());
    assertEquals(OptionalLong.of(7), edit.frozenWhilePumping(7).level().frozen().whilePumpingMs());
    assertEquals(9, edit.withHighFloat(3.5, 9).demand().backup().runMs());
    assertEquals(
        was.level().sensors().size() + 1, edit.withTransducer(0, 5).level().sensors().size());
    StationSettings all = edit.withBackupFloats(3, 1);
    assertNotNull(all.panel().heartbeat());
    assertNotNull(all.panel().backupFloats());
    assertEquals(was.level().floats().size() + 1, all.level().floats().size());
    assertEquals(was.inputs().size() + 2, all.inputs().size());
  }
}
