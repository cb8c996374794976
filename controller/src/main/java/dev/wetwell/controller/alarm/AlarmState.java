package dev.wetwell.controller.alarm;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventDetail;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.Reuse;
import dev.wetwell.controller.signal.Times;

/**
 * Where one alarm stands. Shelving it or taking it out of service only silences it: its condition
 * is still followed, and no pump decision ever reads it.
 *
 * @param suppressed whether its condition holds only as the consequence of another alarm's, or of
 *     maintenance
 */
public record AlarmState(
    Debounce condition,
    boolean suppressed,
    Annunciation annunciation,
    long announcedAtMs,
    long shelvedUntilMs,
    boolean outOfService) {

  /** Whether its latest announcement has been silenced or acknowledged. */
  public enum Annunciation {
    SOUNDING,
    SILENCED,
    ACKNOWLEDGED
  }

  /** The states of ISA-18.2. */
  public enum Status {
    NORMAL,
    UNACKNOWLEDGED,
    ACKNOWLEDGED,
    RETURNED_UNACKNOWLEDGED,
    SHELVED,
    SUPPRESSED,
    OUT_OF_SERVICE
  }

  private static final long NOT_SHELVED = Times.LONG_AGO;

  public static final AlarmState NORMAL =
      new AlarmState(
          Debounce.OFF, false, Annunciation.ACKNOWLEDGED, Times.LONG_AGO, NOT_SHELVED, false);

  public boolean isActive() {
    return condition.on();
  }

  /** Whether it is active, and not on its way to clearing. */
  public boolean isSteadilyActive() {
    return isActive() && condition.changingSinceMs() == Times.NEVER;
  }

  public boolean isShelved() {
    return shelvedUntilMs != NOT_SHELVED;
  }

  public Status status() {
    if (isQuiet()) {
      return outOfService ? Status.OUT_OF_SERVICE : Status.SHELVED;
    }
    boolean answered = annunciation == Annunciation.ACKNOWLEDGED;
    if (isActive()) {
      return answered ? Status.ACKNOWLEDGED : Status.UNACKNOWLEDGED;
    }
    if (!answered) {
      return Status.RETURNED_UNACKNOWLEDGED;
    }
    return suppressed ? Status.SUPPRESSED : Status.NORMAL;
  }

  public AlarmState acknowledged() {
    return with(Annunciation.ACKNOWLEDGED, announcedAtMs);
  }

  public AlarmState silenced() {
    return annunciation == Annunciation.SOUNDING
        ? with(Annunciation.SILENCED, announcedAtMs)
        : this;
  }

  /** An end that has passed unshelves it at the next evaluation. */
  public AlarmState shelved(long untilMs) {
    return quietened(untilMs, outOfService);
  }

  /** Has it announced again, as a new alarm, unless it is quietened. */
  public AlarmState afresh() {
    return quietened(shelvedUntilMs, outOfService);
  }

  public AlarmState withOutOfService(boolean out) {
    return out == outOfService ? this : quietened(shelvedUntilMs, out);
  }

  AlarmState next(Alarm alarm, AlarmInputs alarmInputs, long repeatMs, EventLog log) {
    Bit found = alarm.condition().test(alarmInputs, isActive());
    if (!found.isOn() && isAtRest()) {
      return this;
    }
    long nowMs = alarmInputs.image().nowMs();
    boolean consequence = found.isOn() && !isActive() && alarm.isConsequence(alarmInputs);
    Debounce now =
        condition.follow(
            consequence ? Bit.UNKNOWN : found, nowMs, alarm.onDelayMs(), alarm.offDelayMs());
    long shelfMs = nowMs < shelvedUntilMs ? shelvedUntilMs : NOT_SHELVED;
    if (shelfMs != shelvedUntilMs) {
      log.add(alarm.id(), Event.Kind.UNSHELVE, "no longer shelved");
    }
    boolean same = now.equals(condition) && consequence == suppressed && shelfMs == shelvedUntilMs;
    AlarmState next =
        same
            ? this
            : new AlarmState(now, consequence, annunciation, announcedAtMs, shelfMs, outOfService);
    return next.announced(alarm, repeatMs, alarmInputs, log);
  }

  /**
   * An announcement is in force from the time it is made until its alarm clears or is quietened.
   */
  private AlarmState announced(Alarm alarm, long repeatMs, AlarmInputs alarmInputs, EventLog log) {
    long nowMs = alarmInputs.image().nowMs();
    boolean standing = announcedAtMs != Times.LONG_AGO;
    if (!isActive() && standing) {
      String was = alarm.headline().apply(alarmInputs.servicing());
      log.add(alarm.id(), Event.Kind.CLEAR, "back to normal (was: " + was + ")");
      return with(annunciation, Times.LONG_AGO);
    }
    boolean clearing = condition.changingSinceMs() != Times.NEVER;
    boolean due =
        !standing
            || (alarm.repeats() && !clearing && repeatMs > 0 && nowMs - announcedAtMs >= repeatMs);
    if (!isActive() || isQuiet() || !due || (standing && alarm.isConsequence(alarmInputs))) {
      return this;
    }
    Event.Kind kind = standing ? Event.Kind.REPEAT : Event.Kind.ALARM;
    String headline = alarm.headline().apply(alarmInputs.servicing());
    String problem = headline + alarm.detail().apply(alarmInputs);
    String text = problem + alarm.forecast().apply(alarmInputs) + " " + alarm.advice();
    log.add(
        new Event(nowMs, alarm.id(), kind, text, null, new EventDetail.Announced(problem.strip())));
    return with(Annunciation.SOUNDING, nowMs);
  }

  /** Whether only its condition coming on could change it. */
  boolean isAtRest() {
    return Reuse.isSame(this, NORMAL) || (condition.isAtRest() && !suppressed && !isShelved());
  }

  private boolean isQuiet() {
    return outOfService || isShelved();
  }

  private AlarmState quietened(long shelfMs, boolean out) {
    return new AlarmState(
        condition, suppressed, Annunciation.ACKNOWLEDGED, Times.LONG_AGO, shelfMs, out);
  }

  private AlarmState with(Annunciation next, long atMs) {
    return new AlarmState(condition, suppressed, next, atMs, shelvedUntilMs, outOfService);
  }
}
