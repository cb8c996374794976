package dev.wetwell.controller.setpoint;

import static dev.wetwell.controller.unit.Measure.CURRENT;
import static dev.wetwell.controller.unit.Measure.LEVEL;
import static dev.wetwell.controller.unit.Measure.NONE;
import static dev.wetwell.controller.unit.Measure.PERCENT;
import static dev.wetwell.controller.unit.Measure.SECONDS;
import static java.util.Objects.requireNonNull;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.speed.SpeedSettings;
import dev.wetwell.controller.unit.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Declares a station's setpoints. None of them changes its equipment, points or alarms, so a value
 * that the file leaves off is not one.
 */
public final class SetpointTable {
  private static final String FLOATS_ONLY =
      "this station has no level sensor, and its floats switch where they hang;"
          + " move the float, and write its new level in the station file";

  private static final SetpointPath CONTROL = SetpointPath.of("control/", "control");

  private final StationSettings station;
  private final List<Setpoint> setpoints = new ArrayList<>();

  private SetpointTable(StationSettings station) {
    this.station = station;
  }

  public static List<Setpoint> of(StationSettings station) {
    SetpointTable table = new SetpointTable(station);
    table.stages(SetpointPath.of("", "control"), 0);
    table.control();
    table.alarms();
    IntStream.range(1, station.profiles().size()).forEach(table::profile);
    IntStream.range(0, station.pumps().size()).forEach(table::pump);
    table.speed();
    return List.copyOf(table.setpoints);
  }

  private void stages(SetpointPath owner, int profile) {
    for (int place = 0; place < station.demand().stages().size(); place++) {
      int index = place;
      SetpointPath stage = owner.within("stages/" + (index + 1) + "/", "stages", index);
      String name =
          "stage "
              + (index + 1)
              + (profile == 0 ? "" : " of " + station.profiles().get(profile).name());
      add(
          stage.key("start"),
          LEVEL,
          "Elevation at which " + name + " starts",
          now -> now.profiles().get(profile).stages().get(index).startM());
      add(
          stage.key("stop"),
          LEVEL,
          "Elevation at which " + name + " stops",
          now -> now.profiles().get(profile).stages().get(index).stopM());
    }
  }

  private void profile(int index) {
    String name = station.profiles().get(index).name();
    SetpointPath profile = SetpointPath.of("profiles/" + name + "/", "control", "profiles", name);
    stages(profile, index);
    add(
        profile.key("max_running"),
        NONE,
        "The most pumps that run at once under " + name,
        now -> now.profiles().get(index).maxRunning());
  }

  private void control() {
    add(
        CONTROL.key("low_cutoff"),
        LEVEL,
        "Elevation below which the pumps are cut off",
        now -> now.demand().lowCutoffM().orElse(Double.NaN));
    add(
        CONTROL.key("max_running"),
        NONE,
        "The most pumps that run at once",
        now -> now.dispatch().maxRunning());
    time(
        CONTROL.key("start_stagger"),
        "Least time between two starts",
        now -> now.dispatch().startStaggerMs());
    time(
        CONTROL.key("stop_stagger"),
        "Least time between two stops",
        now -> now.dispatch().stopStaggerMs());
    time(
        CONTROL.key("power_on_delay"),
        "Wait before the first start when power comes",
        now -> now.dispatch().powerOnDelayMs());
    time(
        CONTROL.key("max_run_time"),
        "Run after which a pump gives way to another",
        now -> now.dispatch().maxRunMs().orElse(Times.NEVER));
    time(
        CONTROL.key("spare_delay"),
        "How long high water lasts before spare pumps are called",
        now -> now.demand().spareDelayMs());
    add(
        CONTROL.within("pump_down_to", "pump_down", "to"),
        LEVEL,
        "Elevation at which a pump-down ends",
        now -> now.routines().pumpDown().toM());
  }

  private void alarms() {
    SetpointPath alarms = SetpointPath.of("alarms/", "alarms");
    add(
        alarms.within("high_level/level", "high_level"),
        LEVEL,
        "Elevation of the high-level alarm",
        now -> now.alarms().highLevelM());
    add(
        alarms.within("low_level/level", "low_level"),
        LEVEL,
        "Elevation of the low-level alarm",
        now -> now.alarms().lowLevelM().orElse(Double.NaN));
    add(
        alarms.key("deadband"),
        LEVEL,
        "How far the level must come back before its alarm clears",
        now -> now.alarms().deadbandM());
    time(
        alarms.key("on_delay"),
        "How long a condition lasts before its alarm is raised",
        now -> now.alarms().onDelayMs());
    time(alarms.key("off_delay"), "Wait before an alarm clears", now -> now.alarms().offDelayMs());
  }

  private void pump(int index) {
    Function<StationSettings, PumpSettings> its = now -> now.pumps().get(index);
    String id = its.apply(station).id();
    SetpointPath pump = SetpointPath.of("pumps/" + id + "/", "pumps", index);
    time(
        pump.key("min_cycle_time"),
        "Least time from one start of " + id + " to the next",
        now -> its.apply(now).minCycleMs());
    time(
        pump.key("min_rest_time"),
        "Least time from a stop of " + id + " to its next start",
        now -> its.apply(now).minRestMs());
    if (its.apply(station).ownLevels() != null) {
      Function<StationSettings, PumpSettings.OwnLevels> levels =
          now -> requireNonNull(its.apply(now).ownLevels());
      add(
          pump.within("start_level", "start"),
          LEVEL,
          "Elevation at which " + id + " starts",
          now -> levels.apply(now).startM());
      add(
          pump.within("stop_level", "stop"),
          LEVEL,
          "Elevation at which " + id + " stops",
          now -> levels.apply(now).stopM());
      add(
          pump.key("high_cutoff"),
          LEVEL,
          "Elevation above which " + id + " stops again",
          now -> levels.apply(now).highCutoffM().orElse(Double.NaN));
    }
    if (its.apply(station).current() != null) {
      add(
          pump.within("current_over", "current", "over"),
          CURRENT,
          "Over-current limit of " + id,
          now -> requireNonNull(its.apply(now).current()).overA().orElse(Double.NaN));
      add(
          pump.within("current_under", "current", "under"),
          CURRENT,
          "Under-current limit of " + id,
          now -> requireNonNull(its.apply(now).current()).underA().orElse(Double.NaN));
    }
  }

  private void speed() {
    if (station.speed() == null) {
      return;
    }
    SetpointPath speed = CONTROL.within("speed/", "speed");
    Function<StationSettings, SpeedSettings> its = now -> requireNonNull(now.speed());
    add(speed.key("minimum"), PERCENT, "The drives' lowest speed", now -> its.apply(now).minimum());
    time(speed.key("ramp"), "Time from rest to full speed", now -> its.apply(now).rampMs());
    if (station.speed().constantLevel() != null) {
      Function<StationSettings, SpeedSettings.ConstantLevel> loop =
          now -> requireNonNull(its.apply(now).constantLevel());
      add(
          speed.key("level"),
          LEVEL,
          "Elevation that the drives hold",
          now -> loop.apply(now).levelM());
      add(
          speed.key("band"),
          LEVEL,
          "Error in level that asks for one whole pump",
          now -> loop.apply(now).bandM());
      time(
          speed.key("integral_time"),
          "Integral time of the level loop",
          now -> loop.apply(now).integralMs());
      time(
          speed.key("stage_delay"),
          "How long a pump more, or one fewer, must be needed",
          now -> loop.apply(now).stageDelayMs());
    }
  }

  private void time(SetpointPath at, String description, ToLongFunction<StationSettings> ms) {
    add(
        at,
        SECONDS,
        description,
        now -> ms.applyAsLong(now) == Times.NEVER ? Double.NaN : ms.applyAsLong(now) / 1000.0);
  }

  /** The reader gives NaN for a value that is off. */
  private void add(
      SetpointPath at,
      Measure measure,
      String description,
      ToDoubleFunction<StationSettings> reader) {
    if (!Double.isNaN(reader.applyAsDouble(station))) {
      boolean fixed = measure == LEVEL && station.level().sensors().isEmpty();
      setpoints.add(
          new Setpoint(
              at.id(), description, measure, at.inFile(), reader, fixed ? FLOATS_ONLY : null));
    }
  }
}
