package dev.wetwell.controller.service;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one pump's place in the station, whichever pump is fitted there.
 *
 * @param name given in service, or null. It stands until the file's is edited
 * @param fileName the file's, when that was given
 * @param replacedDay {@link Times#NEVER} if it never was, or the clock was not set then
 * @param earlierRunMs of all the pumps that were fitted here before the present one
 * @param earlierStarts the same
 * @param startsMs the times of the latest starts, oldest first
 */
public record PumpHistory(
    @Nullable String name,
    String fileName,
    long replacedDay,
    long earlierRunMs,
    long earlierStarts,
    List<Long> startsMs) {
  public static final int MAX_NAME_LENGTH = 40;

  /** So many starts of one hour are counted. */
  public static final int MAX_STARTS = 240;

  static final PumpHistory NONE = new PumpHistory(null, "", Times.NEVER, 0, 0, List.of());

  private static final long HOUR_MS = 3_600_000;

  /** Empty where it has none. */
  public String name(PumpSettings pump) {
    return name == null ? pump.name() : name;
  }

  public int startsInLastHour(long nowMs) {
    return (int) startsMs.stream().filter(atMs -> nowMs - atMs < HOUR_MS).count();
  }

  /** With null, the file's name holds again. */
  public PumpHistory named(@Nullable String given, PumpSettings pump) {
    return new PumpHistory(given, pump.name(), replacedDay, earlierRunMs, earlierStarts, startsMs);
  }

  PumpHistory fitted(PumpSettings pump) {
    return fileName.equals(pump.name()) ? this : named(null, pump);
  }

  PumpHistory replaced(TaskStatus.Usage old, long day) {
    return new PumpHistory(
        name, fileName, day, earlierRunMs + old.runMs(), earlierStarts + old.starts(), List.of());
  }

  PumpHistory started(long nowMs) {
    List<Long> recent = startsMs.stream().filter(atMs -> nowMs - atMs < HOUR_MS).toList();
    return with(Lists.withLatest(recent, nowMs, MAX_STARTS));
  }

  /** The monotonic clock leaves out an outage, in which the starts before it have aged. */
  PumpHistory afterOutage(long forMs) {
    return with(startsMs.stream().map(atMs -> atMs - forMs).toList());
  }

  private PumpHistory with(List<Long> starts) {
    return new PumpHistory(name, fileName, replacedDay, earlierRunMs, earlierStarts, starts);
  }
}
