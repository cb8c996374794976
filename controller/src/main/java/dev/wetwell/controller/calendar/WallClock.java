package dev.wetwell.controller.calendar;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import java.time.Instant;
import java.time.ZoneId;

/**
 * The station's local time. It notices being set, so that the record explains its own jump: a board
 * with no running clock boots in the past and steps later.
 *
 * @param aheadMs of the monotonic clock
 * @param localMinute from the epoch, in the station's zone
 */
public record WallClock(long aheadMs, long utcMinute, long localMinute) {
  public static final WallClock UNREAD = new WallClock(Times.NEVER, Times.LONG_AGO, 0);

  /** No clock that is right shows a time before this program was written. */
  public static final long PLAUSIBLE_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

  static final int DAY_MINUTES = 1440;
  private static final long MIN_STEP_MS = 2000;

  public WallClock next(ZoneId zone, long wallMs, long nowMs, EventLog log) {
    long stepMs = wallMs - nowMs - aheadMs;
    if (aheadMs != Times.NEVER && Math.abs(stepMs) >= MIN_STEP_MS) {
      log.add(
          "station",
          Event.Kind.CLOCK_STEP,
          "the clock was set "
              + (stepMs > 0 ? "forward" : "back")
              + " by "
              + Durations.show(Math.abs(stepMs))
              + "; earlier times are off by that much");
    }
    long minute = Math.floorDiv(wallMs, 60_000);
    if (minute == utcMinute) {
      return stepMs == 0 ? this : new WallClock(wallMs - nowMs, minute, localMinute);
    }
    return new WallClock(
        wallMs - nowMs,
        minute,
        minute + zone.getRules().getOffset(Instant.ofEpochMilli(wallMs)).getTotalSeconds() / 60);
  }

  /** From the epoch, at this time of the monotonic clock; 0 while it is unread. */
  public long wallMs(long nowMs) {
    return aheadMs == Times.NEVER ? 0 : nowMs + aheadMs;
  }

  /** Whether a clock that is right can have shown this day, from the epoch. */
  public static boolean isPlausible(long day) {
    return day >= PLAUSIBLE_MS / (DAY_MINUTES * 60_000L);
  }

  /** False while it shows a time that cannot be right. */
  public boolean isSet(long nowMs) {
    return wallMs(nowMs) >= PLAUSIBLE_MS;
  }

  /** The local date, in days from the epoch. */
  public long day() {
    return Math.floorDiv(localMinute, DAY_MINUTES);
  }
}
