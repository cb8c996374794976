package dev.wetwell.controller.calendar;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stretch of local time that begins on some days of the week, and may run past midnight. */
public record Schedule(Set<DayOfWeek> days, int fromMinute, int minutes) {
  /** Longer than the hour that the end of summer time repeats, so that nothing is done twice. */
  private static final long MIN_APART_MS = 3 * 3_600_000L;

  public boolean covers(WallClock clock) {
    long sinceFrom = clock.localMinute() - fromMinute;
    return Math.floorMod(sinceFrom, WallClock.DAY_MINUTES) < minutes
        && days.contains(DayOfWeek.THURSDAY.plus(Math.floorDiv(sinceFrom, WallClock.DAY_MINUTES)));
  }

  /** Whether a job on this schedule, if there is one, should be done now. */
  public static boolean isDue(
      @Nullable Schedule schedule, WallClock clock, long doneAtMs, long nowMs) {
    return schedule != null && nowMs - doneAtMs >= MIN_APART_MS && schedule.covers(clock);
  }

  /** When it next begins after this time. Both are from the epoch. */
  public long nextWallMs(long wallMs, ZoneId zone) {
    return Stream.iterate(
            LocalDate.ofInstant(Instant.ofEpochMilli(wallMs), zone), day -> day.plusDays(1))
        .filter(day -> days.contains(day.getDayOfWeek()))
        .mapToLong(
            day ->
                day.atStartOfDay().plusMinutes(fromMinute).atZone(zone).toInstant().toEpochMilli())
        .filter(beginsMs -> beginsMs > wallMs)
        .findFirst()
        .orElseThrow();
  }
}
