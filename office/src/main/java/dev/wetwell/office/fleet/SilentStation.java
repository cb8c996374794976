package dev.wetwell.office.fleet;

import java.time.Instant;
import java.util.List;

/** A station that has not been heard for longer than the grace. */
public record SilentStation(
    String station,
    String name,
    String cause,
    List<String> lastKnown,
    Instant since,
    boolean acknowledged) {}
