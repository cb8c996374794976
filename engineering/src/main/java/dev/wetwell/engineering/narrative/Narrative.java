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
    PumpingNarrative pumping = new PumpingNarrative(station);
    ProtectionNarrative guarding = new ProtectionNarrative(station);
    SiteNarrative site = new SiteNarrative(station);
    return new Narrative(
        Stream.of(
                new Section("Starting and stopping", pumping.stages()),
                new Section("Which pump runs", pumping.order()),
                new Section("Speed", pumping.speed()),
                new Section("Valves and engines", pumping.gates()),
                new Section("Other sets of setpoints", pumping.profiles()),
                new Section("Protecting the pumps", guarding.interlocks()),
                new Section("Pump faults", guarding.faults()),
                new Section("Measuring the level", guarding.level()),
                new Section("High water", guarding.highWater()),
                new Section("Power", site.power()),
                new Section("Routine duties", site.routines()),
                new Section("The site", site.equipment()),
                new Section("Alarms and manual control", site.people()))
            .filter(section -> !section.statements().isEmpty())
            .toList());
  }
}
