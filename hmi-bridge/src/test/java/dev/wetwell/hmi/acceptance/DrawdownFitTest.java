package dev.wetwell.hmi.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.acceptance.LevelStretch.Mark;
import dev.wetwell.hmi.acceptance.StepRecord.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Drawdowns whose truth is known, under inflows that drift, swing and jump. */
class DrawdownFitTest {
  private static final int RUNS = Integer.getInteger("drawdown.runs", 200);
  private static StationSettings station;

  @BeforeAll
  static void load() throws BadInput {
    station = StationFile.load(Path.of("../config/examples/duplex.yaml")).settings();
  }

  @Test
  void theToleranceHasTwoSides() {
    assertEquals(
        List.of(Status.FAILED, Status.FAILED, Status.PASSED, Status.PASSED, Status.FAILED),
        DoubleStream.of(0.7, 0.95, 1, 1.1, 1.2)
            .mapToObj(share -> measured(share, seconds -> 0.3, 120, 0, new Random(1)))
            .toList());
  }

  @Test
  void anUnsteadyInflowNeitherFailsASoundPumpNorPassesAWornOne() {
    int decided = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      int runS = 30 + random.nextInt(270);
      double swing = 0.2 * random.nextDouble() * random.nextInt(2);
      double periodS = 60 + random.nextInt(1800);
      double phase = 7 * random.nextDouble();
      double jump = 0.4 * random.nextDouble() * random.nextInt(2);
      double jumpAtS = random.nextInt(240 + runS);
      DoubleUnaryOperator inflow =
          seconds ->
              0.25
                  + swing * Math.sin(phase + 2 * Math.PI * seconds / periodS)
                  + (seconds > jumpAtS ? jump : 0);
      boolean sound = seed % 2 == 0;
      Status found = measured(sound ? 1 : 0.85, inflow, runS, 0.004 * random.nextDouble(), random);
      assertNotEquals(sound ? Status.FAILED : Status.PASSED, found, "seed " + seed);
      decided += found == Status.OPEN ? 0 : 1;
    }
    assertTrue(decided > RUNS / 3, decided + " were decided");
  }

  /** The flows are shares of the pump's capacity. */
  private static Status measured(
      double share, DoubleUnaryOperator inflow, int runS, double noiseM, RandomGenerator random) {
    double levelM = station.demand().stages().get(0).startM();
    double areaM2 =
        10 * (station.storage().volumeM3(levelM + 0.1) - station.storage().volumeM3(levelM));
    double capacityM3s = station.pumps().get(0).capacityM3s();
    List<List<Mark>> stretches = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int second = 0; second < 240 + runS; second++) {
      int stretch = second < 120 ? 0 : second < 120 + runS ? 1 : 2;
      levelM += capacityM3s * (inflow.applyAsDouble(second) - (stretch == 1 ? share : 0)) / areaM2;
      stretches.get(stretch).add(new Mark(second * 1000L, levelM + noiseM * random.nextGaussian()));
    }
    return DrawdownFit.of(station, 0, stretches.get(0), stretches.get(1), stretches.get(2))
        .status();
  }
}
