package dev.wetwell.controller.alarm;

import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.signal.Bit;

/**
 * Why the pumps' modes may not be those that people last set. It is kept over a restart, and only a
 * command ends it.
 */
public enum UnconfirmedModes {
  NONE(""),
  LOST(
      " Every pump is back in Auto, with no latch, no maintenance and the station file's setpoints: the retained state was lost."),
  RECOVERED(
      " They were recovered from an earlier copy, with the latches and setpoints: the retained state was lost."),
  FROM_SPARE(
      " They were recovered from the spare folder, since the data folder is empty or out of date. Is its disk mounted?"),
  REPLACED(
      " They are those of a restored or exchanged data folder, and this station last ran with others."),
  RENAMED(
      " A pump that was Off, held out, latched or under maintenance has lost its id or its terminal in an edit of the station file."),
  FOUND_LATE(
      " They were recovered from a state that appeared after the start, as when a disk mounts late. What was Off or under maintenance there is so again. Its tasks and calibrations are not taken over.");

  public static final String ALARM = "modes_unconfirmed";

  private final String detail;

  UnconfirmedModes(String detail) {
    this.detail = detail;
  }

  /** The alarm's text, which for this one says the cause for as long as it stands. */
  public String textOf(Alarm alarm, Servicing names) {
    return this != NONE && alarm.id().equals(ALARM)
        ? alarm.message() + detail + " " + alarm.advice()
        : alarm.text(names);
  }

  static void declare(AlarmList alarms) {
    alarms
        .add(ALARM, 41, Priority.HIGH, (now, active) -> Bit.of(now.unconfirmedModes() != NONE))
        .says(
            "The pumps' modes are unconfirmed.",
            "Check each pump's mode and the setpoints, and then confirm the modes.")
        .detailed(now -> now.unconfirmedModes().detail);
  }
}
