package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Reuse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;

/** What can be seen of the controller from outside after a scan: relays, alarms and events. */
final class Observed {
  private final StationSettings station;
  private final List<String> alarmIds;
  private final Map<String, Integer> places = new HashMap<>();
  private final int[][] faultAlarms;
  private Step step;
  private State before;

  Observed(Control control, State state) {
    station = control.settings();
    alarmIds = control.alarms().stream().map(Alarm::id).toList();
    alarmIds.forEach(id -> places.put(id, places.size()));
    faultAlarms =
        station.pumps().stream()
            .map(
                pump ->
                    pump.guards().stream()
                        .mapToInt(guard -> placeOf(pump.id() + "_" + guard.fault().key()))
                        .toArray())
            .toArray(int[][]::new);
    before = state;
    step = new Step(state, List.of(), List.of());
  }

  void scanned(Step latest) {
    before = step.state();
    step = latest;
  }

  long nowMs() {
    return step.state().nowMs();
  }

  /** As {@code well/level} shows it; NaN while that is bad. */
  double levelM() {
    return step.state().level().level().elevationM();
  }

  /**
   * Whether this scan changed what the page shows of the level's source, an alarm, or a pump's mode
   * or fitness.
   */
  boolean circumstancesChanged() {
    State now = step.state();
    Level was = before.level().level();
    Level level = now.level().level();
    if (level.source() != was.source()
        || level.sensor() != was.sensor()
        || level.quality() != was.quality()
        || now.demand().grounds().forOwnLevels() != before.demand().grounds().forOwnLevels()
        || floatTest() != before.routines().floatTest().phase()
        || isTestingTheLevel() != (before.demand().cause() == Demand.Cause.PROBE)) {
      return true;
    }
    for (int place = 0; place < station.level().floats().size(); place++) {
      if (now.level().floats().wet(place) != before.level().floats().wet(place)
          && (level.source() != Level.Source.SENSOR || !isAStageFloat(place))) {
        return true;
      }
    }
    for (int place = 0;
        !Reuse.isSame(now.alarms(), before.alarms()) && place < alarmIds.size();
        place++) {
      if (isActive(place) != before.alarms().states().get(place).isActive()) {
        return true;
      }
    }
    return anyPump(
        (one, other) ->
            one.mode() != other.mode()
                || one.isAvailable() != other.isAvailable()
                || one.protection().grade() != other.protection().grade()
                || causeStands(one) != causeStands(other)
                || (!other.motor().called()
                    && other.motor().running().isOn()
                    && !one.motor().running().isOn())
                || one.protection().inDoubt() != other.protection().inDoubt()
                || one.motor().isReachable() != other.motor().isReachable());
  }

  private static boolean causeStands(Pump pump) {
    Trip lockout = pump.protection().lockout();
    return lockout != null && lockout.present().on();
  }

  boolean isHigh() {
    return step.state().demand().high();
  }

  boolean isToResume(int pump) {
    return step.state().lineup().pump(pump).resumption().due();
  }

  boolean aPumpIsStopping() {
    return step.state().lineup().count(pump -> pump.motor().isLive() && !pump.isWorking()) > 0;
  }

  /** Whether a motor or a valve has moved in this scan, or the water's call for pumps. */
  boolean aPumpChanged() {
    Demand demand = step.state().demand();
    return demand.pumps() != before.demand().pumps()
        || demand.stagesOn() != before.demand().stagesOn()
        || demand.spareRun().on() != before.demand().spareRun().on()
        || anyPump(
            (one, other) ->
                one.motor().running() != other.motor().running()
                    || one.valve().phase() != other.valve().phase());
  }

  private boolean isAStageFloat(int place) {
    FloatSettings.Role role = station.level().floats().get(place).role();
    return role == FloatSettings.Role.START || role == FloatSettings.Role.STOP;
  }

  private boolean anyPump(BiPredicate<Pump, Pump> differs) {
    for (int pump = 0; pump < station.pumps().size(); pump++) {
      if (differs.test(before.lineup().pump(pump), step.state().lineup().pump(pump))) {
        return true;
      }
    }
    return false;
  }

  boolean isCalled(int pump) {
    return step.state().outputs().isOn(station.pumps().get(pump).run());
  }

  /** As its point {@code tripped} shows. */
  boolean isLockedOut(int pump) {
    return step.state().lineup().pump(pump).protection().lockout() != null;
  }

  /** Whether the controller says that it has stopped pumps to test a reading. */
  boolean isTestingTheLevel() {
    return step.state().demand().cause() == Demand.Cause.PROBE;
  }

  /** As {@code station/float_test_state} shows it. */
  FloatTestRun.Phase floatTest() {
    return step.state().routines().floatTest().phase();
  }

  boolean suspectsAnOutage() {
    Integer place = places.get("likely_power_loss");
    return place != null && isActive(place);
  }

  boolean isOn(Output output) {
    return step.state().outputs().isOn(output);
  }

  boolean isLeftAlone(Output output) {
    return step.state().outputs().isLeftAlone(output);
  }

  double value(Output output) {
    return step.state().outputs().value(output);
  }

  boolean isAnyActive() {
    return step.state().alarms().states().stream().anyMatch(AlarmState::isActive);
  }

  boolean toldOfAny(Event.Kind kind) {
    return !events().isEmpty() && events().stream().anyMatch(event -> event.kind() == kind);
  }

  /** Whether its stop is put down to nothing but the level, or the end of a routine. */
  boolean stoppedInTurn(int pump) {
    return events().stream()
        .anyMatch(
            event ->
                event.kind() == Event.Kind.STOP
                    && event.subject().equals(station.pumps().get(pump).id())
                    && event
                        .text()
                        .matches(
                            "the level no longer.*|the (pump-down|flush) is over|its exercise is over"));
  }

  int placeOf(String alarm) {
    return Objects.requireNonNull(places.get(alarm), alarm);
  }

  boolean isActive(int place) {
    return step.state().alarms().states().get(place).isActive();
  }

  boolean isActive(String alarm) {
    return isActive(placeOf(alarm));
  }

  /** The alarm of one of a pump's guards. */
  boolean isActive(int pump, int guard) {
    return isActive(faultAlarms[pump][guard]);
  }

  List<String> activeAlarms() {
    return alarmIds.stream().filter(this::isActive).toList();
  }

  List<Event> events() {
    return step.events();
  }

  boolean told(String subject, Event.Kind kind) {
    return !events().isEmpty()
        && events().stream()
            .anyMatch(event -> event.kind() == kind && event.subject().equals(subject));
  }
}
