package dev.wetwell.hydraulics.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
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
