package dev.wetwell.hmi.acceptance;

import static dev.wetwell.hmi.acceptance.ChecklistStep.when;

import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteOutput;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The steps for the site's own signals. */
final class SiteSteps {
  private static final String GROUP = "Site signals";

  private SiteSteps() {}

  static List<ChecklistStep> of(StationSettings station) {
    List<ChecklistStep> steps = new ArrayList<>();
    for (int place = 0; place < station.site().inputs().size(); place++) {
      SiteInput signal = station.site().inputs().get(place);
      if (signal.source() instanceof SiteInput.Contact contact) {
        steps.add(
            step(signal.id(), signal.name(), "Work the contact at its device, both ways.")
                .contact("contact", contact.input(), "It comes on", "It goes off")
                .asks("sense", "It reads on and off the right way round")
                .showing(contact.input(), "on", "off"));
      } else if (signal.source() instanceof SiteInput.Analog analog) {
        steps.add(transmitter(signal, analog, place, station.units()));
      }
    }
    for (SiteOutput output : station.site().outputs()) {
      steps.add(
          step(
                  output.id(),
                  "Output " + output.id(),
                  "Bring the value that it follows past its on point, and back past its off point.")
              .proving(output.onAt(), output.offAt())
              .relay("relay", output.output())
              .asks("works", "Its equipment starts and stops"));
    }
    return steps;
  }

  private static ChecklistStep transmitter(
      SiteInput signal, SiteInput.Analog analog, int place, UnitSystem units) {
    ToDoubleFunction<State> value = state -> state.site().signals().get(place).value();
    Function<State, String> shown =
        state ->
            Double.isNaN(value.applyAsDouble(state))
                ? "cannot be read"
                : (units.show(signal.measure(), value.applyAsDouble(state))
                        + (signal.measure() == Measure.NONE ? " " + signal.unit() : ""))
                    .strip();
    return step(signal.id(), signal.name(), "Hold its reading against a reference instrument.")
        .wired(analog.input())
        .proving(analog.signal(), analog.scale())
        .sees(
            "read",
            "Its signal is in range",
            when(
                seen -> !Double.isNaN(value.applyAsDouble(seen.now())),
                seen -> shown.apply(seen.now())))
        .asks("agrees", "It agrees with the reference. Note both figures")
        .showing(shown);
  }

  private static ChecklistStep step(String id, String title, String instruction) {
    return new ChecklistStep(Owner.Kind.SITE_SIGNAL.of(id).path(), id, GROUP, title, instruction);
  }
}
