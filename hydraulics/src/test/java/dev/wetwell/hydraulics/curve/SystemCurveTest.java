package dev.wetwell.hydraulics.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked example of HEC-24 chapter 8. */
class SystemCurveTest {
  private static final PipeRun LINE =
      new PipeRun(
          20,
          0.3,
          new Friction.HazenWilliams(100),
          2 * Fitting.LONG_ELBOW_90.k(0.3) + Fitting.CHECK_VALVE.k(0.3));

  private static Pipework pipework(OptionalDouble tailwaterM) {
    return new Pipework(
        OptionalDouble.of(30),
        tailwaterM,
        Optional.empty(),
        List.of(new Pipework.Branch(0.2, Optional.empty(), Optional.of(LINE))));
  }

  @Test
  void lineLosses() {
    assertEquals(2.83, LINE.velocityMs(0.2), 0.005);
    assertEquals(0.759, new PipeRun(20, 0.3, LINE.friction(), 0).lossM(0.2), 0.0005);
    assertEquals(1.65, LINE.lossM(0.2), 0.005);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8.00, 10.00",
    "0.05, 8.14, 10.14",
    "0.1, 8.54, 10.54",
    "0.15, 9.18, 11.18",
    "0.2, 10.06, 12.06",
    "0.25, 11.18, 13.18",
    "0.3, 12.54, 14.54"
  })
  void totalHeadsOfTable83(double flowM3s, double leastM, double mostM) {
    Pipework pipework = pipework(OptionalDouble.empty());
    assertEquals(leastM, pipework.systemHeadM(0, flowM3s, flowM3s, 22).orElseThrow(), 0.005);
    assertEquals(mostM, pipework.systemHeadM(0, flowM3s, flowM3s, 20).orElseThrow(), 0.005);
  }

  /** The manual prints 23.7 kW for the last, but its own figures multiply to 23.63. */
  @ParameterizedTest
  @CsvSource({"21, 21.7", "22, 19.7", "20, 23.6"})
  void waterPower(double levelM, double kilowatts) {
    OperatingPoint point =
        pipework(OptionalDouble.empty()).operatingPoints(List.of(0), levelM).get(0);
    assertEquals(kilowatts, point.waterPowerW() / 1000, 0.05);
  }

  @Test
  void aTailwaterCountsOnlyAboveTheOutlet() {
    assertEquals(11.5, pipework(OptionalDouble.of(31.5)).systemHeadM(0, 0, 0, 20).orElseThrow());
    assertEquals(10, pipework(OptionalDouble.of(29)).systemHeadM(0, 0, 0, 20).orElseThrow());
  }

  @Test
  void manningHasTheFullPipesFactorAndNotTheMisprint() {
    assertEquals(6.35 * 4 * 0.013 * 0.013, new Friction.Manning(0.013).gradient(2, 1), 1e-6);
  }

  @Test
  void darcyByFactor() {
    assertEquals(
        10 * 4 / 19.62,
        new PipeRun(100, 0.2, new Friction.Darcy(0.02), 0).lossM(0.02 * Math.PI),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.1, 0", "1.5, 0.3, 0.00015", "3, 0.6, 0.003"})
  void darcyByRoughnessIsNearColebrook(double velocityMs, double diameterM, double heightM) {
    double reynolds = velocityMs * diameterM / 1.14e-6;
    double root = 7;
    for (int pass = 0; pass < 30; pass++) {
      root = -2 * Math.log10(heightM / diameterM / 3.7 + 2.51 * root / reynolds);
    }
    assertEquals(
        1,
        new Friction.Roughness(heightM).gradient(velocityMs, diameterM)
            / new Friction.Darcy(1 / (root * root)).gradient(velocityMs, diameterM),
        0.015);
  }

  /** The table gives each fitting a second time, for a diameter in inches. */
  @ParameterizedTest
  @CsvSource({
    "ELBOW_90, 0.430", "LONG_ELBOW_90, 0.435", "LONG_ELBOW_45, 0.220", "RETURN_BEND, 0.450",
    "TEE_LINE, 0.450", "TEE_BRANCH, 0.260", "GATE_VALVE, 1.000", "CHECK_VALVE, 2.000"
  })
  void fittingsOfTable82(Fitting fitting, double atOneInch) {
    assertEquals(atOneInch, fitting.k(0.0254), 0.001);
  }

  @Test
  void withoutDataThereIsNoHeadAndNoOperatingPoint() {
    assertTrue(Pipework.NONE.systemHeadM(1, 0.1, 0.1, 20).isEmpty());
    assertTrue(Pipework.NONE.operatingPoints(List.of(1), 20).isEmpty());
    assertTrue(Pipework.NONE.line(1).isEmpty());
    assertTrue(Pipework.NONE.curve(1).isEmpty());
  }
}
