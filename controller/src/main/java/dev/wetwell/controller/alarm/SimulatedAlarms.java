package dev.wetwell.controller.alarm;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventDetail;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.level.LevelSimulation;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Tells the alarms that a simulated level raises from real ones, by asking each condition again
 * without it. A test must never stand in the way of the real thing: when that comes, the alarm is
 * announced anew, even if the test was acknowledged.
 *
 * @param simulation with the alarms that are tests after this scan
 */
public record SimulatedAlarms(Annunciator alarms, LevelSimulation simulation) {

  /**
   * Evaluates the alarms, and logs their events with the tests marked.
   *
   * @param real the scan's findings without the simulation
   */
  public SimulatedAlarms next(
      List<Alarm> definitions,
      AlarmInputs real,
      BiFunction<Annunciator, EventLog, Annunciator> evaluation,
      EventLog log) {
    Annunciator before = alarms;
    LevelSimulation tests = simulation;
    for (int index = 0; index < definitions.size(); index++) {
      Alarm alarm = definitions.get(index);
      AlarmState state = before.states().get(index);
      if (tests.isTest(alarm.id()) && state.isActive() && isReal(alarm, real)) {
        before = before.change(index, AlarmState::afresh);
        tests = tests.withTest(alarm.id(), false);
      } else if (tests.isTest(alarm.id()) && isOver(state)) {
        tests = tests.withTest(alarm.id(), false);
      }
    }

    EventLog unmarked = new EventLog(real.image().nowMs());
    Annunciator after = evaluation.apply(before, unmarked);
    for (int index = 0; index < definitions.size(); index++) {
      if (after.states().get(index).isActive() && !before.states().get(index).isActive()) {
        tests = risen(tests, definitions.get(index), real);
      }
    }
    for (Event event : unmarked.events()) {
      log.add(tests.isTest(event.subject()) ? marked(event, tests) : event);
    }
    List<String> ids = definitions.stream().map(Alarm::id).toList();
    return new SimulatedAlarms(
        after,
        new LevelSimulation(
            tests.run(), tests.testAlarms().stream().filter(ids::contains).toList()));
  }

  private static LevelSimulation risen(LevelSimulation tests, Alarm alarm, AlarmInputs real) {
    LevelSimulation.Run run = tests.run();
    if (run == null || isReal(alarm, real)) {
      return tests.withTest(alarm.id(), false);
    }
    return alarm.id().equals(LevelServiceAlarms.SIMULATED)
        ? tests.withTest(alarm.id(), true)
        : tests.withTest(alarm.id(), true).with(run.with(run.results().withAlarm(alarm.id())));
  }

  private static boolean isReal(Alarm alarm, AlarmInputs real) {
    return alarm.condition().test(real, false).isOn();
  }

  private static boolean isOver(AlarmState state) {
    return !state.isActive() && state.annunciation() == AlarmState.Annunciation.ACKNOWLEDGED;
  }

  private static Event marked(Event event, LevelSimulation tests) {
    String id = event.subject();
    if (event.detail() instanceof EventDetail.Announced announced) {
      String problem = tests.marked(id, announced.problem());
      String text = problem + " " + LevelSimulation.ADVICE;
      return new Event(
          event.atMs(), id, event.kind(), text, null, new EventDetail.Announced(problem));
    }
    return new Event(event.atMs(), id, event.kind(), tests.marked(id, event.text()));
  }
}
