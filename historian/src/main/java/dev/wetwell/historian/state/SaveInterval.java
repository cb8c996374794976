package dev.wetwell.historian.state;

import dev.wetwell.controller.signal.Times;

/**
 * When the running totals and timers are written. Each write costs a card a commit of its file
 * system's journal, so it is done at every round only for a minute after a change. Thus short runs
 * count in full, and timers advance however often the controller is restarted.
 */
final class SaveInterval {
  private static final long MINUTE_MS = 60_000;

  private long changedAtMs = Times.LONG_AGO;
  private long writtenAtMs = Times.LONG_AGO;

  void changed(long nowMs) {
    changedAtMs = nowMs;
  }

  /** True if one is due, which then counts as written. */
  boolean isDue(long nowMs) {
    boolean due = nowMs < changedAtMs + MINUTE_MS || nowMs >= writtenAtMs + MINUTE_MS;
    if (due) {
      writtenAtMs = nowMs;
    }
    return due;
  }
}
