package dev.wetwell.historian.format;

import dev.wetwell.controller.alarm.AlarmState;

/** An alarm that is not plainly normal. */
record StoredAlarm(
    StoredDebounce condition,
    boolean suppressed,
    String attention,
    long announcedAtMs,
    long shelvedUntilMs,
    boolean outOfService) {
  static StoredAlarm of(AlarmState state) {
    return new StoredAlarm(
        StoredDebounce.of(state.condition()),
        state.suppressed(),
        StoredWords.ALARM_STATE_ANNUNCIATION.word(state.annunciation()),
        state.announcedAtMs(),
        state.shelvedUntilMs(),
        state.outOfService());
  }

  AlarmState restored() {
    return new AlarmState(
        condition.restored(),
        suppressed,
        StoredWords.ALARM_STATE_ANNUNCIATION.constant(attention),
        announcedAtMs,
        shelvedUntilMs,
        outOfService);
  }
}
