package dev.wetwell.controller.setpoint;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.setpoint.Setpoint.Scope;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists a station's setpoints: each {@link SetpointKey}, for each owner that has a value for it.
 */
public final class SetpointTable {
  static final String FLOATS_ONLY =
      "this station has no level sensor, and its floats switch where they hang;"
          + " move the float, and write its new level in the station file";

  private final StationSettings station;
  private final List<Setpoint> setpoints = new ArrayList<>();

  private SetpointTable(StationSettings station) {
    this.station = station;
  }

  public static List<Setpoint> of(StationSettings station) {
    SetpointTable table = new SetpointTable(station);
    table.addStages(0, "", "", List.of("control"));
    table.add(Scope.CONTROL, 0, 0, "control/", "", List.of("control"));
    table.add(Scope.ALARM, 0, 0, "alarms/", "", List.of("alarms"));
    table.add(Scope.ALARMS, 0, 0, "alarms/", "", List.of("alarms"));
    for (int index = 1; index < station.profiles().size(); index++) {
      String name = station.profiles().get(index).name();
      List<Object> section = List.of("control", "profiles", name);
      table.addStages(index, "profiles/" + name + "/", " of " + name, section);
      table.add(Scope.PROFILE, index, 0, "profiles/" + name + "/", name, section);
    }
    for (int index = 0; index < station.pumps().size(); index++) {
      String id = station.pumps().get(index).id();
      table.add(Scope.PUMP, index, 0, "pumps/" + id + "/", id, List.of("pumps", index));
    }
    table.add(Scope.SPEED, 0, 0, "control/speed/", "", List.of("control", "speed"));
    return List.copyOf(table.setpoints);
  }

  private void addStages(int profile, String prefix, String ofProfile, List<Object> parent) {
    for (int stage = 0; stage < station.demand().stages().size(); stage++) {
      List<Object> section = new ArrayList<>(parent);
      section.addAll(List.of("stages", stage));
      String name = "stage " + (stage + 1) + ofProfile;
      add(Scope.STAGE, profile, stage, prefix + "stages/" + (stage + 1) + "/", name, section);
    }
  }

  private void add(Scope scope, int index, int stage, String prefix, String name, List<Object> at) {
    SetpointKey.of(scope).stream()
        .map(key -> key.setpoint(new SetpointOwner(station, index, stage), prefix, name, at))
        .filter(setpoint -> !Double.isNaN(setpoint.in(station)))
        .forEach(setpoints::add);
  }
}
