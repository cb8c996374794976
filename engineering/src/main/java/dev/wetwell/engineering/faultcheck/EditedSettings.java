package dev.wetwell.engineering.faultcheck;

import static dev.wetwell.foundation.copy.Records.with;

import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.instrument.FloatSettings;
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

  private StationSettings station;

  EditedSettings(StationSettings station) {
    this.station = station;
  }

  StationSettings defaultResponseTo(Predicate<Fault> faults) {
    return set(
        "pumps", station.pumps().stream().map(pump -> withDefaultResponses(pump, faults)).toList());
  }

  StationSettings timedWhenLost() {
    DemandSettings.WhenLost lost = station.demand().whenLost();
    DemandSettings.WhenLost timed =
        new DemandSettings.WhenLost(DemandSettings.Action.TIMED, lost.runMs(), lost.restMs(), true);
    return set("demand", with(station.demand(), "whenLost", timed));
  }

  StationSettings highLevelOverridingCycle() {
    return set("dispatch", with(station.dispatch(), "highLevelOverridesCycle", true));
  }

  StationSettings frozenWhilePumping(long afterMs) {
    return setLevel(
        "frozen", with(station.level().frozen(), "whilePumpingMs", OptionalLong.of(afterMs)));
  }

  StationSettings withHighFloat(double atM, long runMs) {
    set(
        "demand",
        with(station.demand(), "backup", with(station.demand().backup(), "runMs", runMs)));
    return withFloat(FloatSettings.Role.HIGH, atM);
  }

  StationSettings withFloat(FloatSettings.Role role, double atM) {
    FloatSettings added =
        new FloatSettings("added float", role, atM, input("added float"), FLOAT_DEBOUNCE_MS);
    return setLevel(
        "floats",
        plus(station.level().floats(), added).stream()
            .sorted(Comparator.comparingDouble(FloatSettings::atM))
            .toList());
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
    return setLevel("sensors", plus(station.level().sensors(), added));
  }

  StationSettings withBackupFloats(double startM, double stopM) {
    Output heartbeat = station.panel().heartbeat();
    if (heartbeat == null) {
      heartbeat = new Output(station.outputs().size(), "heartbeat", device());
    }
    set("outputs", plus(station.outputs(), heartbeat).stream().distinct().toList());
    PanelSettings panel = with(station.panel(), "heartbeat", heartbeat);
    return set("panel", with(panel, "backupFloats", new PanelSettings.BackupFloats(startM, stopM)));
  }

  private static PumpSettings withDefaultResponses(PumpSettings pump, Predicate<Fault> faults) {
    List<FaultMonitor> guards = new ArrayList<>();
    for (FaultMonitor guard : pump.guards()) {
      Fault fault = guard.fault();
      guards.add(faults.test(fault) ? with(guard, "response", fault.defaultResponse()) : guard);
    }
    return with(pump, "guards", guards);
  }

  private Input input(String name) {
    Input input = new Input(station.devices().size() + station.inputs().size(), name, device());
    set("inputs", plus(station.inputs(), input));
    return input;
  }

  /** What is fitted is wired to the first pump's device, and so fails with it. */
  private @Nullable Device device() {
    return station.pumps().get(0).run().device();
  }

  private StationSettings setLevel(String component, Object value) {
    return set("level", with(station.level(), component, value));
  }

  private StationSettings set(String component, Object value) {
    station = with(station, component, value);
    return station;
  }

  private static <T> List<T> plus(List<T> list, T added) {
    return Stream.concat(list.stream(), Stream.of(added)).toList();
  }
}
