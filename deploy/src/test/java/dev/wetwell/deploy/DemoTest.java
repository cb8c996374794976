package dev.wetwell.deploy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.text.BadInput;
import dev.wetwell.controller.event.Event;
import dev.wetwell.deploy.trial.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoTest {
  @Test
  void startsAPumpWithinHalfAMinuteUsesBothAndRaisesNoAlarm() throws BadInput, IOException {
    Trial trial = new Trial(DemoCommand.file().station(), DemoCommand.START_LEVEL_M);
    List<Event> events = new ArrayList<>();
    for (long atMs = 0; atMs < 3_600_000; atMs += 100) {
      double inflowM3s = (DemoCommand.inflowByM3(atMs + 100) - DemoCommand.inflowByM3(atMs)) * 10;
      events.addAll(trial.step(100, inflowM3s, List.of()).events());
    }
    List<Event> starts = events.stream().filter(event -> event.kind() == Event.Kind.START).toList();
    assertTrue(starts.get(0).atMs() < 20_000, starts.get(0).toString());
    assertTrue(starts.stream().anyMatch(start -> start.text().contains("as lag")));
    assertEquals(
        List.of(), events.stream().filter(event -> event.kind() == Event.Kind.ALARM).toList());
  }
}
