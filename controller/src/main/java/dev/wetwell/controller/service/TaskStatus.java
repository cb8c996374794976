package dev.wetwell.controller.service;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * How far a task has got. The wall clock may be wrong, so its date is held against the time for
 * which the controller has run, which no setting of a clock can change.
 *
 * @param ranMs by its pump, since the task's baseline
 * @param starts the same
 * @param today by the wall clock
 * @param countedDay the earliest that today can be, if the baseline's date was right
 * @param pumpIsGone whether its pump is no longer in the station file
 */
public record TaskStatus(
    Task task, long ranMs, long starts, long today, long countedDay, boolean pumpIsGone) {
  private static final long HOUR_MS = 3_600_000;
  private static final long DAY_MS = 24 * HOUR_MS;

  /** More than any change to or from summer time. */
  private static final long SLACK_MS = 3 * HOUR_MS;

  /** The counted day may be this far behind a right clock, for the hours of the first day. */
  private static final long ROUNDING_DAYS = 2;

  /** A pump's counters. */
  public record Usage(long runMs, long starts) {}

  static TaskStatus of(Task task, Usage usage, boolean pumpIsGone, long today, long nowMs) {
    Task.Baseline since = task.since();
    return new TaskStatus(
        task,
        Math.max(0, usage.runMs() - since.runMs()),
        Math.max(0, usage.starts() - since.starts()),
        today,
        since.day() + Math.max(0, nowMs - since.clockMs() - SLACK_MS) / DAY_MS,
        pumpIsGone);
  }

  /** From the moment that any of its limits is reached, until it is done. */
  public boolean isDue() {
    return isDueByHours() || isDueByStarts() || isDueByDate();
  }

  /** Whether the clock, or a missing pump, keeps it from being judged properly. */
  public boolean isInDoubt() {
    return pumpIsGone || clockIsBehind();
  }

  public double ranHours() {
    return (double) ranMs / HOUR_MS;
  }

  /** Negative once its date has passed. Only for a task that is dated. */
  public long daysLeft() {
    return task.dueDay() - Math.max(today, countedDay);
  }

  /** The greatest share of any of its limits that is used up; 1 or more once it is due. */
  public double share() {
    Interval every = task.interval();
    double byHours = every.runHours() > 0 ? ranHours() / every.runHours() : 0;
    double byStarts = every.starts() > 0 ? (double) starts / every.starts() : 0;
    long days = Math.max(1, task.dueDay() - task.since().day());
    double byDate = task.isDated() ? 1 - (double) daysLeft() / days : 0;
    return Math.max(byDate, Math.max(byHours, byStarts));
  }

  /** Why it is due, or else when it will be: "due since 2027-03-01", "due in 40 starts". */
  public String words() {
    return isDue()
        ? "due " + String.join(" and ", reached())
        : "due " + String.join(" or ", left());
  }

  /** A sentence on what is uncertain in {@link #words}; empty if nothing is. */
  public String caution() {
    if (pumpIsGone) {
      return "Pump %s is no longer in the station file, so nothing is counted for it."
          .formatted(task.pump());
    }
    String counted =
        "The clock shows %s, and the controller has run for %s since %s"
            .formatted(
                date(today),
                Interval.counted(countedDay - task.since().day(), "whole day"),
                date(task.since().day()));
    if (clockIsBehind()) {
      return counted + ": the clock is wrong, or was then. The days that it has run are counted.";
    }
    return isDueByDate() && countedDay + ROUNDING_DAYS < task.dueDay()
        ? counted + ": unless it was off for the rest, the clock is wrong, or was then."
        : "";
  }

  public static String date(long day) {
    return LocalDate.ofEpochDay(day).toString();
  }

  private boolean isDueByHours() {
    return task.interval().runHours() > 0 && ranMs >= task.interval().runHours() * HOUR_MS;
  }

  private boolean isDueByStarts() {
    return task.interval().starts() > 0 && starts >= task.interval().starts();
  }

  private boolean isDueByDate() {
    return task.isDated() && daysLeft() <= 0;
  }

  /** A day is allowed for a change of the station's zone. */
  private boolean clockIsBehind() {
    return task.isDated() && today < countedDay - 1;
  }

  private List<String> reached() {
    List<String> limits = new ArrayList<>();
    if (isDueByHours()) {
      limits.add(
          "by run hours (%s of %d)"
              .formatted(tenths(ranMs * 10 / HOUR_MS), task.interval().runHours()));
    }
    if (isDueByStarts()) {
      limits.add("by starts (%d of %d)".formatted(starts, task.interval().starts()));
    }
    if (isDueByDate()) {
      limits.add("since " + date(task.dueDay()));
    }
    return limits;
  }

  private List<String> left() {
    Interval every = task.interval();
    List<String> limits = new ArrayList<>();
    if (every.runHours() > 0) {
      limits.add("in " + tenths(10 * every.runHours() - ranMs * 10 / HOUR_MS) + " run hours");
    }
    if (every.starts() > 0) {
      limits.add("in " + Interval.counted(every.starts() - starts, "start"));
    }
    if (task.isDated()) {
      limits.add("on " + date(task.dueDay()));
    }
    return limits;
  }

  private static String tenths(long tenths) {
    return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }
}
