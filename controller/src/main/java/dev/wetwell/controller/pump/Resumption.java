package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Times;

/**
 * A run that was cut short may go on within its cycle time, but only once in each.
 *
 * @param due whether the last run was cut short, and the water still wants it
 * @param usedAtMs when a run last went on in this way
 */
public record Resumption(boolean due, long usedAtMs) {
  public static final Resumption NONE = new Resumption(false, Times.LONG_AGO);

  Resumption withDue(boolean next) {
    return next == due ? this : new Resumption(next, usedAtMs);
  }

  Resumption started(long nowMs) {
    return due ? new Resumption(false, nowMs) : this;
  }
}
