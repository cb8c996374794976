package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.curve.Friction;
import dev.wetwell.hydraulics.curve.PipeRun;
import dev.wetwell.hydraulics.curve.Pipework;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipeworkKeysTest {
  private static String example(String from, String to) throws IOException {
    return Texts.changed(Files.readString(Path.of("examples/force-main.yaml")), from, to);
  }

  @Test
  void theExampleHasHec24sLineAndAForceMain() throws Exception {
    Station station = StationFile.parse("s.yaml", example("", ""));
    assertEquals(List.of(), station.notices());
    assertEquals(1.65, station.pipework().line(2).orElseThrow().lossM(0.2), 0.005);
    assertEquals(
        new PipeRun(180, 0.5, new Friction.HazenWilliams(120), 1.5),
        station.pipework().forceMain().orElseThrow());
  }

  @Test
  void aPumpsOwnLineReplacesTheUsualOne() throws Exception {
    String text =
        example("{id: P2,", "{id: P2, line: {length: 10 ft, diameter: 1 ft, darcy: 0.02},");
    Pipework pipework = StationFile.parse("s.yaml", text).pipework();
    assertEquals(
        new PipeRun(3.048, 0.3048, new Friction.Darcy(0.02), 0), pipework.line(1).orElseThrow());
    assertEquals(20, pipework.line(2).orElseThrow().lengthM());
  }

  @Test
  void aDischargeNeedsNoCurvesButACurveNeedsADischarge() throws BadInput, IOException {
    Pipework pipework =
        StationFile.parse("s.yaml", Texts.DUPLEX + "\ndischarge: {elevation: 9 m}\n").pipework();
    assertFalse(pipework.hasCurves());
    assertEquals(8, pipework.operatingPoints(List.of(1), 1).get(0).headM());
    List<String> problems = Texts.problems(example("discharge:", "x-discharge:"));
    assertEquals(1, problems.size());
    assertTrue(
        problems.get(0).matches(".*pumps\\[1].curve: .* discharge: \\{elevation.*"),
        problems.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          16.4 m | 18.2 m | curve[2][2]: found "18.2 m"; expected no more head
          [200 L/s | [90 L/s | curve[3][1]: found "90 L/s"; expected more flow
          7.2 m] | -1 m] | at least 0 m
          [0 L/s, 18 m] | [0 L/s] | two values
          elevation: 30 m | tailwater: 30 m | discharge.elevation: missing
          hazen_williams: 120, | '' | discharge.force_main: found no friction
          hazen_williams: 120 | manning: 0.01, darcy: 0.02 | found manning and darcy
          hazen_williams: 120 | manning: 120 | a plain number from 0.005 to 0.1
          hazen_williams: 120 | roughness: 0.15 m | at most a tenth of the diameter
          check_valve | chek_valve | did you mean check_valve?
          {long_elbow_90: 2, check_valve: 1} | 2.2 | a loss coefficient goes under k
          """)
  void aWrongValueIsNamed(String from, String to, String expected) throws IOException {
    List<String> problems = Texts.problems(example(from, to));
    assertTrue(problems.stream().allMatch(each -> each.contains(expected)), problems.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          210 L/s | 300 L/s | pumps[1].capacity: 300 L/s is far from the operating point
          210 L/s | 120 L/s | pumps[1].capacity: 120 L/s is far from the operating point
          elevation: 30 m | elevation: 41 m | its shut-off head is 18.00 m, and the lift from design high water is 19.00 m
          elevation: 30 m | elevation: 23 m | less than the last point
          """)
  void aPumpThatDoesNotSuitItsSystemGetsANotice(String from, String to, String expected)
      throws Exception {
    List<String> notices = StationFile.parse("s.yaml", example(from, to)).notices();
    assertTrue(notices.stream().anyMatch(each -> each.contains(expected)), notices.toString());
  }
}
