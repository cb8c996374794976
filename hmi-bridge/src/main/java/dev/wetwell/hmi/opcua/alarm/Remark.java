package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.event.Event;
import java.time.Instant;
import java.util.Optional;

/** A comment on an alarm. It travels as a note in the journal, worded as the gate words it. */
record Remark(String who, String text, Instant time) {
  static final int LONGEST = 200;

  private static final String MARK = ": comment: ";

  static Remark none(Instant time) {
    return new Remark("", "", time);
  }

  /** Empty if the command's text is not that of a comment. */
  static Optional<Remark> in(String text, Event.Audit audit, Instant time) {
    String start = audit.who() + MARK;
    return text.startsWith(start)
        ? Optional.of(new Remark(audit.who(), text.substring(start.length()), time))
        : Optional.empty();
  }

  boolean repeats(Remark other) {
    return who.equals(other.who) && text.equals(other.text);
  }
}
