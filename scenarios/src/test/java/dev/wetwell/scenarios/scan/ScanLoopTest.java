package dev.wetwell.scenarios.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The scan loop, driven by hand on a virtual clock. */
class ScanLoopTest {
  private final StationBuilder draft = StationBuilder.duplex();
  private final Station station =
      draft
          .set("inputs.silence", draft.contact())
          .set("inputs.reset", draft.contact())
          .set("inputs.test", draft.contact())
          .set("outputs.horn", draft.wire("coil"))
          .set("outputs.beacon", draft.wire("coil"))
          .set("outputs.heartbeat", draft.wire("coil"))
          .station();
  private final PanelSettings panel = station.settings().panel();
  private final Plant plant = new Plant(station.settings(), station.well(), 1.0);
  private final FieldExchange field = new FieldExchange(station.settings().inputSlots());
  private final StationClock clock =
      new StationClock() {
        @Override
        public long nowMs() {
          return plant.ageMs();
        }

        @Override
        public Instant wallTime() {
          return Instant.ofEpochMilli(plant.ageMs());
        }
      };
  private final ScanLoop loop =
      new ScanLoop(new Control(station.settings()), Retained.NOTHING, field, clock);

  private boolean takesAllWrites = true;

  private OutputImage scanAfter(long waitMs, Input... pressed) {
    plant.advance(waitMs, 0);
    Map<Integer, Reading> readings = new HashMap<>();
    plant.readings(clock.nowMs()).forEach(reading -> readings.put(readings.size(), reading));
    Stream.of(pressed)
        .forEach(button -> readings.put(button.slot(), Reading.of(true, clock.nowMs())));
    readings.put(
        station.settings().devices().get(0).slot(), Reading.of(takesAllWrites, clock.nowMs()));
    field.report(readings);
    loop.scan();
    return field.decision().outputs();
  }

  @Test
  void notesBeyondTheQueueAreCounted() {
    for (int count = 0; count < 300; count++) {
      loop.note(new Note("station", Event.Kind.COMMAND, "a comment", null));
    }
    loop.scan();
    assertEquals(
        "44 notes came too fast to be recorded", loop.events().from(256).get(0).event().text());
  }

  @Test
  void aWithdrawnCommandIsNotCarriedOut() {
    assertTrue(loop.withdraw(loop.submit(new CommandRequest("operator", new Command.SelfTest()))));
    loop.scan();
    assertTrue(
        loop.events().from(0).stream()
            .noneMatch(entry -> entry.event().kind() == Event.Kind.COMMAND));
  }

  @Test
  void theButtonsTestSilenceAndAcknowledge() {
    assertFalse(scanAfter(100).isOn(panel.horn()));
    assertTrue(scanAfter(100, panel.test()).isOn(panel.horn()));
    assertFalse(scanAfter(100, panel.silence()).isOn(panel.horn()));
    assertTrue(scanAfter(20_000).isOn(panel.beacon()));
    assertFalse(scanAfter(100, panel.reset()).isOn(panel.beacon()));
  }

  @Test
  void aJammedSilenceButtonMutesNoNewAlarm() {
    scanAfter(100);
    scanAfter(100, panel.silence());
    scanAfter(100, panel.silence(), panel.test());
    assertTrue(scanAfter(100, panel.silence()).isOn(panel.horn()));
  }

  @Test
  void aDeviceThatRefusesOneOutputAlarmsAndStaysInService() {
    takesAllWrites = false;
    scanAfter(100);
    scanAfter(5000);
    assertEquals(
        List.of("rio_bad_address"),
        loop.events().from(0).stream()
            .map(EventFeed.Entry::event)
            .filter(event -> event.kind() == Event.Kind.ALARM)
            .map(Event::subject)
            .toList());
    assertEquals(2, loop.snapshot().state().lineup().available());
  }

  @Test
  void theHeartbeatChangesTwiceASecond() {
    assertEquals(
        List.of(true, true, false, false, true),
        Stream.generate(() -> scanAfter(250).isOn(panel.heartbeat())).limit(5).toList());
  }

  @Test
  void aCommandIsAnsweredByTheNextScanAndTheQueueIsBounded() throws Exception {
    List<Future<CommandResult>> answers =
        Stream.generate(() -> loop.submit(new CommandRequest("ana", new Command.Silence())))
            .limit(65)
            .toList();
    assertFalse(answers.get(0).isDone());
    assertFalse(answers.get(64).get().carriedOut());
    scanAfter(100);
    assertTrue(answers.get(63).get().carriedOut());
  }

  @Test
  void aLateScanIsCountedAndOutputsExpire() {
    scanAfter(100);
    scanAfter(100);
    assertEquals(0, loop.snapshot().overruns());
    scanAfter(900);
    assertEquals(1, loop.snapshot().overruns());
    assertEquals(clock.nowMs() + 2000, field.decision().expiresAtMs());
  }
}
