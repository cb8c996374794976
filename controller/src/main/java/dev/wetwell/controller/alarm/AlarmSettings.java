package dev.wetwell.controller.alarm;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * When alarms raise and clear.
 *
 * @param deadbandM how far the level must come back before its alarm clears
 * @param minAvailable fewer available pumps than this is an alarm
 * @param repeatMs how often the alarms that repeat are announced again
 * @param shelveLimitMs the longest that an alarm can be shelved
 * @param maintenanceReminderMs after how long maintenance counts as left on
 * @param site the site's own changes, by alarm id
 */
public record AlarmSettings(
    double highLevelM,
    OptionalDouble lowLevelM,
    double deadbandM,
    long onDelayMs,
    long offDelayMs,
    int minAvailable,
    long repeatMs,
    long shelveLimitMs,
    long maintenanceReminderMs,
    Map<String, Site> site) {

  /** The site's note on an alarm; empty if it has none. */
  public String note(String alarmId) {
    Site changes = site.get(alarmId);
    return changes == null ? "" : changes.note();
  }

  /** A site's changes to one alarm. The note, unless empty, is added to what it says to do. */
  public record Site(
      String note, @Nullable Priority priority, OptionalLong onDelayMs, OptionalLong offDelayMs) {}
}
