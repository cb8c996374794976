package dev.wetwell.config.control;

import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.foundation.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads {@code alarms}. */
public final class AlarmsReader {
  private static final int MAX_SITE_ENTRIES = 500;
  private static final int LONGEST_NOTE = 500;

  private final Section section;

  public AlarmsReader(Value value) {
    section =
        value.section(
            "high_level",
            "low_level",
            "deadband",
            "on_delay",
            "off_delay",
            "min_available",
            "repeat",
            "shelve_limit",
            "site");
  }

  public AlarmSettings read(
      WellReader well, LevelReader level, ControlReader control, int stages, int pumps) {
    Optional<Elevation> given = Elevation.ifGiven(section.get("high_level"));
    Elevation high = given.orElse(well.designHighWater());
    String advice = given.isPresent() ? "" : ", or an alarms.high_level that is";
    level.checkMeasurable(high, advice);
    control.lowestStop().ifPresent(stop -> high.mustBeAbove(stop, "the lowest stop"));
    Optional<Elevation> low = Elevation.ifGiven(section.get("low_level"));
    if (low.isPresent()) {
      level.checkMeasurable(low.get(), "");
      low.get().mustBeBelow(high, "the high-level alarm");
    }
    return new AlarmSettings(
        high.metres(),
        Elevation.metres(low),
        LevelReader.margin(section.get("deadband"), 0.02),
        section.get("on_delay").durationMsOr(5000),
        section.get("off_delay").durationMsOr(10_000),
        section.get("min_available").wholeOr(0, pumps, stages),
        section.get("repeat").durationMsOr(30 * 60_000),
        section.get("shelve_limit").durationMsOr(8 * 3_600_000),
        Map.of());
  }

  /** Adds the site's changes, under the alarms' own ids. With no ids given, any id passes. */
  public AlarmSettings withSite(AlarmSettings plain, List<String> alarmIds) {
    Map<String, AlarmSettings.Site> site = new LinkedHashMap<>();
    section
        .get("site")
        .named("alarms", MAX_SITE_ENTRIES)
        .forEach(
            (typed, value) -> {
              String nearest = Words.nearest(typed, alarmIds).orElse(typed);
              site.put(nearest, site(value));
              if (!nearest.equalsIgnoreCase(typed)) {
                value.report("this station has no such alarm; the nearest is " + nearest);
              }
            });
    return new AlarmSettings(
        plain.highLevelM(),
        plain.lowLevelM(),
        plain.deadbandM(),
        plain.onDelayMs(),
        plain.offDelayMs(),
        plain.minAvailable(),
        plain.repeatMs(),
        plain.shelveLimitMs(),
        Collections.unmodifiableMap(site));
  }

  private static AlarmSettings.Site site(Value value) {
    Section site = value.section("note", "priority", "on_delay", "off_delay");
    Value priority = site.get("priority");
    return new AlarmSettings.Site(
        site.get("note").text(LONGEST_NOTE, ""),
        priority.isGiven() ? priority.choice(Priority.class).orElse(null) : null,
        delayMs(site.get("on_delay")),
        delayMs(site.get("off_delay")));
  }

  private static OptionalLong delayMs(Value value) {
    return value.isGiven() ? OptionalLong.of(value.durationMsOr(0)) : OptionalLong.empty();
  }
}
