package dev.wetwell.hmi.web;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hmi.sample.PointLabel;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The station's equipment. Only a pump's name changes while the controller runs. */
record StationJson(
    String id,
    String name,
    UnitSystem.Base units,
    String timeZone,
    String levelUnit,
    String flowUnit,
    boolean takesCommands,
    boolean demo,
    Levels well,
    int stages,
    List<Pump> pumps,
    List<String> sensors,
    List<FloatSwitch> floats,
    List<String> profiles,
    List<Signal> site,
    Map<String, Alarm.Tier> alarmTiers,
    Limits limits) {

  record Levels(double bottom, double designHighWater, double overflow) {}

  record Pump(String id, String name, PumpSettings.Role role, double capacity) {}

  record FloatSwitch(String id, FloatSettings.Role role, double at) {}

  record Signal(String point, String id, String name, List<String> alarms) {}

  record Limits(double handS, double holdOutS, double shelveS, double pumpDownS) {}

  static StationJson of(ServedStation served, boolean isDemo) {
    StationSettings settings = served.file().settings();
    UnitSystem units = settings.units();
    Well well = served.file().well();
    return new StationJson(
        settings.id(),
        settings.name(),
        units.base(),
        settings.zone().getId(),
        units.symbol(Measure.LEVEL),
        units.symbol(Measure.FLOW),
        served.setpoints() != null,
        isDemo,
        new Levels(
            shown(units, Measure.LEVEL, well.bottomM()),
            shown(units, Measure.LEVEL, well.designHighWaterM()),
            shown(units, Measure.LEVEL, well.overflowM())),
        settings.demand().stages().size(),
        settings.pumps().stream()
            .map(
                pump ->
                    new Pump(
                        pump.id(),
                        served.view().snapshot().state().servicing().name(pump),
                        pump.role(),
                        shown(units, Measure.FLOW, pump.capacityM3s())))
            .toList(),
        settings.level().sensors().stream().map(SensorSettings::id).toList(),
        settings.level().floats().stream()
            .map(
                each ->
                    new FloatSwitch(
                        each.id(), each.role(), shown(units, Measure.LEVEL, each.atM())))
            .toList(),
        settings.profiles().stream().map(SetpointProfile::name).toList(),
        served.view().points().stream()
            .filter(point -> point.owner().kind() == Owner.Kind.SITE_SIGNAL)
            .map(point -> signal(point, served.view().snapshot().control()))
            .toList(),
        served.view().snapshot().control().alarms().stream()
            .collect(Collectors.toMap(Alarm::id, Alarm::tier, (one, other) -> one, TreeMap::new)),
        new Limits(
            settings.dispatch().handLimitMs() / 1000.0,
            settings.dispatch().holdOutLimitMs() / 1000.0,
            settings.alarms().shelveLimitMs() / 1000.0,
            settings.routines().pumpDown().limitMs() / 1000.0));
  }

  private static Signal signal(Point point, Control control) {
    List<String> alarms =
        control.alarms().stream()
            .filter(alarm -> alarm.owner().equals(point.owner()))
            .map(Alarm::id)
            .toList();
    return new Signal(
        point.id(), point.owner().id(), PointLabel.of(point, control.settings()).name(), alarms);
  }

  /** Rounded, so that 7 ft does not come back from SI as 6.999999999999999. */
  private static double shown(UnitSystem units, Measure measure, double si) {
    return Math.round(units.fromSi(measure, si) * 1e6) / 1e6;
  }
}
