package dev.wetwell.controller.event;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a scan.
 *
 * @param subject the id of a pump or an alarm, or "station"
 * @param audit of a command or a change of setting
 */
public record Event(
    long atMs,
    String subject,
    Kind kind,
    String text,
    @Nullable Audit audit,
    @Nullable EventDetail detail) {

  /** Who asked for something, from where, and whether it was done. */
  public record Audit(String who, String from, boolean carriedOut) {}

  public Event(long atMs, String subject, Kind kind, String text) {
    this(atMs, subject, kind, text, null, null);
  }

  /** What happened to the subject. */
  public enum Kind {
    START,
    /** Its valve closes, or its engine cools, before the stop. */
    UNLOAD,
    STOP,
    CYCLE_OVERRIDE,
    MODE,
    RETRY,
    ALARM,
    REPEAT,
    CLEAR,
    UNSHELVE,
    LEVEL_SOURCE,
    CLOCK_STEP,
    PROFILE,
    CHORE,
    POWER,
    COMMAND,
    SETTING,
    LOGIN,
    /** The program started or stopped, or its records have a gap. */
    CONTROLLER,
    /** A message was sent to somebody, or could not be. */
    NOTIFICATION,
    /** An entry in the logbook. */
    NOTE,
    /** Work on the equipment: maintenance begun or ended, a task done, a pump replaced. */
    SERVICE,
    /** The result of a calibration or of a test. */
    TEST;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
