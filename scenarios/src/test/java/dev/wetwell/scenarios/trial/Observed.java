package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.signal.Output;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What can be seen of the controller from outside after a scan: relays, alarms and events. */
final class Observed {
  private final StationSettings station;
  private final List<String> alarmIds;
  private final Map<String, Integer> places = new HashMap<>();
  private final int[][] faultAlarms;
  private Step step;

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
    step = new Step(state, List.of(), List.of());
  }

  void scanned(Step latest) {
    step = latest;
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

  /** Whether its stop is put down to nothing but the level. */
  boolean stoppedInTurn(int pump) {
    return events().stream()
        .anyMatch(
            event ->
                event.kind() == Event.Kind.STOP
                    && event.subject().equals(station.pumps().get(pump).id())
                    && event.text().startsWith("the level no longer"));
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
