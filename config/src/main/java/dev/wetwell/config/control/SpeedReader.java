package dev.wetwell.config.control;

import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.Percentages;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.speed.SpeedSettings;
import dev.wetwell.foundation.quantity.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code control.speed}. */
public final class SpeedReader {
  private static final String CONSTANT = "constant_level";
  private static final List<String> LOOP_KEYS =
      List.of("level", "band", "integral_time", "stage_delay");

  private SpeedReader() {}

  public static @Nullable SpeedSettings read(
      Value value,
      List<SetpointProfile> profiles,
      double capacityM3s,
      WellReader well,
      LevelReader level) {
    if (!value.isGiven()) {
      return null;
    }
    Section keys =
        value.section(
            Stream.concat(Stream.of("mode", "minimum", "ramp"), LOOP_KEYS.stream())
                .toArray(String[]::new));
    Optional<String> mode = keys.get("mode").word(List.of("level_band", CONSTANT));
    if (!level.mayHaveSensor()) {
      keys.get("mode").report("variable speed needs a level sensor");
    }
    boolean constant = mode.filter(CONSTANT::equals).isPresent();
    if (mode.isPresent() && !constant) {
      LOOP_KEYS.stream()
          .map(keys::get)
          .filter(Value::isGiven)
          .forEach(key -> key.report("this is only for mode " + CONSTANT));
    }
    return new SpeedSettings(
        Percentages.readOr(keys.get("minimum"), 10, 100, 0.5),
        keys.get("ramp").durationMsOr(20_000),
        constant ? loop(keys, profiles, capacityM3s, well) : null);
  }

  private static SpeedSettings.ConstantLevel loop(
      Section keys, List<SetpointProfile> profiles, double capacityM3s, WellReader well) {
    Elevation level = new Elevation(keys.get("level"));
    profiles.stream()
        .flatMap(profile -> profile.stages().stream())
        .forEach(
            stage ->
                level.refuseIf(
                    level.metres() <= stage.stopM() || level.metres() > stage.startM(),
                    "a level above every stage's stop and no higher than any start, in every profile"));
    double bandM =
        keys.get("band").isGiven() ? keys.get("band").atLeast(Quantity.LENGTH, 0.01, "10 mm") : 0.3;
    // Four times the time in which one pump empties the band damps the loop critically.
    double bandM3 =
        well.well().volumeM3(level.metres() + bandM / 2)
            - well.well().volumeM3(level.metres() - bandM / 2);
    long integralMs =
        keys.get("integral_time")
            .durationMsOr(Math.max(10_000, Math.round(4000 * bandM3 / capacityM3s)));
    if (integralMs < 1000) {
      keys.get("integral_time").refuse("at least 1 s");
    }
    return new SpeedSettings.ConstantLevel(
        level.metres(), bandM, integralMs, keys.get("stage_delay").durationMsOr(60_000));
  }
}
