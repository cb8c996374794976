package dev.wetwell.config.control;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.equipment.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.setpoint.SetpointKey;
import dev.wetwell.foundation.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads {@code alarms}. */
public final class AlarmsReader {
  private static final Keys SITE =
      new Keys()
          .key("note", new Kind.Text(500), "Added to the alarm's text")
          .key("priority", Kind.choice(Priority.class), "In place of the alarm's own")
          .key("on_delay", Kind.TIME, "Before this alarm is raised")
          .key("off_delay", Kind.TIME, "Before this alarm clears");

  public static final Keys KEYS =
      new Keys()
          .live(SetpointKey.HIGH_LEVEL, Kind.LENGTH)
          .live(SetpointKey.LOW_LEVEL, Kind.LENGTH)
          .live(SetpointKey.ALARM_DEADBAND, LevelReader.MARGIN)
          .live(SetpointKey.ALARM_ON_DELAY, Kind.TIME)
          .live(SetpointKey.ALARM_OFF_DELAY, Kind.TIME)
          .key("min_available", Kind.whole(0, ReaderContext.MAX_PUMPS), "Fewer pumps is an alarm")
          .key("repeat", Kind.TIME, "30 min", "How often a repeating alarm is announced again")
          .key("shelve_limit", Kind.TIME, "8 h", "The longest that an alarm can be shelved")
          .key(
              "maintenance_reminder",
              Kind.TIME,
              "8 h",
              "After this long, maintenance counts as left on")
          .key("site", new Kind.Named("alarms", 500, SITE), "The site's own settings, by alarm id");

  private final Section section;

  public AlarmsReader(Value value) {
    section = value.section();
  }

  public AlarmSettings read(LevelReader level, ControlReader control, int stages, int pumps) {
    Optional<Elevation> given = Elevation.ifGiven(section.get("high_level"));
    Elevation high = given.orElse(level.well().designHighWater());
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
        section.get("deadband").number(),
        section.get("on_delay").durationMs(),
        section.get("off_delay").durationMs(),
        section.get("min_available").wholeOr(0, pumps, stages),
        section.get("repeat").durationMs(),
        section.get("shelve_limit").durationMs(),
        section.get("maintenance_reminder").durationMs(),
        Map.of());
  }

  /** Adds the site's changes, under the alarms' own ids. With no ids given, any id passes. */
  public AlarmSettings withSite(AlarmSettings plain, List<String> alarmIds) {
    Map<String, AlarmSettings.Site> site = new LinkedHashMap<>();
    section
        .get("site")
        .named()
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
        plain.maintenanceReminderMs(),
        Collections.unmodifiableMap(site));
  }

  private static AlarmSettings.Site site(Value value) {
    Section site = value.section();
    Value priority = site.get("priority");
    return new AlarmSettings.Site(
        site.get("note").textOr(""),
        priority.isGiven() ? priority.choice(Priority.class).orElse(null) : null,
        delayMs(site.get("on_delay")),
        delayMs(site.get("off_delay")));
  }

  private static OptionalLong delayMs(Value value) {
    return value.isGiven() ? OptionalLong.of(value.durationMsOr(0)) : OptionalLong.empty();
  }
}
