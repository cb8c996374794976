package dev.wetwell.hmi.broker;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.PointBench;
import dev.wetwell.hmi.sample.Sample;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChangeFilterTest {
  private final PointBench bench = new PointBench("bench");
  private final ChangeFilter changes = new ChangeFilter(Deadbands.USUAL);

  @BeforeEach
  void everythingIsDueAtFirst() {
    assertEquals(bench.points().stream().map(Point::id).toList(), send(0));
  }

  @Test
  void whatHasNotChangedIsNeverSentAgain() {
    assertEquals(List.of(), send(3_600_000));
  }

  @Test
  void flagsAndCountsGoAtOnceWhileNumbersAndTextsWait() {
    bench.set(PointBench.LEVEL, 1.3, Quality.GOOD);
    bench.set(PointBench.REASON, "running", Quality.GOOD);
    bench.set(PointBench.RUNNING, true, Quality.GOOD);
    bench.set(PointBench.STARTS, 8L, Quality.GOOD);
    assertEquals(List.of(PointBench.RUNNING, PointBench.STARTS), send(1));
    assertEquals(List.of(), send(499));
    assertEquals(List.of(PointBench.LEVEL, PointBench.REASON), send(500));
  }

  @Test
  void aChangeOfQualityAloneGoesAtOnce() {
    bench.set(PointBench.LEVEL, 1.25, Quality.UNCERTAIN);
    assertEquals(List.of(PointBench.LEVEL), send(1));
  }

  @Test
  void theUrgentComeFirstAndThenTheLongestUnsent() {
    bench.set(PointBench.LEVEL, 1.3, Quality.GOOD);
    assertEquals(List.of(PointBench.LEVEL), send(500));
    bench.set(PointBench.LEVEL, 1.4, Quality.GOOD);
    bench.set(PointBench.REASON, "running", Quality.GOOD);
    bench.set(PointBench.STARTS, 8L, Quality.GOOD);
    assertEquals(List.of(PointBench.STARTS, PointBench.REASON, PointBench.LEVEL), send(1000));
  }

  @Test
  void aCountdownGoesOnceAMinuteAndNewWordsAtOnce() {
    bench.set(PointBench.REASON, "P1 rests for 2 min 5 s", Quality.GOOD);
    assertEquals(List.of(PointBench.REASON), send(1000));
    bench.set(PointBench.REASON, "P1 rests for 59 s", Quality.GOOD);
    assertEquals(List.of(), send(60_000));
    assertEquals(List.of(PointBench.REASON), send(61_000));
    bench.set(PointBench.REASON, "P2 rests for 59 s", Quality.GOOD);
    assertEquals(List.of(PointBench.REASON), send(61_500));
  }

  @Test
  void rippleSoonCostsNothingAndTheValueAtRestStillGoes() {
    for (int second = 1; second <= 200; second++) {
      bench.set(PointBench.LEVEL, 1.25 + second * 1e-5, Quality.GOOD);
      assertEquals(second <= 39 ? List.of(PointBench.LEVEL) : List.of(), send(second * 1000L));
    }
    assertEquals(List.of(PointBench.LEVEL), send(201_000));
  }

  private List<String> send(long nowMs) {
    List<Sample> due =
        changes.due(
            bench.points().stream().map(point -> Sample.of(point, bench.snapshot())).toList(),
            nowMs);
    due.forEach(sample -> changes.sent(sample, nowMs));
    return due.stream().map(sample -> sample.point().id()).toList();
  }
}
