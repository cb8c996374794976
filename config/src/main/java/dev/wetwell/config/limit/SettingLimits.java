package dev.wetwell.config.limit;

import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Finds the values of a valid file that defeat protection, or are doubtful. */
public final class SettingLimits {
  private SettingLimits() {}

  /**
   * Only a value that the file states is ever refused. With every safe value in place, none is.
   * Levels come first, and the delays are judged as if those were safe.
   */
  public static List<LimitViolation> of(
      Value file, StationSettings settings, Well well, OptionalDouble peakM3s) {
    LevelLimits levels = new LevelLimits(file, settings, well, peakM3s);
    return Stream.of(
            levels.violations(),
            new DelayLimits(file, settings, levels).violations(),
            PermissiveLimits.of(file, settings))
        .flatMap(List::stream)
        .toList();
  }
}
