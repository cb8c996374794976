package dev.wetwell.engineering.narrative;

import dev.wetwell.controller.StationSettings;
import java.util.List;
import java.util.stream.Stream;

/** The control narrative: plain text, in the station's units, made from the settings alone. */
public record Narrative(List<Section> sections) {

  /** One topic. Each statement stands alone, so that it can be numbered and cited. */
  public record Section(String heading, List<String> statements) {}

  /** A topic on which the station has nothing to say is left out. */
  public static Narrative of(StationSettings station) {
    Phrases say = new Phrases(station.units());
    PumpingNarrative pumping = new PumpingNarrative(station, say);
    ProtectionNarrative protection = new ProtectionNarrative(station, say);
    SiteNarrative site = new SiteNarrative(station, say);
    return new Narrative(
        Stream.of(
                new Section("Starting and stopping", pumping.stages()),
                new Section("Which pump runs", pumping.order()),
                new Section("Speed", pumping.speed()),
                new Section("Valves and engines", pumping.valves()),
                new Section("Other sets of setpoints", pumping.profiles()),
                new Section("Protecting the pumps", protection.interlocks()),
                new Section("Pump faults", protection.faults()),
                new Section("Measuring the level", protection.level()),
                new Section("High water", protection.highWater()),
                new Section("Power", site.power()),
                new Section("Routine duties", site.routines()),
                new Section("The site", site.equipment()),
                new Section("Alarms and manual control", site.alarmsAndHand()))
            .filter(section -> !section.statements().isEmpty())
            .toList());
  }
}
