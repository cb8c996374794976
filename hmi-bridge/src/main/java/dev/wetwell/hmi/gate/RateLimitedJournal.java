package dev.wetwell.hmi.gate;

import dev.wetwell.controller.event.Note;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Passes notes to the journal, but only so many refusals, or an unknown client could fill it. */
public final class RateLimitedJournal implements Consumer<Note> {
  static final int MAX_AT_ONCE = 200;
  private static final long ONE_MORE_EVERY_MS = 10_000;

  private final Consumer<Note> journal;
  private final LongSupplier clockMs;
  private long fullAtMs;
  private long leftOut;

  public RateLimitedJournal(Consumer<Note> journal, LongSupplier clockMs) {
    this.journal = journal;
    this.clockMs = clockMs;
    fullAtMs = clockMs.getAsLong();
  }

  @Override
  public synchronized void accept(Note note) {
    if (note.audit() == null || note.audit().carriedOut()) {
      journal.accept(note);
      return;
    }
    long nowMs = clockMs.getAsLong();
    if (fullAtMs - nowMs > (MAX_AT_ONCE - 1) * ONE_MORE_EVERY_MS) {
      leftOut++;
      return;
    }
    fullAtMs = Math.max(fullAtMs, nowMs) + ONE_MORE_EVERY_MS;
    String more =
        leftOut == 0 ? "" : " (" + leftOut + " refusals before this came too fast to be recorded)";
    leftOut = 0;
    journal.accept(new Note(note.subject(), note.kind(), note.text() + more, note.audit()));
  }
}
