package dev.wetwell.controller;

import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.meter.MeterSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.routine.RoutineSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.speed.SpeedSettings;
import dev.wetwell.controller.unit.UnitSystem;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the logic knows of a station, in SI.
 *
 * @param zone of its schedules and its daily totals
 * @param profiles the normal one first
 * @param devices these and {@code inputs} share the slots of the input image, from 0 with no gap
 * @param outputs in the order of their slots
 */
public record StationSettings(
    String id,
    String name,
    UnitSystem units,
    ZoneId zone,
    long scanMs,
    StageStorage storage,
    LevelSettings level,
    DemandSettings demand,
    List<PumpSettings> pumps,
    DispatchSettings dispatch,
    List<SetpointProfile> profiles,
    RoutineSettings routines,
    @Nullable SpeedSettings speed,
    PowerSettings power,
    SiteSettings site,
    MeterSettings meter,
    AlarmSettings alarms,
    PanelSettings panel,
    List<Device> devices,
    List<Input> inputs,
    List<Output> outputs) {

  /** The place of the pump with this id, or -1. */
  public int pumpIndex(String pumpId) {
    return pumps.stream().map(PumpSettings::id).toList().indexOf(pumpId);
  }

  public int inputSlots() {
    return devices.size() + inputs.size();
  }
}
