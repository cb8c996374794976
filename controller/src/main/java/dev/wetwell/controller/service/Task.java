package dev.wetwell.controller.service;

import dev.wetwell.controller.signal.Times;
import org.jspecify.annotations.Nullable;

/**
 * A piece of routine work. Days count from the epoch, in the station's zone.
 *
 * @param number never used for another task
 * @param pump its id; null for a task of the station
 * @param dueDay {@link Times#NEVER} where no date counts
 * @param since when it was added or last done, or its pump replaced
 * @param doneBy null until it has been done
 * @param doneDay when that was
 * @param reminded whether the alarm has told that it is due
 */
public record Task(
    long number,
    String title,
    @Nullable String pump,
    Interval interval,
    boolean repeats,
    long dueDay,
    Baseline since,
    @Nullable String doneBy,
    long doneDay,
    boolean reminded) {

  /** Both clocks and the pump's counters, at the moment from which an interval counts. */
  public record Baseline(long day, long clockMs, long runMs, long starts) {}

  public boolean isDated() {
    return dueDay != Times.NEVER;
  }

  /** Its title, with its pump. */
  public String label() {
    return '"' + title + '"' + (pump == null ? "" : " (" + pump + ")");
  }

  /** A recurring task's next interval counts from the day on which it was done. */
  public Task done(String who, Baseline now) {
    return new Task(
        number, title, pump, interval, repeats, dayAfter(now), now, who, now.day, false);
  }

  /** For a new pump, on which nobody has done it. A date that does not recur stands. */
  Task begunAgain(Baseline now, boolean clockIsSet) {
    if (repeats && clockIsSet && interval.days() > 0) {
      return new Task(number, title, pump, interval, true, dayAfter(now), now, null, 0, false);
    }
    Baseline counters = new Baseline(since.day, since.clockMs, now.runMs, now.starts);
    return new Task(number, title, pump, interval, repeats, dueDay, counters, null, 0, reminded);
  }

  /** For a pump whose counters are gone, and will begin at nothing should it come back. */
  Task withoutCounters() {
    Baseline none = new Baseline(since.day, since.clockMs, 0, 0);
    return new Task(
        number, title, pump, interval, repeats, dueDay, none, doneBy, doneDay, reminded);
  }

  Task reminded(boolean told) {
    return new Task(number, title, pump, interval, repeats, dueDay, since, doneBy, doneDay, told);
  }

  private long dayAfter(Baseline now) {
    return interval.days() > 0 ? now.day + interval.days() : Times.NEVER;
  }
}
