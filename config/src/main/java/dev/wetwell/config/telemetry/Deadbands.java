package dev.wetwell.config.telemetry;

import java.util.Map;

/**
 * How far a number must move to be worth a message.
 *
 * @param share of a point's range, or of its value where it has none; 0 sends every change
 * @param byPoint in the point's own unit, for those that do not follow the share
 * @param intervalMs the least time between two messages for one number or text
 */
public record Deadbands(double share, Map<String, Double> byPoint, long intervalMs) {
  public static final Deadbands USUAL = new Deadbands(0.01, Map.of(), 500);
}
