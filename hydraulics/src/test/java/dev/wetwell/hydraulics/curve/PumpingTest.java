package dev.wetwell.hydraulics.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.hydraulics.curve.OperatingPoint.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PumpingTest {
  /** With the velocity head, it takes 11 velocity heads. */
  private static final PipeRun LINE = new PipeRun(150, 0.3, new Friction.Darcy(0.02), 0);

  private static final double RESISTANCE = 11 / (2 * 9.81 * Math.pow(Math.PI * 0.0225, 2));

  /** Three points of H = shut-off - 200 Q^2. */
  private static PumpCurve parabola(double shutOffM) {
    return new PumpCurve(
        Stream.of(0.05, 0.12, 0.2)
            .map(flow -> new PumpCurve.Point(flow, shutOffM - 200 * flow * flow))
            .toList());
  }

  private static Pipework station(boolean shared, double... shutOffsM) {
    Optional<PipeRun> line = Optional.of(LINE);
    Optional<PipeRun> own = shared ? Optional.empty() : line;
    return new Pipework(
        OptionalDouble.of(10),
        OptionalDouble.empty(),
        shared ? line : Optional.empty(),
        Arrays.stream(shutOffsM)
            .mapToObj(headM -> new Pipework.Branch(0.1, Optional.of(parabola(headM)), own))
            .toList());
  }

  @Test
  void threePointsOfAParabolaGiveAllOfIt() {
    for (double flow = 0; flow < 0.2; flow += 0.013) {
      assertEquals(20 - 200 * flow * flow, parabola(20).headM(flow, 1).orElseThrow(), 1e-9);
    }
    assertEquals(5, parabola(20).shutOffM(0.5), 1e-9);
    assertTrue(parabola(20).headM(0.11, 0.5).isEmpty());
  }

  @Test
  void twoPumpsGiveTwiceAsMuchOnSeparateLinesAndLessOnOneMain() {
    assertEquals(
        Math.sqrt(10 / (200 + RESISTANCE)),
        station(false, 20, 20).operatingPoints(List.of(0, 1), 0).get(1).flowM3s(),
        1e-5);
    assertEquals(
        Math.sqrt(10 / (200 + 4 * RESISTANCE)),
        station(true, 20, 20).operatingPoints(List.of(0, 1), 0).get(1).flowM3s(),
        1e-5);
  }

  @Test
  void speedFollowsTheAffinityLaws() {
    assertEquals(
        Math.sqrt((20 * 0.64 - 10) / (200 + RESISTANCE)),
        station(true, 20).operatingPoints(List.of(0), 0.8, 0).get(0).flowM3s(),
        1e-5);
    assertEquals(
        Place.SHUT_OFF, station(true, 20).operatingPoints(List.of(0), 0.7, 0).get(0).place());
  }

  @Test
  void aStrongPumpHoldsAWeakOnesCheckValveShut() {
    Pipework station = station(true, 20, 12);
    assertEquals(Place.ON_CURVE, station.operatingPoints(List.of(1), 0).get(0).place());
    List<OperatingPoint> both = station.operatingPoints(List.of(0, 1), 0);
    assertEquals(Math.sqrt(10 / (200 + RESISTANCE)), both.get(0).flowM3s(), 1e-5);
    assertEquals(0, both.get(1).flowM3s());
  }

  @Test
  void aPumpStopsAtTheEndOfItsCurve() {
    OperatingPoint point = station(true, 20).operatingPoints(List.of(0), 9).get(0);
    assertEquals(0.2, point.flowM3s());
    assertEquals(Place.RUN_OUT, point.place());
  }

  @Test
  void anyCurveFallsThroughItsPoints() {
    SplittableRandom dice = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      PumpCurve curve = anyCurve(dice);
      for (PumpCurve.Point point : curve.points()) {
        assertEquals(point.headM(), curve.headOnCurveM(point.flowM3s(), 1), 1e-9);
      }
      double steepestRiseM =
          IntStream.range(0, 200)
              .mapToDouble(
                  step ->
                      curve.headOnCurveM(curve.runOutM3s(1) * (step + 1) / 200, 1)
                          - curve.headOnCurveM(curve.runOutM3s(1) * step / 200, 1))
              .max()
              .orElseThrow();
      assertTrue(steepestRiseM < 1e-9);
    }
  }

  @Test
  void whateverChangesEachPumpMeetsItsSystem() {
    SplittableRandom dice = new SplittableRandom(2);
    for (int trial = 0; trial < 200; trial++) {
      Pipework station = anyStation(dice);
      ParallelPumps pumping = new ParallelPumps(station);
      double[] speeds = new double[station.branches().size()];
      double levelM = 0;
      for (int step = 0; step < 40; step++) {
        int changed = dice.nextInt(speeds.length);
        speeds[changed] = dice.nextInt(4) == 0 ? 0 : dice.nextDouble(0.5, 1);
        pumping.set(changed, speeds[changed], 1);
        levelM += dice.nextBoolean() ? 0.002 : dice.nextDouble(0.01, 0.3);
        pumping.settle(levelM);
        double totalM3s = IntStream.range(0, speeds.length).mapToDouble(pumping::flowM3s).sum();
        for (int pump = 0; pump < speeds.length; pump++) {
          double flowM3s = pumping.flowM3s(pump);
          if (speeds[pump] > 0 && station.curve(pump).isPresent()) {
            PumpCurve curve = station.curve(pump).orElseThrow();
            double spareM =
                curve.headM(flowM3s, speeds[pump]).orElseThrow()
                    - station.systemHeadM(pump, flowM3s, totalM3s, levelM).orElseThrow();
            String where = "trial " + trial + ", step " + step + ": " + spareM;
            assertTrue(spareM > -0.005 || flowM3s == 0, where);
            assertTrue(spareM < 0.005 || flowM3s == curve.runOutM3s(speeds[pump]), where);
          } else {
            assertEquals(0.05 * speeds[pump], flowM3s);
          }
        }
      }
    }
  }

  private static Pipework anyStation(SplittableRandom dice) {
    return new Pipework(
        OptionalDouble.of(dice.nextDouble(2, 15)),
        OptionalDouble.empty(),
        anyLine(dice),
        Stream.generate(
                () ->
                    new Pipework.Branch(
                        0.05,
                        dice.nextInt(6) == 0 ? Optional.empty() : Optional.of(anyCurve(dice)),
                        anyLine(dice)))
            .limit(dice.nextInt(1, 9))
            .toList());
  }

  private static Optional<PipeRun> anyLine(SplittableRandom dice) {
    List<Friction> laws =
        List.of(
            new Friction.HazenWilliams(110),
            new Friction.Manning(0.012),
            new Friction.Darcy(0.02),
            new Friction.Roughness(0.0002));
    return dice.nextInt(3) == 0
        ? Optional.empty()
        : Optional.of(
            new PipeRun(
                dice.nextDouble(5, 900), dice.nextDouble(0.25, 0.7), laws.get(dice.nextInt(4)), 3));
  }

  /** With level stretches and cliffs. */
  private static PumpCurve anyCurve(SplittableRandom dice) {
    List<PumpCurve.Point> points = new ArrayList<>();
    double flowM3s = dice.nextBoolean() ? 0 : 0.03;
    double headM = dice.nextDouble(10, 30);
    for (int count = dice.nextInt(2, 8); count > 0; count--) {
      points.add(new PumpCurve.Point(flowM3s, headM));
      flowM3s += dice.nextDouble(0.001, 0.05);
      headM *= dice.nextInt(4) == 0 ? 1 : dice.nextDouble(0.5, 1);
    }
    return new PumpCurve(points);
  }
}
