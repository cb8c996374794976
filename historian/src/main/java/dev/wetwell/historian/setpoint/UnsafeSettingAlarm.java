package dev.wetwell.historian.setpoint;

import dev.wetwell.config.StationSource;
import dev.wetwell.controller.Tuning;
import dev.wetwell.controller.alarm.Trouble;
import dev.wetwell.controller.scan.Troubles;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Keeps an alarm standing for as long as a safe value stands in for a refused one. */
public final class UnsafeSettingAlarm {
  private static final String SETPOINTS = "setpoints";

  private final Troubles troubles;
  private Map<String, Tuning.Changed> changes = Map.of();

  public UnsafeSettingAlarm(StationSource source, Tuning atBoot, Troubles troubles) {
    this.troubles = troubles;
    Map<String, String> ofFile = source.safeValues();
    if (ofFile != null) {
      troubles.raise(Trouble.UNSAFE_SETTING, "file", "In the station file: " + listed(ofFile));
    }
    follow(atBoot);
  }

  /** Takes the tuning of each scan. */
  public void follow(Tuning tuning) {
    if (tuning.changed().equals(changes)) {
      return;
    }
    changes = tuning.changed();
    Map<String, Tuning.Changed> safe = new TreeMap<>(changes);
    safe.values().removeIf(change -> !Tunings.isSafeValue(change));
    if (safe.isEmpty()) {
      troubles.clear(Trouble.UNSAFE_SETTING, SETPOINTS);
    } else {
      troubles.raise(
          Trouble.UNSAFE_SETTING,
          SETPOINTS,
          "Among the setpoints: " + listed(Tunings.values(safe)));
    }
  }

  private static String listed(Map<String, String> safeValues) {
    return safeValues.entrySet().stream()
        .map(each -> each.getKey() + " (safe value " + each.getValue() + ")")
        .collect(Collectors.joining(", ", "", "."));
  }
}
