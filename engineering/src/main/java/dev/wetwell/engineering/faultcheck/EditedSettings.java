package dev.wetwell.engineering.faultcheck;

import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A station's settings with one thing changed or fitted, as an edit of its file would give them.
 */
final class EditedSettings {
  private static final long FLOAT_DEBOUNCE_MS = 1000;
  private static final long SENSOR_FAULT_DELAY_MS = 4000;

  private final StationSettings was;
  private final List<Input> inputs;
  private final List<Output> outputs;
  private LevelSettings level;
  private DemandSettings demand;
  private List<PumpSettings> pumps;
  private DispatchSettings dispatch;
  private PanelSettings panel;

  EditedSettings(StationSettings was) {
    this.was = was;
    inputs = new ArrayList<>(was.inputs());
    outputs = new ArrayList<>(was.outputs());
    level = was.level();
    demand = was.demand();
    pumps = was.pumps();
    dispatch = was.dispatch();
    panel = was.panel();
  }

  StationSettings defaultResponseTo(Predicate<Fault> faults) {
    pumps =
        pumps.stream()
            .map(
                pump ->
                    new PumpSettings(
                        pump.id(),
                        pump.capacityM3s(),
                        pump.minCycleMs(),
                        pump.minRestMs(),
                        pump.feedbackTimeoutMs(),
                        pump.run(),
                        pump.running(),
                        pump.relay(),
                        pump.hand(),
                        pump.auto(),
                        pump.discharging(),
                        pump.current(),
                        pump.guards().stream()
                            .map(
                                guard ->
                                    faults.test(guard.fault()) ? withDefaultResponse(guard) : guard)
                            .toList(),
                        pump.role(),
                        pump.ownLevels(),
                        pump.drive(),
                        pump.valve(),
                        pump.permissives()))
            .toList();
    return settings();
  }

  StationSettings timedWhenLost() {
    DemandSettings.WhenLost lost = demand.whenLost();
    setFallbacks(
        demand.backup(),
        new DemandSettings.WhenLost(
            DemandSettings.Action.TIMED, lost.runMs(), lost.restMs(), true));
    return settings();
  }

  StationSettings highLevelOverridingCycle() {
    dispatch =
        new DispatchSettings(
            dispatch.alternation(),
            dispatch.smallestFirst(),
            dispatch.startStaggerMs(),
            dispatch.stopStaggerMs(),
            dispatch.powerOnDelayMs(),
            dispatch.maxRunning(),
            dispatch.maxDischargeM3s(),
            dispatch.maxRunMs(),
            true,
            dispatch.handLimitMs(),
            dispatch.holdOutLimitMs());
    return settings();
  }

  StationSettings frozenWhilePumping(long afterMs) {
    LevelSettings.Frozen frozen = level.frozen();
    setInstruments(
        level.sensors(),
        level.floats(),
        new LevelSettings.Frozen(frozen.bandM(), OptionalLong.of(afterMs), frozen.whileIdleMs()));
    return settings();
  }

  StationSettings withHighFloat(double atM, long runMs) {
    setFallbacks(new DemandSettings.Backup(demand.backup().pumps(), runMs), demand.whenLost());
    return withFloat(FloatSettings.Role.HIGH, atM);
  }

  StationSettings withFloat(FloatSettings.Role role, double atM) {
    FloatSettings added =
        new FloatSettings("added float", role, atM, input("added float"), FLOAT_DEBOUNCE_MS);
    setInstruments(
        level.sensors(),
        Stream.concat(level.floats().stream(), Stream.of(added))
            .sorted(Comparator.comparingDouble(FloatSettings::atM))
            .toList(),
        level.frozen());
    return settings();
  }

  StationSettings withTransducer(double fromM, double toM) {
    SensorSettings added =
        new SensorSettings(
            "added transducer",
            input("added transducer"),
            SignalType.MILLIAMPS_4_20,
            new Scale(4000, 20_000, fromM, toM),
            SENSOR_FAULT_DELAY_MS,
            OptionalDouble.empty());
    setInstruments(
        Stream.concat(level.sensors().stream(), Stream.of(added)).toList(),
        level.floats(),
        level.frozen());
    return settings();
  }

  StationSettings withBackupFloats(double startM, double stopM) {
    Output heartbeat = panel.heartbeat();
    if (heartbeat == null) {
      heartbeat = new Output(outputs.size(), "heartbeat", device());
      outputs.add(heartbeat);
    }
    panel =
        new PanelSettings(
            panel.horn(),
            panel.beacon(),
            heartbeat,
            new PanelSettings.BackupFloats(startM, stopM),
            panel.silence(),
            panel.reset(),
            panel.test());
    return settings();
  }

  private static FaultMonitor withDefaultResponse(FaultMonitor guard) {
    return new FaultMonitor(
        guard.fault(), guard.contact(), guard.delayMs(), guard.fault().defaultResponse());
  }

  private Input input(String name) {
    Input input = new Input(was.devices().size() + inputs.size(), name, device());
    inputs.add(input);
    return input;
  }

  /** What is fitted is wired to the first pump's device, and so fails with it. */
  private @Nullable Device device() {
    return pumps.get(0).run().device();
  }

  private void setInstruments(
      List<SensorSettings> sensors, List<FloatSettings> floats, LevelSettings.Frozen frozen) {
    level =
        new LevelSettings(
            level.filterMs(),
            sensors,
            floats,
            level.supply(),
            level.toleranceM(),
            level.disagreeDelayMs(),
            frozen);
  }

  private void setFallbacks(DemandSettings.Backup backup, DemandSettings.WhenLost whenLost) {
    demand =
        new DemandSettings(
            demand.stages(),
            demand.randomStart(),
            demand.lowCutoffM(),
            backup,
            demand.spareDelayMs(),
            demand.floatRunLimitMs(),
            whenLost);
  }

  private StationSettings settings() {
    return new StationSettings(
        was.id(),
        was.name(),
        was.units(),
        was.zone(),
        was.scanMs(),
        was.storage(),
        level,
        demand,
        pumps,
        dispatch,
        was.profiles(),
        was.routines(),
        was.speed(),
        was.power(),
        was.site(),
        was.meter(),
        was.alarms(),
        panel,
        was.devices(),
        List.copyOf(inputs),
        List.copyOf(outputs));
  }
}
