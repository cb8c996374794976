package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.alarm.Alarm;
import java.time.Instant;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;

/**
 * An alarm as its latest event told it.
 *
 * @param activeTime when it last became active or inactive
 * @param user whoever last acted on it; empty if nobody has
 */
record Condition(
    Alarm alarm,
    Phase phase,
    Occurrence occurrence,
    ByteString eventId,
    Instant time,
    Instant activeTime,
    String message,
    String user,
    Remark comment) {

  static Condition normal(Alarm alarm, Instant time) {
    Occurrence none = Occurrence.none(alarm.id());
    return new Condition(
        alarm,
        Phase.NORMAL,
        none,
        none.newEventId(),
        time,
        time,
        text(alarm),
        "",
        Remark.none(time));
  }

  static String text(Alarm alarm) {
    return alarm.message() + " " + alarm.advice();
  }

  Condition announced(long atMs, Instant at, String text, String by) {
    Occurrence next = new Occurrence(alarm.id(), atMs, at.toEpochMilli());
    return new Condition(
        alarm,
        Phase.ANNOUNCED,
        next,
        next.newEventId(),
        at,
        phase.active() ? activeTime : at,
        text,
        by,
        phase.active() ? comment : Remark.none(at));
  }

  Condition changed(Phase next, Instant at, String text, String by) {
    Instant since = next.active() == phase.active() ? activeTime : at;
    return new Condition(
        alarm, next, occurrence, occurrence.newEventId(), at, since, text, by, comment);
  }

  Condition commented(Remark remark) {
    return new Condition(
        alarm,
        phase,
        occurrence,
        occurrence.newEventId(),
        remark.time(),
        activeTime,
        message,
        remark.who(),
        remark);
  }
}
