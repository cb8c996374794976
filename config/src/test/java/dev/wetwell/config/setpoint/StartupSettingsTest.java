package dev.wetwell.config.setpoint;

import static dev.wetwell.config.setpoint.SetpointBench.FILE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.event.Note;
import dev.wetwell.foundation.text.BadInput;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StartupSettingsTest {
  private static final String START = "stages/1/start";
  private static final String HIGH = "alarms/high_level/level";
  private static final String REST = "pumps/P2/min_rest_time";

  @Test
  void anotherSpellingOrUnitSystemIsNoEdit() throws BadInput {
    String respelt = FILE.replace("start: 2 m", "start: 2000 mm");
    String inFeet = FILE.replace("id: lift", "id: lift, units: us");
    for (String edited : List.of(FILE, respelt, inFeet)) {
      StartupSettings boot = boot(Map.of(START, "2.1 m"), edited);
      assertEquals(2.1, startM(boot));
      assertEquals(List.of(), boot.notes());
      StartupSettings next =
          StartupSettings.of(SetpointBench.sourced(FILE), boot.activeSettings().changed());
      assertEquals(2.1, startM(next));
    }
  }

  @Test
  void anEditedValueWinsAndTheOtherChangesStand() throws BadInput {
    StartupSettings boot =
        boot(Map.of(START, "2.1 m", REST, "1 min"), FILE.replace("start: 2 m", "start: 1.9 m"));
    assertEquals(1.9, startM(boot));
    assertEquals(Set.of(REST), boot.activeSettings().changed().keySet());
    assertEquals(
        List.of(
            "the change of stages/1/start to 2.1 m by engineer is dropped: the station file was"
                + " edited from 2 m to 1.9 m, and the file wins"),
        texts(boot));
  }

  @Test
  void aChangeOutranksADefaultThatMovedButNotAValueWrittenOut() throws BadInput {
    String lowered = FILE.replace("3.4 m", "3.3 m");
    StartupSettings moved = boot(Map.of(HIGH, "3 m"), lowered);
    assertEquals(3, moved.activeSettings().control().settings().alarms().highLevelM());
    assertTrue(texts(moved).get(0).contains("stands"));
    assertEquals(
        List.of(),
        StartupSettings.of(SetpointBench.sourced(lowered), moved.activeSettings().changed())
            .notes());

    StartupSettings written = boot(Map.of(HIGH, "3 m"), FILE + "alarms: {high_level: 3.3 m}\n");
    assertEquals(3.3, written.activeSettings().control().settings().alarms().highLevelM());

    StartupSettings caughtUp = boot(Map.of(HIGH, "3.3 m"), lowered);
    assertEquals(Map.of(), caughtUp.activeSettings().changed());
    assertTrue(texts(caughtUp).get(0).endsWith("now gives the same"));
  }

  @Test
  void aSetpointThatIsGoneIsDropped() throws BadInput {
    StartupSettings boot = boot(Map.of(REST, "1 min"), FILE.replace("id: P2", "id: P3"));
    assertEquals(Map.of(), boot.activeSettings().changed());
    assertTrue(texts(boot).get(0).endsWith("no longer has this setpoint"));
  }

  @Test
  void levelsThatNoLongerPassFallTogether() throws BadInput {
    StartupSettings boot =
        boot(
            Map.of("stages/1/stop", "1.8 m", HIGH, "3 m", REST, "1 min"),
            FILE.replace("start: 2 m", "start: 1.7 m"));
    assertEquals(Set.of(REST), boot.activeSettings().changed().keySet());
    assertEquals(List.of(HIGH, "stages/1/stop"), boot.notes().stream().map(Note::subject).toList());
    assertTrue(texts(boot).get(1).endsWith("expected a level below its start (1.7 m)"));
  }

  @Test
  void savedNonsenseLeavesTheFileInForce() throws BadInput {
    for (ActiveSettings.Changed nonsense :
        List.of(
            new ActiveSettings.Changed("deep", "2 m", "engineer", 0),
            new ActiveSettings.Changed("2.1 m", "?", "engineer", 0),
            new ActiveSettings.Changed(null, null, null, 0))) {
      StartupSettings boot =
          StartupSettings.of(SetpointBench.sourced(FILE), Map.of(START, nonsense));
      assertEquals(2, startM(boot));
      assertEquals(1, boot.notes().size());
    }
  }

  private static StartupSettings boot(Map<String, String> changes, String edited) throws BadInput {
    SettingsResolver resolver = new SettingsResolver(SetpointBench.sourced(FILE));
    ActiveSettings saved = resolver.changed(resolver.of(Map.of()), changes, "engineer", 0);
    return StartupSettings.of(SetpointBench.sourced(edited), saved.changed());
  }

  private static double startM(StartupSettings boot) {
    return boot.activeSettings().control().settings().demand().stages().get(0).startM();
  }

  private static List<String> texts(StartupSettings boot) {
    return boot.notes().stream().map(Note::text).toList();
  }
}
