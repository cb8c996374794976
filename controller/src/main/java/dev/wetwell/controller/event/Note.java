package dev.wetwell.controller.event;

import org.jspecify.annotations.Nullable;

/** An event from outside the logic, which takes the time of the scan that logs it. */
public record Note(
    String subject,
    Event.Kind kind,
    String text,
    Event.@Nullable Audit audit,
    @Nullable EventDetail detail) {
  public Note(String subject, Event.Kind kind, String text, Event.@Nullable Audit audit) {
    this(subject, kind, text, audit, null);
  }

  public Event at(long nowMs) {
    return new Event(nowMs, subject, kind, text, audit, detail);
  }
}
