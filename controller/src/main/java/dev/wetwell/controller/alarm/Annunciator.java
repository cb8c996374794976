package dev.wetwell.controller.alarm;

import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Lists;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Every alarm's state, in the order of the definitions, and what they ask of horn and beacon.
 *
 * @param reminders the places of the alarms that ask nothing of either
 * @param horn on while an active alarm is neither silenced nor acknowledged
 * @param beacon on while an alarm is active or unacknowledged
 */
public record Annunciator(
    List<AlarmState> states, List<Integer> reminders, boolean horn, boolean beacon) {

  public static Annunciator of(List<Alarm> alarms, List<AlarmState> states) {
    List<Integer> reminders =
        IntStream.range(0, alarms.size()).filter(at -> alarms.get(at).reminder()).boxed().toList();
    return new Annunciator(states, reminders, false, false).with(states);
  }

  private Annunciator with(List<AlarmState> next) {
    boolean horn = false;
    boolean beacon = false;
    for (int index = 0; index < next.size(); index++) {
      AlarmState state = reminders.contains(index) ? AlarmState.NORMAL : next.get(index);
      horn |= state.isActive() && state.annunciation() == AlarmState.Annunciation.SOUNDING;
      beacon |=
          switch (state.status()) {
            case UNACKNOWLEDGED, ACKNOWLEDGED, RETURNED_UNACKNOWLEDGED -> true;
            case NORMAL, SHELVED, SUPPRESSED, OUT_OF_SERVICE -> false;
          };
    }
    return new Annunciator(next, reminders, horn, beacon);
  }

  public Annunciator next(
      AlarmEvaluator evaluator, AlarmInputs alarmInputs, long repeatMs, EventLog log) {
    return isAtRest() && !evaluator.seesAny(alarmInputs)
        ? this
        : followEach(evaluator, alarmInputs, repeatMs, log);
  }

  private boolean isAtRest() {
    for (int index = 0; index < states.size(); index++) {
      if (!states.get(index).isAtRest()) {
        return false;
      }
    }
    return true;
  }

  private Annunciator followEach(
      AlarmEvaluator evaluator, AlarmInputs alarmInputs, long repeatMs, EventLog log) {
    List<AlarmState> next = states;
    for (int index = 0; index < states.size(); index++) {
      next =
          Lists.with(
              next,
              index,
              states.get(index).next(evaluator.alarm(index), alarmInputs, repeatMs, log));
    }
    return next == states ? this : with(next);
  }

  public Annunciator change(int index, UnaryOperator<AlarmState> change) {
    return with(Lists.with(states, index, change.apply(states.get(index))));
  }

  public Annunciator changeAll(UnaryOperator<AlarmState> change) {
    return with(states.stream().map(change).toList());
  }
}
