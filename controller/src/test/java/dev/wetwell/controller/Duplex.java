package dev.wetwell.controller;

import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.floattest.FloatTestSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.meter.MeterSettings;
import dev.wetwell.controller.meter.RatedFlows;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.routine.RoutineSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.unit.UnitSystem;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Two pumps and a transducer with no plant behind them: the test says where the water is. */
final class Duplex {
  static final int CYCLE_S = 360;
  static final int REST_S = 20;
  static final int START_STAGGER_S = 10;
  static final int STOP_STAGGER_S = 5;
  static final int POWER_ON_S = 8;

  private static final Input LEVEL = new Input(0, "LT1", null);
  private static final List<Stage> STAGES =
      List.of(new Stage(2, 1, false), new Stage(2.5, 1.25, false));
  private static final List<PumpSettings> PUMPS = List.of(pump(0), pump(1));

  private final Control control = new Control(settings());
  private State state = control.boot(Retained.NOTHING);

  /** Scans once a second, and gives the pumps that are then called. */
  List<String> after(int seconds, double levelM, Command... commands) {
    List<CommandRequest> requests =
        Stream.of(commands).map(each -> new CommandRequest("crew", each)).toList();
    for (int second = 0; second < seconds; second++) {
      long nowMs = state.nowMs() + 1000;
      InputImage image =
          new InputImage(nowMs, List.of(new Reading(4000 + 4000 * levelM, Quality.GOOD, nowMs)));
      state =
          control
              .step(state, new ScanInputs(image, nowMs, second == 0 ? requests : List.of()))
              .state();
    }
    return PUMPS.stream()
        .filter(pump -> state.outputs().isOn(pump.run()))
        .map(PumpSettings::id)
        .toList();
  }

  String reason(int pump) {
    return control.reason(state, pump);
  }

  private static StationSettings settings() {
    OptionalLong never = OptionalLong.empty();
    OptionalDouble none = OptionalDouble.empty();
    SensorSettings sensor =
        new SensorSettings(
            "LT1", LEVEL, SignalType.MILLIAMPS_4_20, new Scale(4000, 20_000, 0, 4), 4000, none);
    return new StationSettings(
        "test",
        "test",
        UnitSystem.SI,
        ZoneOffset.UTC,
        1000,
        levelM -> 3 * levelM,
        new LevelSettings(
            0,
            List.of(sensor),
            List.of(),
            null,
            0.15,
            10_000,
            new LevelSettings.Frozen(0.02, never, never)),
        new DemandSettings(
            STAGES,
            null,
            OptionalDouble.of(0.5),
            new DemandSettings.Backup(2, 10_000),
            180_000,
            200_000,
            new DemandSettings.WhenLost(DemandSettings.Action.STOP, 0, 0, false)),
        PUMPS,
        new DispatchSettings(
            Alternation.ROTATE,
            false,
            START_STAGGER_S * 1000,
            STOP_STAGGER_S * 1000,
            POWER_ON_S * 1000,
            2,
            none,
            never,
            true,
            3_600_000,
            3_600_000),
        List.of(new SetpointProfile("normal", STAGES, 2, Bit.OFF, null, false, null)),
        new RoutineSettings(
            new RoutineSettings.PumpDownSettings(1, 1_800_000, never, null),
            new RoutineSettings.FlushSettings(2, 600_000, null),
            null,
            new FloatTestSettings(0.15, 0.5, 3.35, 3.4, 7_200_000, 259_200_000, null)),
        null,
        new PowerSettings(null, null, null),
        new SiteSettings(List.of(), List.of()),
        new MeterSettings(
            3.9,
            none,
            new RatedFlows(PUMPS.stream().map(PumpSettings::capacityM3s).toList(), true)),
        new AlarmSettings(
            3, none, 0.02, 5000, 10_000, 1, 1_800_000, 3_600_000, 28_800_000, Map.of()),
        new PanelSettings(null, null, null, null, null, null, null),
        List.of(),
        List.of(LEVEL),
        PUMPS.stream().map(PumpSettings::run).toList());
  }

  private static PumpSettings pump(int index) {
    String id = "P" + (index + 1);
    return new PumpSettings(
        id,
        "",
        0.03,
        CYCLE_S * 1000,
        REST_S * 1000,
        10_000,
        10_000,
        new Output(index, id + " run", null),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        List.of(),
        PumpSettings.Role.DUTY,
        null,
        null,
        null,
        List.of());
  }
}
