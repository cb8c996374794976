package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.signal.Times;

/** As much of an alarm's state as a client sees. Any change of it is an event. */
record Phase(
    boolean active, boolean acked, boolean suppressed, long shelvedUntilMs, boolean outOfService) {
  static final Phase NORMAL = of(AlarmState.NORMAL);
  static final Phase ANNOUNCED = new Phase(true, false, false, Times.LONG_AGO, false);

  static Phase of(AlarmState state) {
    return new Phase(
        state.isActive(),
        state.attention() == AlarmState.Attention.ACKNOWLEDGED,
        state.suppressed(),
        state.isShelved() ? state.shelvedUntilMs() : Times.LONG_AGO,
        state.outOfService());
  }

  Phase cleared() {
    return new Phase(false, acked, suppressed, shelvedUntilMs, outOfService);
  }

  boolean shelved() {
    return shelvedUntilMs != Times.LONG_AGO;
  }

  /** Whether it belongs in a client's list. Part 9 keeps a disabled condition out of it. */
  boolean retained() {
    return !outOfService && !equals(NORMAL);
  }
}
