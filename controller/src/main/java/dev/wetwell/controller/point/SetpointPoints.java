package dev.wetwell.controller.point;

import static dev.wetwell.controller.point.Point.Trait.SETPOINT;
import static dev.wetwell.controller.point.Point.Trait.UNTRENDED;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.controller.unit.Measure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The setpoints in force, and how they differ from the file. */
final class SetpointPoints {
  /** A setpoint's point, apart from what the setpoint itself says. */
  private record Place(Owner owner, String name, int register, @Nullable ValueRange range) {}

  private final StationSettings settings;
  private final ValueRange level;
  private final Map<String, Place> places = new HashMap<>();

  private SetpointPoints(StationSettings settings) {
    this.settings = settings;
    level = ValueRange.level(settings);
    placeStages(null, 600);
    Owner control = Owner.Kind.CONTROL.of("");
    place(control, "low_cutoff", 800, level);
    place(control, "max_running", 802, ValueRange.pumps(settings));
    place(control, "start_stagger", 804, null);
    place(control, "stop_stagger", 806, null);
    place(control, "power_on_delay", 808, null);
    place(control, "max_run_time", 810, null);
    place(control, "spare_delay", 812, null);
    place(control, "pump_down_to", 814, level);
    place(control, "speed/minimum", 900, ValueRange.SPEED);
    place(control, "speed/ramp", 902, null);
    place(control, "speed/level", 904, level);
    place(control, "speed/band", 906, level.width());
    place(control, "speed/integral_time", 908, null);
    place(control, "speed/stage_delay", 910, null);
    place(Owner.alarm("high_level"), "level", 860, level);
    place(Owner.alarm("low_level"), "level", 862, level);
    Owner alarms = Owner.Kind.ALL_ALARMS.of("");
    place(alarms, "deadband", 864, level.width());
    place(alarms, "on_delay", 866, null);
    place(alarms, "off_delay", 868, null);
    for (SetpointProfile each : settings.profiles()) {
      Owner profile = Owner.Kind.PROFILE.of(each.name());
      placeStages(profile, 4200);
      place(profile, "max_running", 4270, ValueRange.pumps(settings));
    }
    for (PumpSettings each : settings.pumps()) {
      Owner pump = Owner.pump(each.id());
      ValueRange current =
          each.current() == null ? null : ValueRange.of(Measure.CURRENT, each.current().scale());
      place(pump, "min_cycle_time", 1050, null);
      place(pump, "min_rest_time", 1052, null);
      place(pump, "current_over", 1054, current);
      place(pump, "current_under", 1056, current);
      place(pump, "start_level", 1058, level);
      place(pump, "stop_level", 1060, level);
      place(pump, "high_cutoff", 1062, level);
    }
  }

  static void add(PointList points, StationSettings settings) {
    List<Setpoint> setpoints = SetpointTable.of(settings);
    points
        .add("setpoints_changed", 410, "How many setpoints were changed from the station file's")
        .count(now -> now.activeSettings().changed().size());
    points
        .add("setpoint_changes", 20_100, "Those setpoints, each with its value and the file's")
        .text(120, now -> changes(setpoints, now))
        .is(UNTRENDED);
    SetpointPoints table = new SetpointPoints(settings);
    setpoints.forEach(setpoint -> table.setpoint(points, setpoint));
    if (settings.profiles().size() > 1) {
      IntStream.range(0, settings.demand().stages().size())
          .forEach(index -> table.stageInForce(points, index));
    }
  }

  private void placeStages(@Nullable Owner profile, int register) {
    for (int index = 0; index < settings.demand().stages().size(); index++) {
      place(Owner.stage(index, profile), "start", register, level);
      place(Owner.stage(index, profile), "stop", register + 2, level);
    }
  }

  private void place(Owner owner, String name, int register, @Nullable ValueRange range) {
    places.put(owner.pointId(name), new Place(owner, name, register, range));
  }

  private void setpoint(PointList points, Setpoint setpoint) {
    Place at = Objects.requireNonNull(places.get(setpoint.id()), setpoint.id() + " has no place");
    PointList.Declaration point =
        points.of(at.owner()).add(at.name(), at.register(), setpoint.description()).is(SETPOINT);
    if (setpoint.measure() == Measure.NONE) {
      point.count(now -> Math.round(setpoint.in(now.settings())));
    } else {
      point.number(setpoint.measure(), now -> setpoint.in(now.settings()));
    }
    if (at.range() != null) {
      point.range(at.range());
    }
  }

  private void stageInForce(PointList points, int index) {
    PointList own = points.of(Owner.stage(index, null));
    Function<Snapshot, Stage> stage =
        now -> now.settings().profiles().get(now.state().profile().active()).stages().get(index);
    own.add(
            "start_in_force",
            700,
            "Elevation at which this stage starts under the profile in force")
        .number(Measure.LEVEL, now -> stage.apply(now).startM())
        .range(level);
    own.add("stop_in_force", 702, "Elevation at which this stage stops under the profile in force")
        .number(Measure.LEVEL, now -> stage.apply(now).stopM())
        .range(level);
  }

  private static String changes(List<Setpoint> setpoints, Snapshot snapshot) {
    StringJoiner text = new StringJoiner("; ");
    for (Setpoint setpoint : setpoints) {
      ActiveSettings.Changed changed = snapshot.activeSettings().changed().get(setpoint.id());
      if (changed != null) {
        text.add(
            "%s %s (file: %s)"
                .formatted(
                    setpoint.id(), setpoint.formattedIn(snapshot.settings()), changed.fileValue()));
      }
    }
    return text.toString();
  }
}
