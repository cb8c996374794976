package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.signal.Times;

/** As much of an alarm's state as a client sees. Any change of it is an event. */
record AlarmPhase(
    boolean active, boolean acked, boolean suppressed, long shelvedUntilMs, boolean outOfService) {
  static final AlarmPhase NORMAL = of(AlarmState.NORMAL);
  static final AlarmPhase ANNOUNCED = new AlarmPhase(true, false, false, Times.LONG_AGO, false);

  static AlarmPhase of(AlarmState state) {
    return new AlarmPhase(
        state.isActive(),
        state.annunciation() == AlarmState.Annunciation.ACKNOWLEDGED,
        state.suppressed(),
        state.isShelved() ? state.shelvedUntilMs() : Times.LONG_AGO,
        state.outOfService());
  }

  AlarmPhase cleared() {
    return new AlarmPhase(false, acked, suppressed, shelvedUntilMs, outOfService);
  }

  boolean shelved() {
    return shelvedUntilMs != Times.LONG_AGO;
  }

  /** Whether it belongs in a client's list. Part 9 keeps a disabled condition out of it. */
  boolean retained() {
    return !outOfService && !equals(NORMAL);
  }
}
