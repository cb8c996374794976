package dev.wetwell.hydraulics.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HydrographTest {
  private final Hydrograph triangle =
      new Hydrograph(new long[] {60_000, 70_000, 90_000}, new double[] {0, 2, 1});

  @Test
  void countsFromItsFirstRowAndIsLinear() {
    assertEquals(30_000, triangle.durationMs());
    assertEquals(2.5, triangle.totalM3(5000), 1e-12);
    assertEquals(40, triangle.totalM3(30_000), 1e-12);
  }

  @Test
  void keepsItsLastFlowAfterTheEnd() {
    assertEquals(50, triangle.totalM3(40_000), 1e-12);
  }

  @Test
  void aCursorGivesTheSameTotalsOnRowsBetweenThemAndPastTheEnd() {
    Hydrograph record =
        new Hydrograph(
            LongStream.range(0, 3000).map(row -> row * 1000).toArray(),
            new Random(1).doubles(3000).toArray());
    Hydrograph.Cursor cursor = record.cursor();
    LongStream inTurn = LongStream.rangeClosed(0, 12_100).map(step -> step * 250);
    LongStream.concat(inTurn, new Random(2).longs(1000, 0, 3_100_000))
        .forEach(atMs -> assertEquals(record.totalM3(atMs), cursor.totalM3(atMs), atMs + " ms"));
  }

  @Test
  void knowsItsPeak() {
    assertEquals(2, triangle.peakM3s());
    assertEquals(10_000, triangle.peakAtMs());
  }

  @Test
  void answersSeveralThreadsAnywhereInARecordLongerThanItHolds() {
    int rows = 300 * 1024 + 1;
    Hydrograph ramp =
        new Hydrograph(
            rows,
            (first, timesMs, flowsM3s) -> {
              for (int i = 0; i < timesMs.length; i++) {
                timesMs[i] = 5000 + (first + i) * 1000L;
                flowsM3s[i] = first + i;
              }
            });
    assertEquals((rows - 1) * 1000L, ramp.durationMs());
    assertEquals(ramp.durationMs(), ramp.peakAtMs());
    new Random(1)
        .longs(3000, 0, ramp.durationMs())
        .parallel()
        .forEach(
            atMs -> {
              double seconds = atMs / 1000.0;
              assertEquals(seconds, ramp.flowM3s(atMs), 1e-6);
              assertEquals(seconds * seconds / 2, ramp.totalM3(atMs), 1e-3);
            });
  }
}
