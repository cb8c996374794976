package dev.wetwell.config.setpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.foundation.text.BadInput;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SetpointServiceTest {
  private static final String START = "stages/1/start";
  private static final String STOP = "stages/1/stop";
  private static final String COUNT = "station/setpoints_changed";

  private SetpointBench station;

  @BeforeEach
  void boot() throws BadInput {
    station = new SetpointBench(SetpointBench.FILE);
    station.hold(1.0, 20);
  }

  @Test
  void aChangeIsShownListedAndTold() {
    CommandResult result = station.change(Map.of(START, "2100 mm"));
    String text = "stages/1/start changed from 2 m to 2.1 m (file: 2 m)";
    assertEquals(new CommandResult(true, text), result);
    assertEquals(2.1, station.point(START));
    assertEquals(1L, station.point(COUNT));
    assertEquals("stages/1/start 2.1 m (file: 2 m)", station.point("station/setpoint_changes"));
    Event.Audit audit = new Event.Audit("engineer", "panel", true);
    assertEquals(List.of(new Event(20_000, START, Event.Kind.SETTING, text, audit)), told());
    Setpoints.Entry entry = station.setpointService.list().get(0);
    assertEquals(
        List.of("2.1 m", "2 m", "engineer", 20_000L),
        List.of(
            entry.value(), entry.fileValue(), entry.changed().who(), entry.changed().atEpochMs()));
  }

  @Test
  void oneWrongValueRefusesAllAndIsTold() {
    CommandResult result = station.change(Map.of(STOP, "2.2 m", "control/start_stagger", "3 s"));
    assertEquals(
        new CommandResult(
            false, "stages/1/stop: found \"2.2 m\"; expected a level below its start (2 m)"),
        result);
    assertEquals(10.0, station.point("control/start_stagger"));
    assertFalse(told().get(0).audit().carriedOut());
    assertTrue(told().get(0).text().contains("stages/1/stop from 0.8 m to 2.2 m"));
  }

  @Test
  void halfOfAPairCannotBeRevertedAcrossTheOther() {
    assertTrue(station.change(Map.of(START, "3 m", STOP, "2.2 m")).carriedOut());
    assertFalse(revert(START).carriedOut());
    assertFalse(revert("stages/9/start").carriedOut());
    assertTrue(revert(STOP).text().startsWith("stages/1/stop reverted from 2.2 m to 0.8 m"));
    assertEquals(1L, station.point(COUNT));
    assertTrue(
        station.ask(() -> station.setpointService.revertAll("engineer", "panel")).carriedOut());
    assertEquals(List.of(2.0, 0L), List.of(station.point(START), station.point(COUNT)));
  }

  @Test
  void theFilesValueEndsADifference() {
    station.change(Map.of(START, "2.1 m"));
    station.change(Map.of(START, "200 cm"));
    assertEquals(0L, station.point(COUNT));
  }

  @Test
  void writingWhatIsInForceChangesNothing() {
    station.change(Map.of(STOP, "0.6 m"));
    assertEquals(2, told().size(), "the stop, and the pump-down level that follows it");
    Map<String, String> all = new HashMap<>();
    station.setpointService.list().forEach(entry -> all.put(entry.setpoint().id(), entry.value()));
    assertTrue(
        station
            .ask(() -> station.setpointService.change("night-shift", "scada", all))
            .carriedOut());
    assertEquals(2, told().size());
    assertEquals(1L, station.point(COUNT));
  }

  @Test
  void aDefaultHeldAtTheFilesValueReadsBackSo() {
    station.change(Map.of(STOP, "0.6 m"));
    assertEquals(0.6, station.point("control/pump_down_to"));
    station.change(Map.of("control/pump_down_to", "0.8 m"));
    assertEquals(0.8, station.point("control/pump_down_to"));
    revert(STOP);
    assertEquals(0L, station.point(COUNT));
  }

  @Test
  void bareNumbersAreInThePointsUnit() throws BadInput {
    station = new SetpointBench(SetpointBench.FILE.replace("id: lift", "id: lift, units: us"));
    assertTrue(numbers(Map.of(START, (double) 10.1f, "control/max_running", 1.0)).carriedOut());
    assertEquals(10.1, station.point(START));
    assertEquals(1L, station.point("control/max_running"));
    assertEquals(3.07848, station.loop.snapshot().settings().demand().stages().get(0).startM());
    for (double wrong : List.of(Double.NaN, 1 / 0.0, -1 / 0.0, 1e300, -5.0, 1.5)) {
      assertFalse(numbers(Map.of(START, wrong)).carriedOut());
      assertFalse(numbers(Map.of("control/max_running", wrong)).carriedOut());
    }
    // 2 m has no exact spelling in feet.
    numbers(Map.of(START, 6.56168, "control/max_running", 2.0));
    assertEquals(0L, station.point(COUNT));
  }

  @Test
  void aPreviewChangesAndTellsNothing() {
    Setpoints.Preview preview = station.setpointService.preview(Map.of(START, "2.4 m"));
    assertEquals(2.4, preview.settings().demand().stages().get(0).startM());
    assertNull(station.setpointService.preview(Map.of(START, "9 m")).settings());
    station.hold(1.0, 1);
    assertEquals(2.0, station.point(START));
    assertEquals(List.of(), told());
  }

  @Test
  void concurrentChangesAreAllKept() {
    List<String> ids =
        station.setpointService.list().stream()
            .filter(entry -> entry.value().endsWith(" s"))
            .map(entry -> entry.setpoint().id())
            .toList();
    List<CompletableFuture<CommandResult>> answers =
        ids.stream()
            .map(
                id ->
                    CompletableFuture.supplyAsync(
                        () ->
                            station.setpointService.change("engineer", "panel", Map.of(id, "77 s")),
                        task -> new Thread(task).start()))
            .toList();
    assertTrue(station.ask(() -> answers.stream().allMatch(each -> each.join().carriedOut())));
    assertEquals(10L, station.point(COUNT));
    ids.forEach(id -> assertEquals(77.0, station.point(id)));
  }

  @Test
  void aChangeThatADeadScanDidNotTakeNeverTakesEffect() throws BadInput {
    station = new SetpointBench(SetpointBench.FILE, Duration.ofMillis(10));
    CommandResult refusal = new CommandResult(false, "the control scan does not answer");
    assertEquals(
        refusal, station.setpointService.change("engineer", "panel", Map.of(START, "1 m")));
    assertEquals(
        refusal, station.setpointService.change("engineer", "panel", Map.of(START, "1.1 m")));
    station.hold(1.5, 30);
    assertEquals(2.0, station.point(START));
    assertEquals(List.of(), station.events(Event.Kind.START));
    assertTrue(told().get(1).text().endsWith("taken back"));
  }

  private CommandResult revert(String id) {
    return station.ask(() -> station.setpointService.revert("engineer", "panel", List.of(id)));
  }

  private CommandResult numbers(Map<String, Double> numbers) {
    return station.ask(() -> station.setpointService.changeNumbers("engineer", "scada", numbers));
  }

  private List<Event> told() {
    return station.events(Event.Kind.SETTING);
  }
}
