package dev.wetwell.controller.point;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.unit.Measure;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lists a station's points. It is only a view: the logic never looks one up. The list is made once,
 * so whatever a setpoint can change is read from the snapshot's own control.
 */
public final class Catalogue {
  private final Control control;
  private final StationSettings settings;
  private final PointList points;

  private Catalogue(Control control) {
    this.control = control;
    settings = control.settings();
    points = new PointList(settings.units());
  }

  public static List<Point> of(Control control) {
    Catalogue catalogue = new Catalogue(control);
    StationSettings settings = control.settings();
    catalogue.station();
    catalogue.well();
    MeterPoints.add(catalogue.points, settings);
    SitePoints.add(catalogue.points, settings);
    IntStream.range(0, settings.pumps().size()).forEach(catalogue::pump);
    IntStream.range(0, settings.level().sensors().size()).forEach(catalogue::sensor);
    IntStream.range(0, settings.level().floats().size()).forEach(catalogue::floatSwitch);
    settings.devices().forEach(catalogue::device);
    IntStream.range(0, control.alarms().size()).forEach(catalogue::alarm);
    SetpointPoints.add(catalogue.points, settings);
    return catalogue.points.all();
  }

  private void station() {
    points.text("station/name", "The station's name", state -> settings.name());
    points.flag(
        "station/horn",
        "An active alarm is neither silenced nor acknowledged",
        state -> Bit.of(state.alarms().horn()));
    points.flag(
        "station/beacon",
        "An alarm is active or unacknowledged",
        state -> Bit.of(state.alarms().beacon()));
    points.count(
        "station/pumps_called",
        "How many pumps the water calls for",
        state -> state.demand().pumps());
    points.spanLast(ValueRange.pumps(settings));
    points.count(
        "station/pumps_available", "How many pumps could run", state -> state.lineup().available());
    points.spanLast(ValueRange.pumps(settings));
    points.text(
        "station/lead",
        "The pump that is first in the starting order",
        state -> settings.pumps().get(state.lineup().order().pumps().get(0)).id());
    points.text(
        "station/profile",
        "The setpoints in force",
        state -> settings.profiles().get(state.profile().active()).name());
    points.add(
        new Point(
            "station/scan_overruns",
            Point.Type.INTEGER,
            "",
            "Scans that came more than a period late",
            snapshot -> PointValue.good(snapshot.overruns())));
  }

  private void well() {
    points.number(
        "well/level",
        Measure.LEVEL,
        "Elevation of the water",
        state -> state.level().level().elevationM(),
        state -> state.level().level().quality());
    points.spanLast(ValueRange.level(settings));
    points.tunedText(
        "well/level_source",
        "What the station knows the level from",
        snapshot -> snapshot.control().levelSource(snapshot.state()));
  }

  private void pump(int index) {
    PumpSettings pump = settings.pumps().get(index);
    String path = "pumps/" + pump.id();
    Function<State, Pump> its = state -> state.lineup().pump(index);
    points.flag(
        path + "/running",
        "The motor runs: by its feedback, or by its call where it has none",
        state -> its.apply(state).motor().running());
    points.flag(
        path + "/called",
        "The controller calls for it",
        state -> Bit.of(its.apply(state).motor().called()));
    points.flag(
        path + "/available",
        "It could run, its timers aside",
        state -> Bit.of(its.apply(state).isAvailable()));
    points.flag(
        path + "/tripped",
        "A fault has locked it out",
        state -> Bit.of(its.apply(state).protection().lockout() != null));
    points.add(
        path + "/mode",
        Point.Type.TEXT,
        "",
        "auto, hand, off or held_out",
        state ->
            its.apply(state).selector().panel() == null
                ? PointValue.BAD
                : PointValue.good(its.apply(state).mode().key()));
    points.tunedText(
        path + "/reason",
        "Why it is or is not running",
        snapshot -> snapshot.control().reason(snapshot.state(), index));
    points.count(path + "/starts", "Starts so far", state -> its.apply(state).motor().starts());
    points.number(
        path + "/run_hours",
        Measure.HOURS,
        "Running time so far",
        state -> its.apply(state).motor().runMs(state.nowMs()) / 1000.0);
    if (pump.drive() != null) {
      points.number(
          path + "/speed",
          Measure.PERCENT,
          "Speed: as the drive reports it, or else as it is told",
          state ->
              pump.hasSpeedFeedback()
                  ? pump.actualSpeed(state.image())
                  : its.apply(state).motor().called() ? its.apply(state).speed() : 0);
      points.spanLast(ValueRange.SPEED);
    }
    if (pump.valve() != null && pump.valve().isValve()) {
      points.text(
          path + "/valve",
          "shut, opening, open or closing",
          state -> its.apply(state).valve().phase().name().toLowerCase(Locale.ROOT));
    }
    if (pump.current() != null) {
      points.number(
          path + "/current",
          Measure.CURRENT,
          "Motor current",
          state -> pump.amperes(state.image()));
      points.spanLast(ValueRange.of(Measure.CURRENT, pump.current().scale()));
    }
  }

  private void sensor(int index) {
    Function<State, Sensor> its = state -> state.level().sensors().get(index);
    points.number(
        "sensors/" + settings.level().sensors().get(index).id() + "/level",
        Measure.LEVEL,
        "Elevation of the water by this transducer",
        state -> its.apply(state).transducer().levelM(),
        state -> its.apply(state).quality());
    points.spanLast(ValueRange.of(Measure.LEVEL, settings.level().sensors().get(index).scale()));
  }

  private void floatSwitch(int place) {
    points.flag(
        "floats/" + settings.level().floats().get(place).id() + "/wet",
        "The water has lifted this float",
        state -> state.level().floats().wet(place));
  }

  private void device(Device device) {
    points.flag(
        "devices/" + device.id() + "/online",
        "The device answers",
        state -> Bit.of(state.image().isUp(device)));
  }

  private void alarm(int index) {
    Alarm alarm = control.alarms().get(index);
    String path = "alarms/" + alarm.id();
    Function<State, AlarmState> its = state -> state.alarms().states().get(index);
    points.flag(path + "/active", alarm.message(), state -> Bit.of(its.apply(state).isActive()));
    points.text(path + "/state", "Its state by ISA-18.2", state -> its.apply(state).status().key());
    points.text(
        path + "/priority",
        "low, medium, high or critical",
        state -> alarm.priority().name().toLowerCase(Locale.ROOT));
    points.tunedText(
        path + "/text",
        "What is wrong, and what to do",
        snapshot -> {
          Alarm tuned = snapshot.control().alarms().get(index);
          return tuned.message() + " " + tuned.advice();
        });
  }
}
