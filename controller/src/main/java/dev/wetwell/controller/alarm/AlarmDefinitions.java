package dev.wetwell.controller.alarm;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.meter.MeterSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.unit.Durations;
import java.util.List;
import java.util.stream.Stream;

/** Every alarm that a station's settings give rise to. */
public final class AlarmDefinitions {
  private AlarmDefinitions() {}

  /** The settings that decide which alarms a station has. */
  public record Equipment(
      AlarmSettings alarms,
      LevelSettings instruments,
      List<Stage> stages,
      List<PumpSettings> pumps,
      PowerSettings power,
      SiteSettings site,
      MeterSettings meter,
      StageStorage storage,
      List<Device> devices,
      List<Input> inputs) {}

  public static List<Alarm> of(Equipment station) {
    AlarmSettings settings = station.alarms();
    DeviceAlarms links = new DeviceAlarms(settings, station.devices(), station.inputs());
    Alarm selfTest =
        Alarm.of(
            "self_test",
            Priority.LOW,
            "This is a test of the alarms.",
            "See that the horn, the beacon and every screen show it.",
            ProgramCondition.SELF_TEST);
    return Stream.of(
            new WaterAlarms(settings, station.instruments()).all(),
            FlowAlarms.of(station),
            links.all(),
            PowerAlarms.of(settings, station.power()),
            new InstrumentAlarms(settings, station.instruments(), station.storage(), links).all(),
            PumpAlarms.of(settings, station.pumps(), links),
            SiteAlarms.of(settings, station.site(), links),
            Stream.of(SystemFault.values()).map(SystemFault::alarm).toList(),
            List.of(selfTest))
        .flatMap(List::stream)
        .map(
            alarm ->
                alarm.priority() == Priority.CRITICAL
                    ? alarm.detailed(
                        alarmInputs ->
                            alarm.detail().apply(alarmInputs) + timeLeft(station, alarmInputs))
                    : alarm)
        .map(
            alarm -> {
              AlarmSettings.Site site = settings.site().get(alarm.id());
              return site == null ? alarm : alarm.with(site);
            })
        .toList();
  }

  /** Whoever is called out needs to know how long there is. */
  private static String timeLeft(Equipment station, AlarmInputs alarmInputs) {
    double seconds = alarmInputs.meter().secondsToOverflow(station.meter(), station.storage());
    return alarmInputs.meter().isSettled() && seconds < Meter.LONGEST_TO_OVERFLOW_S
        ? " At this rate the well overflows in " + Durations.show(Math.round(seconds) * 1000) + "."
        : "";
  }
}
