package dev.wetwell.controller.history;

import java.time.Instant;

/**
 * One spill, in SI.
 *
 * @param over false while it goes on
 * @param volumeM3 an estimate
 */
public record Overflow(
    Instant began, boolean timeUncertain, boolean over, long durationMs, double volumeM3) {}
