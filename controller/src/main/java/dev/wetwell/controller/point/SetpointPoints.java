package dev.wetwell.controller.point;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.controller.unit.Measure;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;

/** The setpoints in force, and how they differ from the file. */
final class SetpointPoints {
  private SetpointPoints() {}

  static void add(PointList points, StationSettings settings) {
    List<Setpoint> setpoints = SetpointTable.of(settings);
    ValueRange level = ValueRange.level(settings);
    points.add(
        new Point(
            "station/setpoints_changed",
            Point.Type.INTEGER,
            "",
            "How many setpoints were changed from the station file's",
            snapshot -> PointValue.good((long) snapshot.activeSettings().changed().size())));
    points.tunedText(
        "station/setpoint_changes",
        "Those setpoints, each with its value and the file's",
        snapshot -> changes(setpoints, snapshot));
    for (Setpoint setpoint : setpoints) {
      points.tuned(
          setpoint.id(),
          setpoint.measure(),
          setpoint.description(),
          snapshot -> setpoint.in(snapshot.settings()));
      span(setpoint, settings, level).ifPresent(points::spanLast);
    }
    if (settings.profiles().size() > 1) {
      for (int index = 0; index < settings.demand().stages().size(); index++) {
        stageInForce(points, index, level);
      }
    }
  }

  private static Optional<ValueRange> span(
      Setpoint setpoint, StationSettings settings, ValueRange level) {
    return switch (setpoint.measure()) {
      case LEVEL -> Optional.of(setpoint.id().endsWith("band") ? level.width() : level);
      case PERCENT -> Optional.of(ValueRange.SPEED);
      case NONE -> Optional.of(ValueRange.pumps(settings));
      case CURRENT ->
          settings.pumps().stream()
              .filter(pump -> setpoint.id().startsWith("pumps/" + pump.id() + "/"))
              .findFirst()
              .map(PumpSettings::current)
              .map(current -> ValueRange.of(Measure.CURRENT, current.scale()));
      default -> Optional.empty();
    };
  }

  private static void stageInForce(PointList points, int index, ValueRange level) {
    String path = "stages/" + (index + 1);
    Function<Snapshot, Stage> stage =
        snapshot ->
            snapshot
                .settings()
                .profiles()
                .get(snapshot.state().profile().active())
                .stages()
                .get(index);
    points.tuned(
        path + "/start_in_force",
        Measure.LEVEL,
        "Elevation at which this stage starts under the profile in force",
        snapshot -> stage.apply(snapshot).startM());
    points.spanLast(level);
    points.tuned(
        path + "/stop_in_force",
        Measure.LEVEL,
        "Elevation at which this stage stops under the profile in force",
        snapshot -> stage.apply(snapshot).stopM());
    points.spanLast(level);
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
