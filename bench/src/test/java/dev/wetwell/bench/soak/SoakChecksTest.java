package dev.wetwell.bench.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The soak's checks pass what is right, and fail what is wrong. */
class SoakChecksTest {
  private static final String LATE = "P1 starts and stops in time";
  private static final String UNCAUSED = "P1 switches only with cause";

  private final SoakOracle oracle = new SoakOracle("P1", 2.0, 0.8);

  @BeforeEach
  void startThePumpJustInTime() {
    oracle.level(0, 1.99);
    oracle.level(1000, 2.01);
    oracle.coil(2000, true);
  }

  @Test
  void theLevelWaitsForAStopThatComesInTime() {
    oracle.level(3000, 0.81);
    assertTrue(oracle.settled(5000));
    oracle.level(5000, 0.79);
    assertFalse(oracle.settled(5100));
    oracle.coil(5200, false);
    assertTrue(oracle.settled(5200));
    assertEquals(List.of(), failed());
  }

  @Test
  void aLateStopIsMissed() {
    oracle.level(3000, 0.79);
    oracle.coil(4001, false);
    assertEquals(List.of(LATE), failed());
  }

  @Test
  void aStopThatNeverComesIsMissed() {
    oracle.level(3000, 0.79);
    assertTrue(oracle.settled(4001));
    assertEquals(List.of(LATE), failed());
  }

  @Test
  void aStopAboveTheStopLevelHasNoCause() {
    oracle.level(3000, 0.81);
    oracle.coil(3100, false);
    assertEquals(List.of(UNCAUSED), failed());
  }

  @Test
  void aStopIsOwedOnlyOnceTheLinkIsBack() {
    oracle.link(3000, false);
    oracle.level(4000, 0.79);
    oracle.link(9000, true);
    assertFalse(oracle.settled(11_500));
    assertEquals(List.of(), failed());
    assertTrue(oracle.settled(11_501));
    assertEquals(List.of(LATE), failed());
  }

  @Test
  void aCrossingThatTheLinkHidIsNoCause() {
    oracle.link(3000, false);
    oracle.level(4000, 0.79);
    oracle.level(5000, 1.5);
    oracle.link(9000, true);
    oracle.coil(9500, false);
    assertEquals(List.of(UNCAUSED), failed());
  }

  @ParameterizedTest
  @CsvSource({"1.5, true", "2.01, false"})
  void aStopCutOffByTheLinkMayFollowUnlessThePumpIsWantedAgain(double levelM, boolean allowed) {
    oracle.level(3000, 0.79);
    oracle.link(3050, false);
    oracle.level(4000, levelM);
    oracle.link(9000, true);
    assertFalse(oracle.settled(9400));
    oracle.coil(9500, false);
    assertEquals(allowed ? List.of() : List.of(UNCAUSED), failed());
  }

  @Test
  void thatExcuseRunsOut() {
    oracle.level(3000, 0.79);
    oracle.link(3050, false);
    oracle.level(4000, 1.5);
    oracle.link(9000, true);
    oracle.coil(11_501, false);
    assertEquals(List.of(UNCAUSED), failed());
  }

  @ParameterizedTest
  @CsvSource({
    "1 5 9 10 10 10 11 11 11, true",
    "10 10 10 10 10 10 10 50 10, true",
    "10 10 10 10 50 10 12 12 12, false",
    "10 10.5 11 11.5 12 12.5 13 13.5 14, false",
    "10 10, false"
  })
  void warmUpAndASpikeAreFlatAndACreepIsNot(String samples, boolean flat) {
    SoakGauge gauge = new SoakGauge("heap", 1);
    Stream.of(samples.split(" ", -1)).mapToDouble(Double::parseDouble).forEach(gauge::add);
    assertEquals(flat, gauge.finding().passed());
  }

  @Test
  void aRoutineFailsIfItNeverRanOrOnceThrew() {
    Iterator<Integer> onlyOne = List.of(1).iterator();
    SoakRoutine routine = new SoakRoutine("visit", () -> assertEquals(1, onlyOne.next()));
    assertFalse(routine.finding().passed());
    routine.run();
    assertTrue(routine.finding().passed());
    routine.run();
    assertFalse(routine.finding().passed());
  }

  private List<String> failed() {
    return oracle.findings().stream()
        .filter(finding -> !finding.passed())
        .map(SoakFinding::check)
        .toList();
  }
}
