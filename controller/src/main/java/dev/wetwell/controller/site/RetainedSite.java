package dev.wetwell.controller.site;

import dev.wetwell.controller.signal.Debounce;
import java.util.HashMap;
import java.util.Map;

/** What a restart keeps of the site, by id: the inputs in alarm, and the outputs that are on. */
public record RetainedSite(Map<String, Beyond> inputs, Map<String, Site.Relay> outputs) {
  public static final RetainedSite NONE = new RetainedSite(Map.of(), Map.of());

  /** Which of its limits an input had passed. */
  public record Beyond(boolean high, boolean low) {}

  public static RetainedSite of(SiteSettings settings, Site site) {
    Map<String, Beyond> inputs = new HashMap<>();
    for (int place = 0; place < site.signals().size(); place++) {
      Site.Signal signal = site.signals().get(place);
      if (signal.isInAlarm()) {
        inputs.put(
            settings.inputs().get(place).id(), new Beyond(signal.high().on(), signal.low().on()));
      }
    }
    Map<String, Site.Relay> outputs = new HashMap<>();
    for (int place = 0; place < site.relays().size(); place++) {
      if (site.relays().get(place).state().on()) {
        outputs.put(settings.outputs().get(place).id(), site.relays().get(place));
      }
    }
    return new RetainedSite(Map.copyOf(inputs), Map.copyOf(outputs));
  }

  public Site atBoot(SiteSettings settings) {
    return new Site(
        settings.inputs().stream()
            .map(input -> inputs.getOrDefault(input.id(), new Beyond(false, false)))
            .map(
                was ->
                    new Site.Signal(
                        Double.NaN,
                        was.high() ? Debounce.ON : Debounce.OFF,
                        was.low() ? Debounce.ON : Debounce.OFF))
            .toList(),
        settings.outputs().stream()
            .map(output -> outputs.getOrDefault(output.id(), new Site.Relay(false, Debounce.OFF)))
            .toList());
  }
}
