package dev.wetwell.controller.point;

import dev.wetwell.controller.owner.Owner;

/**
 * The ids that code outside the catalogue asks for by name. To learn what a point is, ask its
 * {@link Point}, not its id.
 */
public final class PointIds {
  public static final String NAME = "station/name";
  public static final String LEAD = "station/lead";
  public static final String PROFILE = "station/profile";
  public static final String MAINTENANCE_NOTES = "station/maintenance_notes";
  public static final String PUMPS_CALLED = "station/pumps_called";
  public static final String PUMPS_AVAILABLE = "station/pumps_available";
  public static final String LEVEL = "well/level";
  public static final String INFLOW = "well/inflow";
  public static final String OUTFLOW = "well/outflow";
  public static final String TIME_TO_OVERFLOW = "well/time_to_overflow";

  private PointIds() {}

  public static String pumpRunning(String pump) {
    return Owner.pump(pump).pointId("running");
  }

  public static String pumpAvailable(String pump) {
    return Owner.pump(pump).pointId("available");
  }

  public static String pumpName(String pump) {
    return Owner.pump(pump).pointId("name");
  }

  public static String pumpMode(String pump) {
    return Owner.pump(pump).pointId("mode");
  }

  public static String pumpReason(String pump) {
    return Owner.pump(pump).pointId("reason");
  }

  public static String pumpSpeed(String pump) {
    return Owner.pump(pump).pointId("speed");
  }

  public static String pumpCurrent(String pump) {
    return Owner.pump(pump).pointId("current");
  }

  public static String alarmActive(String alarm) {
    return Owner.alarm(alarm).pointId("active");
  }

  public static String alarmState(String alarm) {
    return Owner.alarm(alarm).pointId("state");
  }

  public static String alarmPriority(String alarm) {
    return Owner.alarm(alarm).pointId("priority");
  }

  public static String deviceOnline(String device) {
    return Owner.Kind.DEVICE.of(device).pointId("online");
  }

  public static String siteOn(String signal) {
    return Owner.Kind.SITE_SIGNAL.of(signal).pointId("on");
  }
}
