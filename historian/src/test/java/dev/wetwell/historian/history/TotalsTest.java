package dev.wetwell.historian.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.State;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.meter.Spill;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.historian.folder.DataFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TotalsTest {
  @TempDir Path root;

  @Test
  void daysAreTheStationsOwnAndAddUpToItsCounters() throws Exception {
    try (RecordedStation station = new RecordedStation(root)) {
      // 08:00 UTC is 13:45 there.
      station.edit("units: si", "time_zone: Asia/Kathmandu").setClock(Duration.ofMinutes(585));
      station.start().run(Duration.ofSeconds(1799));
      double beforeMidnightM3 = station.state().meter().pumped().totalM3();
      station.run(Duration.ofMinutes(20)).close();
      station.start().run(Duration.ofMinutes(20));

      List<DayTotals> days = station.history().days(LocalDate.MIN, LocalDate.MAX);
      assertEquals(
          List.of(LocalDate.of(2026, 3, 2), LocalDate.of(2026, 3, 3)),
          days.stream().map(DayTotals::day).toList());
      assertEquals(beforeMidnightM3, days.get(0).pumpedM3(), 1e-9);
      assertKeptAll(station);
    }
  }

  @Test
  void workBetweenTheLastCommitAndAKillIsCountedFromTheStateFile() throws Exception {
    try (RecordedStation station = new RecordedStation(root.resolve("data"))) {
      station.start().run(Duration.ofMinutes(1)).flush();
      station.history().series();
      DataFolder killed = station.copyOfFiles(root.resolve("killed"));
      station.run(Duration.ofMinutes(10)).close();
      Files.delete(station.folder.history());
      for (String name : List.of("history.db", "history.db-wal")) {
        Files.move(killed.root().resolve(name), station.folder.root().resolve(name));
      }
      station.start().run(Duration.ofMinutes(10));
      assertKeptAll(station);
    }
  }

  @Test
  void aDayCountsTheOldPumpAndTheOneThatReplacedIt() throws Exception {
    try (RecordedStation station = new RecordedStation(root)) {
      station.start();
      while (motor(station).starts() == 0 || motor(station).isLive()) {
        station.scan();
      }
      Motor old = motor(station);
      Future<CommandResult> answer =
          station.loop.submit(new CommandRequest("ana", new Command.ReplacePump("P1", "")));
      station.run(Duration.ofMinutes(5)).close();
      station.start().run(Duration.ofMinutes(30));

      assertTrue(answer.get().carriedOut() && motor(station).starts() > 0);
      DayTotals.Duty day =
          station.history().days(LocalDate.MIN, LocalDate.MAX).get(0).pumps().get("P1");
      long nowMs = station.nowMs();
      assertEquals(old.starts() + motor(station).starts(), day.starts());
      assertEquals(old.runMs(nowMs) + motor(station).runMs(nowMs), day.runMs());
    }
  }

  private static Motor motor(RecordedStation station) {
    return station.state().lineup().pump(0).motor();
  }

  @Test
  void anOverflowIsOneAcrossARestart() throws Exception {
    try (RecordedStation station = new RecordedStation(root)) {
      station.inflowM3s = 0.15;
      station.start().run(Duration.ofMinutes(10)).close();
      station.start().run(Duration.ofMinutes(5));
      assertEquals(
          List.of(false),
          station.history().overflows(Instant.MIN, Instant.MAX).stream()
              .map(Overflow::over)
              .toList());
      station.inflowM3s = 0;
      station.run(Duration.ofMinutes(10));

      Spill spill = station.state().meter().spill();
      List<Overflow> overflows = station.history().overflows(Instant.MIN, Instant.MAX);
      assertEquals(1, overflows.size());
      assertTrue(overflows.get(0).over() && spill.totalMs() > 600_000);
      assertEquals(spill.totalMs(), overflows.get(0).durationMs());
      assertEquals(spill.totalM3(), overflows.get(0).volumeM3(), 1e-9);
      DayTotals day = station.history().days(LocalDate.MIN, LocalDate.MAX).get(0);
      assertEquals(List.of(1L, spill.totalMs()), List.of(day.overflows(), day.overflowMs()));
    }
  }

  private static void assertKeptAll(RecordedStation station) throws Exception {
    List<DayTotals> days = station.history().days(LocalDate.MIN, LocalDate.MAX);
    State state = station.state();
    double sharesM3 = 0;
    for (int place = 0; place < 2; place++) {
      String id = "P" + (place + 1);
      List<DayTotals.Duty> duties = days.stream().map(day -> day.pumps().get(id)).toList();
      Motor motor = state.lineup().pump(place).motor();
      assertTrue(motor.starts() > 0);
      assertEquals(motor.starts(), duties.stream().mapToLong(DayTotals.Duty::starts).sum());
      assertEquals(
          motor.runMs(state.nowMs()), duties.stream().mapToLong(DayTotals.Duty::runMs).sum());
      sharesM3 += duties.stream().mapToDouble(DayTotals.Duty::pumpedM3).sum();
    }
    double pumpedM3 = state.meter().pumped().totalM3();
    assertEquals(pumpedM3, days.stream().mapToDouble(DayTotals::pumpedM3).sum(), 1e-9);
    assertEquals(pumpedM3, sharesM3, 1e-9);
  }
}
