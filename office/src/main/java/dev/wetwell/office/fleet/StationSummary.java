package dev.wetwell.office.fleet;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One station, as the office's API gives it. Times are by the office's clock, but for a value's
 * {@code time}.
 *
 * @param rank lowest is worst
 */
public record StationSummary(
    String id,
    String name,
    @Nullable String page,
    boolean expected,
    int rank,
    LinkStatus.State contact,
    @Nullable String cause,
    @Nullable String quietSince,
    @Nullable Instant lastHeard,
    boolean relapse,
    boolean silenceAcknowledged,
    boolean duplicate,
    boolean duplicateAcknowledged,
    boolean retired,
    boolean reachable,
    boolean commands,
    boolean maintenance,
    String maintenanceNotes,
    @Nullable Value level,
    @Nullable Value timeToOverflow,
    List<Pump> pumps,
    List<Alarm> alarms,
    List<Alarm> shelved,
    boolean moreAlarms) {

  record Value(@Nullable Double value, String unit, String quality, String time, Instant sent) {}

  /** Its name is its id where it has no other. */
  record Pump(
      String id,
      String name,
      @Nullable Boolean running,
      @Nullable Boolean available,
      Instant sent) {}

  /** Unless {@code sinceExact}, it rose, cleared or was shelved at that time or earlier. */
  record Alarm(
      String id,
      String state,
      String priority,
      String text,
      boolean active,
      Instant since,
      boolean sinceExact) {}
}
