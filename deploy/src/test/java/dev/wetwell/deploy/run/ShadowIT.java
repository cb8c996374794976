package dev.wetwell.deploy.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.shadow.Comparison;
import dev.wetwell.controller.shadow.SimulatedFeedback;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.engineering.faultflag.FaultFlag;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A shadow beside an old controller that the test plays by hand. */
class ShadowIT {
  private static final long STEP_MS = 500;

  private final StationBuilder draft = StationBuilder.duplex().set("control.power_on_delay", "0 s");
  private final List<String> news = new ArrayList<>();
  private final List<String> alarms = new ArrayList<>();
  private Control control;
  private Plant plant;
  private Comparison comparison;
  private State state;

  @Test
  void sendsNoWriteThroughStartDifferencesALostLinkAndSigterm(@TempDir Path folder)
      throws Exception {
    draft
        .set("outputs.heartbeat", draft.wire("coil"))
        .set("outputs.horn", "{device: rio, coil: 20, on_stop: on}");
    try (TappedPanel panel = new TappedPanel(draft);
        DeviceLock unused = DeviceLock.take(panel.station.wiring());
        Child shadow =
            Child.wetwell("run", panel.save(folder.resolve("station.yaml")), "--shadow")) {
      panel.level(2.3);
      shadow.awaitLine("Wetwell only reads");
      shadow.awaitLine("Difference \\(more pumps\\): Wetwell would run P1 .* 2.30 m.*as lead");
      panel.cut = true;
      shadow.awaitLine("The difference ended .* cannot be read");
      panel.cut = false;
      shadow.awaitLine("answers now");

      assertEquals(0, shadow.terminate());
      shadow.awaitLine("would have run more pumps: \\d+ difference");
      assertEquals(List.of(), panel.writes);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"feedback", "relay", "current", "discharging"})
  void aPumpThatNobodyStartsIsNotCondemned(String wiredWith) {
    switch (wiredWith) {
      case "relay" -> draft.eachPump("running", null);
      case "current" -> draft.pump(0, "current", draft.currentInput());
      case "discharging" -> draft.eachPumpHas("discharging");
      default -> {}
    }
    begin(1.5);

    pass(600, 0.007);
    pass(2400, 0);

    assertTrue(state.outputs().isOn(control.settings().pumps().get(0).run()));
    assertEquals(List.of(), alarms);
  }

  @Test
  void theOldControllersRunsAreNeitherUncalledNorItsOwnNorAFailureToStop() {
    begin(2.1);
    pass(300, 0.008, 0);
    pass(120, 0.03, 0, 1);

    assertEquals(
        List.of(1L, 0L),
        state.lineup().pumps().stream().map(pump -> pump.motor().starts()).toList());
    assertEquals(List.of(), alarms.stream().filter(id -> id.startsWith("P")).toList());
  }

  @Test
  void aRealFaultContactStillCounts() throws BadInput {
    begin(2.1);
    plant.plan(FaultFlag.parse("P1:fault", control.settings()));
    pass(30, 0.03, 1);

    assertEquals(List.of("P1_fault", "too_few_pumps"), alarms);
    assertEquals(List.of(), news);
  }

  @Test
  void tellsEachKindOfDifferenceOnceItLastsAndSumsThemUp() {
    begin(2.1);
    pass(2, 0);
    pass(20, 0.03, 0);
    assertEquals(List.of(), news);

    pass(30, 0.03, 1);
    pass(10, 0.03, 0);
    pass(20, 0.06, 0, 1);
    pass(10, 0);

    assertLinesMatch(
        List.of(
            "Difference \\(a different pump, but the same number\\): Wetwell would run P1 and the old controller runs P2, at level 2.10 m. Wetwell's reason: P1 running as lead .*; P2 standing by .*",
            "The difference ended after 30 s, at level 2.10 m: now Wetwell would run P1 and the old controller runs P1",
            "Difference \\(fewer pumps\\): .* runs P1 \\+ P2, .*reason: P2 standing by .*",
            "The difference ended after 20 s, .* runs no pump",
            "Difference \\(more pumps\\): .*"),
        news);
    assertEquals(
        List.of(
            "Shadow summary: watched for 92 s, and could compare the pumps for 92 s.",
            "  Wetwell would have run a different pump, but the same number: 1 difference, 30 s in all, the longest 30 s.",
            "  Wetwell would have run more pumps: 1 difference, 10 s in all, the longest 10 s.",
            "  Wetwell would have run fewer pumps: 1 difference, 20 s in all, the longest 20 s."),
        comparison.summary());
  }

  @Test
  void telemetryShowsTheRealMotors() {
    begin(2.1);
    pass(10, 0.03, 1);
    StationView logic =
        new ScanLoop(
            control,
            Retained.NOTHING,
            new FieldExchange(control.settings().inputSlots()),
            StationClock.system(0));
    Map<String, PointValue> values =
        new ShadowView(logic, control.settings(), this::real)
            .points().stream()
                .collect(
                    Collectors.toMap(
                        Point::id,
                        point ->
                            point.read(
                                new Snapshot(
                                    ActiveSettings.ofFile(control), state, Instant.EPOCH, 0))));

    assertEquals(true, values.get("pumps/P1/called").value());
    assertEquals(false, values.get("pumps/P1/running").value());
    assertEquals(true, values.get("pumps/P2/running").value());
    assertEquals(Quality.BAD, values.get("pumps/P1/starts").quality());
    assertTrue(values.get("pumps/P1/reason").value().toString().startsWith("shadow"));
    assertEquals(
        logic.points().stream().map(Point::range).toList(),
        new ShadowView(logic, control.settings(), this::real)
            .points().stream().map(Point::range).toList());
  }

  private void begin(double levelM) {
    Station station = draft.station();
    control = new Control(station.settings());
    plant = new Plant(station.settings(), station.well(), levelM);
    comparison = new Comparison(control);
    state = control.boot(Retained.NOTHING);
  }

  /** The old controller runs these pumps for this long. */
  private void pass(long seconds, double inflowM3s, int... running) {
    StationSettings settings = control.settings();
    OutputImage old = OutputImage.allOff(settings.outputs().size());
    for (int pump : running) {
      old = old.with(settings.pumps().get(pump).run(), true);
    }
    plant.drive(old);
    for (long ms = 0; ms < seconds * 1000; ms += STEP_MS) {
      Step step =
          control.step(
              state,
              new SimulatedFeedback(settings).apply(state, new ScanInputs(real(), 0, List.of())));
      state = step.state();
      step.events().stream()
          .filter(event -> event.kind() == Event.Kind.ALARM)
          .forEach(event -> alarms.add(event.subject()));
      comparison.observe(state, real()).ifPresent(news::add);
      plant.advance(STEP_MS, inflowM3s * STEP_MS / 1000);
    }
  }

  private InputImage real() {
    return new InputImage(plant.ageMs(), plant.readings(plant.ageMs()));
  }
}
