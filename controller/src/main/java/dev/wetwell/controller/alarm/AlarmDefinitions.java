package dev.wetwell.controller.alarm;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.floattest.FloatTestSettings;
import dev.wetwell.controller.forecast.OverflowForecast;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.meter.MeterSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.unit.Durations;
import java.util.List;
import java.util.stream.Stream;

/** Every alarm that a station's settings give rise to. */
public final class AlarmDefinitions {

  public static final String SELF_TEST = "self_test";

  private AlarmDefinitions() {}

  /** The settings that decide which alarms a station has. */
  public record Equipment(
      AlarmSettings alarms,
      LevelSettings instruments,
      List<Stage> stages,
      List<SetpointProfile> profiles,
      List<PumpSettings> pumps,
      PowerSettings power,
      SiteSettings site,
      FloatTestSettings floatTest,
      MeterSettings meter,
      StageStorage storage,
      List<Device> devices,
      List<Input> inputs,
      List<Output> outputs) {}

  public static List<Alarm> of(Equipment station, OverflowForecast forecast) {
    AlarmList alarms = new AlarmList(station.alarms());
    new WaterAlarms(alarms, station).declare();
    DeviceAlarms devices = new DeviceAlarms(alarms, station);
    PowerAlarms.declare(alarms, station.power());
    new InstrumentAlarms(alarms, station, devices).declare();
    PumpAlarms.declare(alarms, station, devices);
    ProfileAlarms.declare(alarms, station.profiles());
    SiteAlarms.declare(alarms, station.site(), devices);
    Stream.of(SystemFault.values()).forEach(fault -> fault.declare(alarms));
    alarms
        .add(SELF_TEST, 35, Priority.LOW, (now, active) -> Bit.of(now.selfTest()))
        .says(
            "This is a test of the alarms.",
            "See that the horn, the beacon and every screen show it.");
    UnconfirmedModes.declare(alarms);
    LevelServiceAlarms.declare(alarms, station);
    ServiceAlarms.declare(alarms);
    MaintenanceAlarms.declare(alarms, station.pumps());
    FloatTestAlarms.declare(alarms, station.instruments(), station.floatTest());
    return alarms.all(now -> timeLeft(forecast, now));
  }

  /** Whoever is called out needs to know how long there is. */
  private static String timeLeft(OverflowForecast forecast, AlarmInputs now) {
    double seconds =
        forecast.seconds(
            new OverflowForecast.Scene(
                now.image(),
                now.level().level().elevationM(),
                now.meter(),
                now.profile(),
                now.demand(),
                now.power(),
                now.lineup()));
    return now.meter().isSettled() && seconds < OverflowForecast.MAX_S
        ? " At this rate the well overflows in " + Durations.show(Math.round(seconds) * 1000) + "."
        : "";
  }
}
