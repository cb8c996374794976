package dev.wetwell.controller.point;

import static dev.wetwell.controller.point.Point.Trait.METERED;
import static dev.wetwell.controller.point.Point.Trait.TOTAL;
import static dev.wetwell.controller.point.Point.Trait.UNTRENDED;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.routine.Routines;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lists a station's points. It is only a view: the logic never looks one up. The list is made once,
 * so whatever a setpoint can change is read from the snapshot's own control.
 */
public final class Catalogue {
  private final StationSettings settings;
  private final PointList points;

  private Catalogue(StationSettings settings) {
    this.settings = settings;
    points = new PointList(settings.units());
  }

  public static List<Point> of(Control control) {
    StationSettings settings = control.settings();
    Catalogue catalogue = new Catalogue(settings);
    catalogue.station();
    MaintenancePoints.ofStation(catalogue.points);
    WellPoints.add(catalogue.points, settings);
    SitePoints.add(catalogue.points, settings);
    IntStream.range(0, settings.pumps().size()).forEach(catalogue::pump);
    IntStream.range(0, settings.level().sensors().size()).forEach(catalogue::sensor);
    IntStream.range(0, settings.level().floats().size()).forEach(catalogue::floatSwitch);
    FloatTestPoints.add(catalogue.points, settings);
    settings.devices().forEach(catalogue::device);
    IntStream.range(0, control.alarms().size())
        .forEach(index -> catalogue.alarm(control.alarms().get(index), index));
    SetpointPoints.add(catalogue.points, settings);
    return catalogue.points.all();
  }

  private void station() {
    List<String> pumps = settings.pumps().stream().map(PumpSettings::id).toList();
    List<String> profiles = settings.profiles().stream().map(SetpointProfile::name).toList();
    points.add("name", 20_000, "The station's name").text(50, now -> settings.name()).is(UNTRENDED);
    points
        .add("horn", 400, "An active alarm is neither silenced nor acknowledged")
        .flag(now -> Bit.of(now.state().alarms().horn()))
        .bit(1, 2);
    points
        .add("beacon", 401, "An alarm is active or unacknowledged")
        .flag(now -> Bit.of(now.state().alarms().beacon()))
        .bit(1, 3);
    points
        .add("pumps_called", 402, "How many pumps the water calls for")
        .count(now -> now.state().demand().pumps())
        .range(ValueRange.pumps(settings));
    points
        .add("pumps_available", 404, "How many pumps could run")
        .count(now -> now.state().lineup().available())
        .range(ValueRange.pumps(settings));
    points
        .add("lead", 406, "The pump that is first in the starting order")
        .choice(pumps, now -> pumps.get(now.state().lineup().order().pumps().get(0)));
    points
        .add("lead_chosen", 466, "Somebody has chosen the lead, so it does not alternate")
        .flag(now -> Bit.of(now.state().servicing().lead() != null))
        .bit(1, 14);
    points
        .add("profile", 407, "The setpoints in force")
        .choice(profiles, now -> profiles.get(now.state().profile().active()));
    if (profiles.size() > 1) {
      points
          .add("profile_pinned", 430, "A command has pinned a profile")
          .flag(now -> Bit.of(now.state().profile().commanded() != null))
          .bit(1, 8);
      points
          .add("profile_reason", 20_240, "Why this profile is in force, and who pinned one")
          .text(69, now -> now.state().profile().reason())
          .is(UNTRENDED);
    }
    points
        .add("scan_overruns", 408, "Scans that came more than a period late")
        .count(Snapshot::overruns)
        .is(TOTAL);
    points
        .add("pump_down_state", 444, "A pump-down is idle, armed or running")
        .state(
            EnumSet.allOf(Routines.Status.class),
            now ->
                now.state().routines().pumpDownStatus(now.state().lineup(), now.state().nowMs()));
    points
        .add("flush_state", 445, "A flush is idle, armed or running")
        .state(
            EnumSet.allOf(Routines.Status.class),
            now -> now.state().routines().flushStatus(now.state().lineup(), now.state().nowMs()));
  }

  private void pump(int index) {
    PumpSettings pump = settings.pumps().get(index);
    PointList own = points.of(Owner.pump(pump.id()));
    Function<Snapshot, Pump> its = now -> now.state().lineup().pump(index);
    Function<Snapshot, Motor> motor = its.andThen(Pump::motor);
    own.add("running", 1000, "The motor runs: by its feedback, or by its call where it has none")
        .flag(motor.andThen(Motor::running))
        .bit(20, 0);
    own.add("called", 1001, "The controller calls for it")
        .flag(now -> Bit.of(motor.apply(now).called()))
        .bit(20, 1);
    own.add("available", 1002, "It could run, its timers aside")
        .flag(now -> Bit.of(its.apply(now).isAvailable()))
        .bit(20, 2);
    own.add("tripped", 1003, "A fault has locked it out")
        .flag(now -> Bit.of(its.apply(now).protection().lockout() != null))
        .bit(20, 3);
    own.add("mode", 1004, "auto, hand, off or held_out")
        .state(EnumSet.allOf(Mode.class), its.andThen(Pump::mode))
        .quality(now -> its.apply(now).selector().panel() == null ? Quality.BAD : Quality.GOOD);
    MaintenancePoints.ofPump(own, index);
    own.add("reason", 20_320, "Why it is or is not running")
        .text(69, now -> now.control().reason(now.state(), index))
        .is(UNTRENDED);
    own.add("starts", 1010, "Starts so far, or since it was replaced")
        .count(now -> motor.apply(now).starts())
        .is(TOTAL, METERED);
    own.add("run_hours", 1012, "Running time so far, or since it was replaced")
        .number(Measure.HOURS, now -> motor.apply(now).runMs(now.state().nowMs()) / 1000.0)
        .is(TOTAL, METERED);
    ServicePoints.add(own, pump);
    if (pump.drive() != null) {
      own.add("speed", 1014, "Speed: as the drive reports it, or else as it is told")
          .number(
              Measure.PERCENT,
              now ->
                  pump.hasSpeedFeedback()
                      ? pump.actualSpeed(now.state().image())
                      : motor.apply(now).called() ? its.apply(now).speed() : 0)
          .range(ValueRange.SPEED);
    }
    if (pump.valve() != null && pump.valve().isValve()) {
      own.add("valve", 1005, "shut, opening, open or closing")
          .state(
              EnumSet.complementOf(EnumSet.of(DischargeValve.Phase.NONE)),
              now -> its.apply(now).valve().phase());
    }
    if (pump.current() != null) {
      own.add("current", 1016, "Motor current")
          .number(Measure.CURRENT, now -> pump.amperes(now.state().image()))
          .range(ValueRange.of(Measure.CURRENT, pump.current().scale()));
    }
  }

  private void sensor(int index) {
    SensorSettings sensor = settings.level().sensors().get(index);
    PointList own = points.of(Owner.Kind.SENSOR.of(sensor.id()));
    Function<Snapshot, Sensor> its = now -> now.state().level().sensors().get(index);
    own.add("level", 3400, "Elevation of the water by this transducer")
        .number(Measure.LEVEL, now -> its.apply(now).transducer().levelM())
        .quality(its.andThen(Sensor::quality))
        .range(ValueRange.of(Measure.LEVEL, sensor.scale()));
    CalibrationPoints.add(own, sensor, index);
  }

  private void floatSwitch(int place) {
    PointList own = points.of(Owner.Kind.FLOAT.of(settings.level().floats().get(place).id()));
    own.add("wet", 3600, "The water has lifted this float")
        .flag(now -> now.state().level().floats().wet(place))
        .bit(190, 0);
  }

  private void device(Device device) {
    PointList own = points.of(Owner.Kind.DEVICE.of(device.id()));
    own.add("online", 3700, "The device answers")
        .flag(now -> Bit.of(now.state().image().answers(device)))
        .bit(192, 0);
  }

  private void alarm(Alarm alarm, int index) {
    PointList own = points.of(Owner.alarm(alarm.id()));
    Function<Snapshot, AlarmState> its = now -> now.state().alarms().states().get(index);
    own.add("active", 6001, alarm.message())
        .flag(now -> Bit.of(its.apply(now).isActive()))
        .quality(
            now ->
                its.apply(now).isActive() && now.state().level().simulation().isTest(alarm.id())
                    ? Quality.UNCERTAIN
                    : Quality.GOOD)
        .bit(120, 1);
    own.add("state", 7101, "Its state by ISA-18.2")
        .state(EnumSet.allOf(AlarmState.Status.class), its.andThen(AlarmState::status));
    own.add("priority", 8201, "low, medium, high or critical")
        .state(EnumSet.allOf(Priority.class), now -> alarm.priority())
        .is(UNTRENDED);
    own.add("text", 22_040, "What is wrong, and what to do")
        .text(39, now -> textOf(now.control().alarms().get(index), now.state()))
        .is(UNTRENDED);
  }

  private static String textOf(Alarm alarm, State state) {
    LevelSimulation tests = state.level().simulation();
    return tests.isTest(alarm.id())
        ? tests.marked(alarm.id(), alarm.message()) + " " + LevelSimulation.ADVICE
        : state.unconfirmedModes().textOf(alarm, state.servicing());
  }
}
