package dev.wetwell.config.limit;

import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.site.SiteInput;
import java.util.List;
import java.util.stream.Stream;

/** Refuses a deadband with which a main pump's permissive, once lost, could never return. */
final class PermissiveLimits {
  private PermissiveLimits() {}

  static List<LimitViolation> of(Value file, StationSettings settings) {
    List<Value> items = file.peek("site").peek("inputs").items();
    return settings.pumps().stream()
        .filter(PumpSettings::servesStages)
        .flatMap(pump -> pump.permissives().stream())
        .distinct()
        .flatMap(
            place -> judge(items.get(place).peek("deadband"), settings.site().inputs().get(place)))
        .toList();
  }

  private static Stream<LimitViolation> judge(Value deadband, SiteInput input) {
    if (!deadband.isGiven()
        || input.deadband() == 0
        || !(input.source() instanceof SiteInput.Analog analog)) {
      return Stream.empty();
    }
    double lowest = Math.min(analog.scale().from(), analog.scale().to());
    double highest = Math.max(analog.scale().from(), analog.scale().to());
    boolean neverClears =
        input.high().orElse(Double.NaN) - input.deadband() <= lowest
            || input.low().orElse(Double.NaN) + input.deadband() >= highest;
    return neverClears
        ? Stream.of(
            LimitViolation.refusal(
                deadband,
                "less than the way from its limit to the far end of its range: this permissive"
                    + " would never return",
                deadband.shown().replaceFirst("^\\s*\\+?[\\d.,]+([eE][-+]?\\d+)?", "0")))
        : Stream.empty();
  }
}
