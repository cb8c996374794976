package dev.wetwell.deploy.run;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.scan.EventFeed;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a scan's events into the log, on the caller's thread. */
public final class EventLogger {
  private static final Logger LOG = LoggerFactory.getLogger(EventLogger.class);

  private final EventFeed feed;
  private final String prefix;
  private long next;

  public EventLogger(EventFeed feed, String prefix) {
    this.feed = feed;
    this.prefix = prefix;
  }

  public void logNew() {
    for (EventFeed.Entry entry : feed.from(next)) {
      if (entry.number() != next) {
        LOG.warn("{} events came too fast to be logged", entry.number() - next);
      }
      Event event = entry.event();
      boolean alarming = event.kind() == Event.Kind.ALARM || event.kind() == Event.Kind.REPEAT;
      (alarming ? LOG.atWarn() : LOG.atInfo()).log("{}{}", prefix, line(event));
      next = entry.number() + 1;
    }
  }

  /** A note's own line breaks must not pass for further entries of the log. */
  static String line(Event event) {
    String text = event.text().replace("\n", " / ");
    String head = event.subject() + " " + event.kind().key() + ": ";
    Event.Audit audit = event.audit();
    if (audit == null) {
      return head + text;
    }
    // A command's text begins with who gave it, and a setting's does not.
    String who = audit.who() + ": ";
    return head + (text.startsWith(who) ? "" : who) + text + " [" + audit.from() + "]";
  }
}
