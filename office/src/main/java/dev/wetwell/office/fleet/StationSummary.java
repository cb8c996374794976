package dev.wetwell.office.fleet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One station, as the office's API gives it.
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
    boolean silenceAcknowledged,
    boolean commands,
    @Nullable LastValue level,
    @Nullable LastValue timeToOverflow,
    List<FleetStation.Pump> pumps,
    List<StandingAlarms.Alarm> alarms,
    boolean moreAlarms) {}
