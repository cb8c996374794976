package dev.wetwell.controller.point;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.unit.Measure;
import java.util.Locale;
import java.util.stream.IntStream;

/** The points of the power supply and of the site's own signals. */
final class SitePoints {
  private SitePoints() {}

  static void add(PointList points, StationSettings settings) {
    PowerSettings power = settings.power();
    if (power.mains() != null || power.phaseFault() != null) {
      points.text(
          "power/source",
          "Where the motors' power comes from",
          state -> state.power().source().name().toLowerCase(Locale.ROOT));
    }
    if (power.generator() != null) {
      points.text(
          "power/generator",
          "What the generator is doing",
          state -> state.power().generator().phase().name().toLowerCase(Locale.ROOT));
    }
    IntStream.range(0, settings.site().inputs().size())
        .forEach(place -> input(points, settings, place));
    IntStream.range(0, settings.site().outputs().size())
        .forEach(
            place ->
                points.flag(
                    "site/" + settings.site().outputs().get(place).id() + "/on",
                    "The output is on",
                    state -> Bit.of(state.site().relays().get(place).state().on())));
  }

  private static void input(PointList points, StationSettings settings, int place) {
    SiteInput input = settings.site().inputs().get(place);
    if (input.source() instanceof SiteInput.Contact contact) {
      points.flag(
          "site/" + input.id() + "/on", input.name(), state -> state.image().bit(contact.input()));
    } else {
      String unit =
          input.measure() == Measure.NONE ? input.unit() : settings.units().symbol(input.measure());
      points.number(
          "site/" + input.id() + "/value",
          input.measure(),
          unit,
          input.name(),
          state -> state.site().signals().get(place).value(),
          state -> Quality.GOOD);
      points.spanLast(span(settings, place));
    }
  }

  private static ValueRange span(StationSettings settings, int place) {
    if (place == SiteSettings.WELL) {
      return ValueRange.level(settings);
    }
    SiteInput input = settings.site().inputs().get(place);
    if (input.source() instanceof SiteInput.Difference difference) {
      return span(settings, difference.of()).minus(span(settings, difference.minus()));
    }
    return input.source() instanceof SiteInput.Analog analog
        ? ValueRange.of(input.measure(), analog.scale())
        : new ValueRange(Measure.NONE, 0, 1);
  }
}
