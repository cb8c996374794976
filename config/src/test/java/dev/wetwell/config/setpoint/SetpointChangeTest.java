package dev.wetwell.config.setpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.event.Event;
import dev.wetwell.foundation.text.BadInput;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the running logic does when its setpoints change under it. */
class SetpointChangeTest {
  private static final String CALLED = "pumps/P1/called";

  private SetpointBench station;

  @BeforeEach
  void boot() throws BadInput {
    station = new SetpointBench(SetpointBench.FILE.replaceAll("  - .id: P2.*\n", ""));
  }

  @Test
  void newLevelsActAtOnceAndARunningPumpGoesOn() {
    station.hold(1.5, 30);
    assertEquals(false, station.point(CALLED));
    station.change(Map.of("stages/1/start", "1.4 m"));
    assertEquals(true, station.point(CALLED));

    station.change(Map.of("stages/1/start", "3 m"));
    station.hold(1.5, 30);
    assertEquals(List.of(), station.events(Event.Kind.STOP));
    assertEquals(1L, station.point("pumps/P1/starts"));

    station.change(Map.of("stages/1/stop", "1.6 m"));
    assertEquals(false, station.point(CALLED));
  }

  @Test
  void aCycleTimeKeepsWhatHasPassedAndTheReasonFollows() {
    station.hold(2.1, 30);
    station.hold(0.7, 30);
    station.hold(2.1, 30);
    long startedAtMs = station.events(Event.Kind.START).get(0).atMs();
    station.change(Map.of("pumps/P1/min_cycle_time", "3 min"));
    long leftS = (startedAtMs + 180_000 - station.nowMs()) / 1000;
    String reason = (String) station.point("pumps/P1/reason");
    assertTrue(reason.contains(leftS + " s"), reason);
    station.hold(2.1, 200);
    assertEquals(startedAtMs + 180_000, station.events(Event.Kind.START).get(1).atMs());
  }

  @Test
  void anAlarmHoldsUntilItsNewLevelClearsIt() {
    station.hold(3.5, 30);
    List<Event> raised = station.events(Event.Kind.ALARM);
    station.change(Map.of("alarms/high_level/level", "3.3 m"));
    station.hold(3.5, 30);
    assertEquals("unacknowledged", station.point("alarms/high_level/state"));
    assertEquals(raised, station.events(Event.Kind.ALARM));
    assertEquals(List.of(), station.events(Event.Kind.CLEAR));

    station.change(Map.of("alarms/high_level/level", "3.8 m"));
    station.hold(3.5, 11);
    assertEquals("returned_unacknowledged", station.point("alarms/high_level/state"));
  }

  @Test
  void underAnotherProfileWhatIsWrittenIsReadBack() throws BadInput {
    station =
        new SetpointBench(
            SetpointBench.FILE.replace(
                "storm: {", "storm: {schedule: {from: '00:00', until: '23:59'}, "));
    station.hold(1.0, 5);
    station.change(Map.of("stages/1/start", "2.2 m", "profiles/storm/stages/1/start", "1.6 m"));
    assertEquals("storm", station.point("station/profile"));
    assertEquals(2.2, station.point("stages/1/start"));
    assertEquals(1.6, station.point("stages/1/start_in_force"));
  }
}
