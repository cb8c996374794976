package dev.wetwell.hmi.audience;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.JournalEntry;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The journal as an audience may read it. A stored text is shown or withheld whole. */
public final class JournalView {
  private static final String WITHHELD = "log in to see the details";
  private static final Map<String, Openness> KINDS =
      Stream.of(Event.Kind.values())
          .collect(Collectors.toUnmodifiableMap(Event.Kind::key, JournalView::openness));

  /** How much of an entry is shown without a login. */
  private enum Openness {
    WHOLE,
    ANNOUNCEMENT,
    TEXT_IF_NAMELESS,
    NOTHING
  }

  private final Audience audience;
  private final Map<String, Alarm> alarms;

  public JournalView(Audience audience, List<Alarm> alarms) {
    this.audience = audience;
    this.alarms = alarms.stream().collect(Collectors.toMap(Alarm::id, alarm -> alarm));
  }

  /** Whether entries of the kind with this key are shown at all. */
  public boolean shows(String kind) {
    return openness(kind) != Openness.NOTHING;
  }

  public JournalEntry of(JournalEntry entry) {
    Alarm alarm = alarms.get(entry.subject());
    String text =
        switch (openness(entry.kind())) {
          case WHOLE -> entry.text();
          case ANNOUNCEMENT ->
              alarm == null ? entry.text() : audience.announcement(alarm, entry.text());
          case TEXT_IF_NAMELESS -> entry.nameless() ? entry.text() : WITHHELD;
          case NOTHING -> WITHHELD;
        };
    return audience.sees(
        entry,
        new JournalEntry(
            entry.sequence(),
            entry.time(),
            entry.timeUncertain(),
            entry.subject(),
            entry.kind(),
            text,
            null));
  }

  private Openness openness(String kind) {
    return audience.sees(Openness.WHOLE, KINDS.getOrDefault(kind, Openness.NOTHING));
  }

  private static Openness openness(Event.Kind kind) {
    return switch (kind) {
      case CYCLE_OVERRIDE, MODE, RETRY, CLEAR, UNSHELVE -> Openness.WHOLE;
      case LEVEL_SOURCE, CLOCK_STEP, PROFILE, CHORE, POWER -> Openness.WHOLE;
      case ALARM, REPEAT -> Openness.ANNOUNCEMENT;
      // A reason may name whoever gave a command, and the program's notes may name its links.
      case START, UNLOAD, STOP, CONTROLLER -> Openness.TEXT_IF_NAMELESS;
      case COMMAND, SETTING, LOGIN, NOTIFICATION, NOTE, SERVICE, TEST -> Openness.NOTHING;
    };
  }
}
