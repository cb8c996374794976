package dev.wetwell.engineering.narrative;

import static dev.wetwell.engineering.narrative.Phrases.list;
import static dev.wetwell.engineering.narrative.Phrases.pumps;
import static dev.wetwell.engineering.narrative.Phrases.time;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.FaultResponse;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The interlocks, the responses to faults, level measurement and high water. */
record ProtectionNarrative(StationSettings station, Phrases say) {
  List<String> interlocks() {
    DispatchSettings dispatch = station.dispatch();
    List<String> statements =
        new ArrayList<>(Phrases.ofEach(station.pumps(), ProtectionNarrative::timers));
    if (station.pumps().size() > 1 && dispatch.startStaggerMs() + dispatch.stopStaggerMs() > 0) {
      statements.add(
          "Starts are at least %s apart, and ordinary stops %s."
              .formatted(time(dispatch.startStaggerMs()), time(dispatch.stopStaggerMs())));
    }
    boolean sump = station.pumps().stream().anyMatch(pump -> pump.role() == PumpSettings.Role.SUMP);
    String stops = "every pump in Auto" + (sump ? ", except a sump pump," : "") + " stops at once.";
    station
        .demand()
        .lowCutoffM()
        .ifPresent(
            cutoffM -> statements.add("At the low cut-off, " + say.level(cutoffM) + ", " + stops));
    if (station.level().hasFloat(FloatSettings.Role.LOW)) {
      statements.add(
          "When the low float drops, and no sound transducer puts the water well above it, "
              + stops);
    }
    statements.addAll(Phrases.ofEach(station.pumps(), this::permissives));
    return statements;
  }

  private static String timers(PumpSettings pump) {
    List<String> waits = new ArrayList<>();
    if (pump.minCycleMs() > 0) {
      waits.add(time(pump.minCycleMs()) + " from one start to the next");
    }
    if (pump.minRestMs() > 0) {
      waits.add(time(pump.minRestMs()) + " after a stop");
    }
    return waits.isEmpty() ? "" : "waits at least " + list(waits, "and") + ".";
  }

  private String permissives(PumpSettings pump) {
    List<String> names =
        pump.permissives().stream()
            .map(place -> SiteNarrative.name(station.site().inputs().get(place)))
            .toList();
    return names.isEmpty()
        ? ""
        : "stops and stays off while "
            + list(names, "or")
            + " is in alarm, even at high water and in Hand.";
  }

  List<String> faults() {
    List<String> statements =
        new ArrayList<>(Phrases.ofEach(station.pumps(), ProtectionNarrative::guards));
    statements.addAll(
        Phrases.ofEach(
            station.pumps(),
            pump ->
                pump.running() == null
                    ? "has no run feedback, so a failure to start is not seen directly."
                    : ""));
    statements.addAll(
        Phrases.ofEach(
            station.pumps(),
            pump ->
                has(pump, Fault.NO_DISCHARGE)
                    ? "is watched for running without lifting water."
                    : ""));
    statements.add(
        "Every fault raises an alarm. When one stops a pump, the next pump in the order is called. A pump with a wet seal, or one that keeps tripping, goes last in the order.");
    return statements;
  }

  private static boolean has(PumpSettings pump, Fault fault) {
    return pump.guards().stream().anyMatch(guard -> guard.fault() == fault);
  }

  private static String guards(PumpSettings pump) {
    Map<FaultResponse, List<String>> byResponse = new LinkedHashMap<>();
    for (FaultMonitor guard : pump.guards()) {
      if (guard.fault() != Fault.NO_DISCHARGE) {
        byResponse
            .computeIfAbsent(guard.response(), response -> new ArrayList<>())
            .add(guard.fault().words());
      }
    }
    List<String> clauses =
        byResponse.entrySet().stream()
            .map(each -> response(each.getKey(), list(each.getValue(), "or")))
            .toList();
    return clauses.isEmpty() ? "" : String.join(". It ", clauses) + ".";
  }

  private static String response(FaultResponse response, String faults) {
    if (!response.trips()) {
      return "runs on after " + faults;
    }
    return response.retries() == 0
        ? "is locked out by " + faults + ", until it is reset"
        : "is taken out of service by "
            + faults
            + ", and tried again "
            + time(response.waitMs())
            + " after the cause has gone, "
            + (!response.latches()
                ? "for as long as it takes"
                : response.retries() == 1 ? "once" : "up to " + response.retries() + " times");
  }

  List<String> level() {
    LevelSettings level = station.level();
    List<String> statements = new ArrayList<>();
    List<SensorSettings> sensors = level.sensors();
    if (!sensors.isEmpty()) {
      SensorSettings first = sensors.get(0);
      statements.add(
          first.input().device() == null
              ? "The station file wires no transducer, so the level is taken to be measured without error."
              : "The pumps are controlled from transducer %s. A bad signal becomes a fault after %s."
                  .formatted(first.id(), time(first.faultDelayMs())));
    }
    if (sensors.size() > 1) {
      statements.add(
          sensors.get(1).id()
              + " takes over if it fails. If the two differ by more than "
              + say.level(level.toleranceM())
              + ", the higher is believed.");
    }
    if (!level.floats().isEmpty()) {
      List<String> floats =
          level.floats().stream()
              .map(
                  each ->
                      each.id()
                          + " ("
                          + each.role().name().toLowerCase(Locale.ROOT)
                          + ") at "
                          + say.level(each.atM()))
              .toList();
      statements.add(
          (floats.size() == 1 ? "The float is " : "The floats are ") + list(floats, "and") + ".");
    }
    if (level.floatsCanControl()) {
      statements.add(
          (sensors.isEmpty() ? "The" : "With no sound transducer, the")
              + " start and stop floats control the pumps. A run that waits only for the stop float ends after "
              + time(station.demand().floatRunLimitMs())
              + ".");
    }
    DemandSettings.WhenLost lost = station.demand().whenLost();
    statements.add(
        "With no knowledge of the level at all, "
            + switch (lost.action()) {
              case HOLD -> "the pumps stay as they were.";
              case STOP -> "the pumps stop.";
              case TIMED ->
                  (lost.byLearntInflow()
                          ? "the pumps run by the inflow that was last learnt. Until one has been, "
                          : "")
                      + "the lead pump runs by the clock: "
                      + time(lost.runMs())
                      + " on and "
                      + time(lost.restMs())
                      + " off.";
            });
    if (station.panel().heartbeat() != null) {
      statements.add(
          "The heartbeat then stops, as it does when no pump can be reached, so that the panel's own floats can take over.");
    }
    return statements;
  }

  List<String> highWater() {
    DemandSettings demand = station.demand();
    List<String> statements = new ArrayList<>();
    statements.add(
        "The high alarm is at "
            + say.level(station.alarms().highLevelM())
            + ". Above it, a pump that is wanted "
            + (station.dispatch().highLevelOverridesCycle()
                ? "may start within its cycle time, if no rested pump can."
                : "still waits out its cycle time."));
    if (station.pumps().stream().filter(PumpSettings::servesStages).count()
        > demand.stages().size()) {
      statements.add(
          "When it has lasted for "
              + time(demand.spareDelayMs())
              + " with every stage on, the spare pumps are called too.");
    }
    if (station.level().hasFloat(FloatSettings.Role.HIGH)) {
      statements.add(
          "The high float calls %s while it is wet and for %s after, unless a moving transducer or a float shows that the water is down."
              .formatted(pumps(demand.backup().pumps()), time(demand.backup().runMs())));
    }
    return statements;
  }
}
