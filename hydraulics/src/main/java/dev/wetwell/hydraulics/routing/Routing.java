package dev.wetwell.hydraulics.routing;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.hydraulics.plant.Mishap;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.hydraulics.storage.Well;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way to route a storm through a station's own control logic.
 *
 * @param mostEvents how many events to keep, from the first
 */
public record Routing(double startLevelM, long stepMs, List<Mishap> mishaps, int mostEvents) {
  public static final int MOST_EVENTS = 1_000_000;

  public Routed route(StationSettings station, Well well, Hydrograph inflow) {
    Plant plant = new Plant(station, well, startLevelM);
    mishaps.forEach(plant::plan);
    Simulation simulation = new Simulation(new Control(station), plant);
    List<DutyMeter> meters = Stream.generate(DutyMeter::new).limit(station.pumps().size()).toList();
    List<Event> events = new ArrayList<>();
    long eventCount = 0;
    double startM3 = plant.volumeM3();
    double inflowM3 = 0;
    double peakM = plant.levelM();
    long peakAtMs = 0;

    while (plant.ageMs() < inflow.durationMs()) {
      long nowMs = plant.ageMs();
      for (Event event : simulation.scan(List.of()).events()) {
        boolean firstReading = nowMs == 0 && event.kind() == Event.Kind.LEVEL_SOURCE;
        if (!firstReading && eventCount++ < mostEvents) {
          events.add(new Event(nowMs, event.subject(), event.kind(), event.text()));
        }
      }
      long forMs = Math.min(stepMs, inflow.durationMs() - nowMs);
      for (int pump = 0; pump < meters.size(); pump++) {
        meters.get(pump).record(plant.isRunning(pump), nowMs, forMs);
      }
      double totalM3 = inflow.totalM3(nowMs + forMs);
      simulation.advance(forMs, totalM3 - inflowM3);
      inflowM3 = totalM3;
      if (plant.levelM() > peakM) {
        peakM = plant.levelM();
        peakAtMs = plant.ageMs();
      }
    }

    List<Routed.Duty> duties =
        IntStream.range(0, meters.size())
            .mapToObj(pump -> meters.get(pump).duty(station.pumps().get(pump).id()))
            .toList();
    double peakStorageM3 = well.volumeM3(peakM) - well.volumeM3(station.demand().lowestStopM());
    return new Routed(
        inflow.durationMs(),
        peakM,
        peakStorageM3,
        peakAtMs,
        inflowM3,
        plant.pumpedM3(),
        plant.overflowM3(),
        plant.volumeM3() - startM3,
        duties,
        List.copyOf(events),
        eventCount - events.size());
  }
}
