package dev.wetwell.hydraulics.routing;

import java.time.Duration;
import java.util.Locale;

/** A time within a record, in words. */
public final class Elapsed {
  private static final long MINUTES_UNTIL_MS = 6 * 3_600_000L;

  private Elapsed() {}

  /** As "92.9 min", the way the manuals count a storm, or as "14 d 6 h 5 min". */
  public static String show(long ms) {
    if (ms < MINUTES_UNTIL_MS) {
      return String.format(Locale.ROOT, "%.1f min", ms / 60_000.0).replace(".0 ", " ");
    }
    Duration time = Duration.ofMinutes(Math.round(ms / 60_000.0));
    return ((time.toDays() == 0 ? "" : time.toDays() + " d")
            + (time.toHoursPart() == 0 ? "" : " " + time.toHoursPart() + " h")
            + (time.toMinutesPart() == 0 ? "" : " " + time.toMinutesPart() + " min"))
        .strip();
  }
}
