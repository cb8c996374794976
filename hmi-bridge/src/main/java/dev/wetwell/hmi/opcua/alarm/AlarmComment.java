package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.event.Event;
import java.time.Instant;
import java.util.Optional;

/** A comment on an alarm. It travels as a note in the journal, worded as the gate words it. */
record AlarmComment(String who, String text, Instant time) {
  static final int LONGEST = 200;

  private static final String MARK = ": comment: ";

  static AlarmComment none(Instant time) {
    return new AlarmComment("", "", time);
  }

  /** Empty if the command's text is not that of a comment. */
  static Optional<AlarmComment> in(String text, Event.Audit audit, Instant time) {
    String start = audit.who() + MARK;
    return text.startsWith(start)
        ? Optional.of(new AlarmComment(audit.who(), text.substring(start.length()), time))
        : Optional.empty();
  }

  boolean repeats(AlarmComment other) {
    return who.equals(other.who) && text.equals(other.text);
  }
}
