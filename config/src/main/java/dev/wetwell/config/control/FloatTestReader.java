package dev.wetwell.config.control;

import dev.wetwell.config.equipment.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.floattest.FloatTestSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.hydraulics.storage.Well;
import java.util.Optional;

/** Reads {@code control.float_test}. */
final class FloatTestReader {
  /** The water is turned at least this far under the overflow, whatever the design allows. */
  private static final double FREEBOARD_M = 0.15;

  /** The least room between the ceiling and the level by which the water must have turned. */
  private static final double HEADROOM_M = 0.05;

  /** A float is not judged more finely than a transducer can tell. */
  private static final double MIN_TOLERANCE_M = 0.01;

  static final Keys KEYS =
      new Keys()
          .key(
              "tolerance",
              Kind.atLeast(Quantity.LENGTH, "10 mm"),
              "How far from its elevation a float may switch; by default level.tolerance")
          .key("ceiling", Kind.LENGTH, "No pump is held back above it; under design high water")
          .key(
              "limit",
              new Kind.Time("1 min", "24 h"),
              "2 h",
              "The longest that the water may take to rise")
          .and(ScheduleReader.JOB)
          .key(
              "overdue",
              new Kind.Time("1 h", "365 d"),
              "3 d",
              "How long a scheduled test may stay undone");

  private FloatTestReader() {}

  /** Takes the lowest level to which a pump may be run. */
  static FloatTestSettings read(Value value, double floorM, LevelReader level) {
    Section keys = value.section();
    LevelSettings instruments = level.settings();
    Well well = level.well().well();
    double peakM = Math.min(well.designHighWaterM(), well.overflowM() - FREEBOARD_M);
    double highestM = Math.rint((peakM - HEADROOM_M) * 1e6) / 1e6;
    Optional<Elevation> ceiling = Elevation.ifGiven(keys.get("ceiling"));
    ceiling.ifPresent(
        given ->
            given.refuseIf(
                given.metres() > highestM || given.metres() <= floorM,
                "a level above %s and at most %s, which is safely under design high water"
                    .formatted(level.well().show(floorM), level.well().show(highestM))));
    FloatTestSettings settings =
        new FloatTestSettings(
            keys.get("tolerance")
                .numberIfGiven()
                .orElse(Math.max(MIN_TOLERANCE_M, instruments.toleranceM())),
            floorM,
            Elevation.metres(ceiling).orElse(highestM),
            peakM,
            keys.get("limit").durationMs(),
            keys.get("overdue").durationMs(),
            ScheduleReader.job(keys));
    if (settings.schedule() != null
        && level.isWhole()
        && !Double.isNaN(floorM + settings.ceilingM())) {
      if (instruments.sensors().isEmpty() || instruments.floats().isEmpty()) {
        value.report("a scheduled float test needs both a level transducer and floats");
      } else if (instruments.floats().stream()
          .noneMatch(each -> settings.reaches(each, instruments))) {
        value.report(
            "a scheduled float test needs a float between %s and its ceiling of %s"
                .formatted(level.well().show(floorM), level.well().show(settings.ceilingM())));
      }
    }
    return settings;
  }
}
