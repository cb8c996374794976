package dev.wetwell.hmi.gate;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.SetpointTable;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The command that a write to a point stands for. */
record PointWrite(Action action, Map<String, ?> arguments) {

  static Optional<PointWrite> of(String point, @Nullable Object value, StationSettings station) {
    // Null must not read as an argument that was left out.
    Object given = Objects.requireNonNullElse(value, Double.NaN);
    if (point.equals("station/profile")) {
      return Optional.of(new PointWrite(Action.SET_PROFILE, Map.of("profile", given)));
    }
    for (PumpSettings pump : station.pumps()) {
      if (point.equals("pumps/" + pump.id() + "/mode")) {
        return Optional.of(
            new PointWrite(Action.SET_MODE, Map.of("pump", pump.id(), "mode", given)));
      }
    }
    return SetpointTable.of(station).stream()
        .filter(setpoint -> setpoint.id().equals(point) && setpoint.fixedBecause() == null)
        .findFirst()
        .map(
            setpoint ->
                new PointWrite(Action.SET_SETPOINT, Map.of("setpoint", point, "value", given)));
  }
}
