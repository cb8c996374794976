package dev.wetwell.engineering.storm;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hydraulics.curve.PipeRun;
import dev.wetwell.hydraulics.curve.PumpCurve;
import dev.wetwell.hydraulics.routing.InitialState;
import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.StationModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** The ways in which a storm can find a station in ordinary running. */
final class InitialStates {
  private static final long MAX_LEAD_IN_S = 7200;
  private static final int LEVELS = 56;
  private static final int MOMENTS = 20;

  /** A storm of more steps is tried from fewer starts. */
  private static final int LONG_STORM_STEPS = 8000;

  private static final int MAX_THINNING = 3;

  /** Starts that differ little from one to the next, numbered from 0 to {@code last}. */
  record Family(int last, int samples, IntFunction<InitialState> member) {}

  private final StationModel model;
  private final StationSettings station;
  private final List<PumpSettings> serving;

  InitialStates(StationModel model) {
    this.model = model;
    station = model.settings();
    serving = model.stagePumps();
  }

  /**
   * For each starting order: the water at rest at any level that it cycles through; and any moment
   * of a pump-down and of the cycle time after it.
   */
  List<Family> families(Routing storm, double firstFlowM3s) {
    InitialState base = storm.start();
    int thinning =
        (int)
            Math.min(MAX_THINNING, 1 + storm.span().lengthMs() / storm.stepMs() / LONG_STORM_STEPS);
    List<Stage> stages = base.stages(station);
    int lowest = (int) Math.ceil(marks(lowestM(stages)) - 1e-6);
    int highest = Math.max(lowest, (int) Math.floor(marks(highestM(stages, firstFlowM3s)) + 1e-6));
    double callingM = levelM(highest + 1);
    int leadInS = leadInS(callingM, levelM(lowest), firstFlowM3s);
    // A lead-in at a flow that one pump cannot hold would add a storm of its own.
    boolean cycles =
        serving.stream().allMatch(pump -> pump.capacityM3s() > firstFlowM3s)
            && serving.stream().anyMatch(pump -> !pump.id().equals(base.out()));
    List<Family> families = new ArrayList<>();
    for (List<String> order : orders(base)) {
      InitialState ordered = base.withOrder(order);
      families.add(
          new Family(
              highest - lowest, LEVELS / thinning, n -> ordered.withWater(levelM(lowest + n), 0)));
      if (cycles) {
        families.add(
            new Family(
                leadInS, MOMENTS / thinning, n -> ordered.withWater(callingM, (n + 1) * 1000L)));
      }
    }
    return families;
  }

  private double lowestM(List<Stage> stages) {
    double lowestM = stages.stream().mapToDouble(Stage::stopM).min().orElseThrow();
    for (PumpSettings pump : station.pumps()) {
      lowestM = pump.ownLevels() == null ? lowestM : Math.min(lowestM, pump.ownLevels().stopM());
    }
    return Math.max(model.well().bottomM(), Math.min(lowestM, station.routines().pumpDown().toM()));
  }

  /** The start of the stage that cycles at this flow: the lead's, unless one pump is too few. */
  private double highestM(List<Stage> stages, double flowM3s) {
    double[] capacitiesM3s =
        serving.stream().mapToDouble(PumpSettings::capacityM3s).sorted().toArray();
    int stage = 0;
    for (double liftedM3s = capacitiesM3s[0];
        liftedM3s < flowM3s && stage + 1 < Math.min(stages.size(), capacitiesM3s.length); ) {
      liftedM3s += capacitiesM3s[++stage];
    }
    return stages.get(stage).startM();
  }

  private int leadInS(double fromM, double toM, double flowM3s) {
    double smallestM3s = model.stageCapacitiesM3s().getMin();
    double netM3s = Math.max(smallestM3s - flowM3s, smallestM3s / 4);
    double drawDownS = (model.well().volumeM3(fromM) - model.well().volumeM3(toM)) / netM3s;
    double lockedS =
        serving.stream()
            .mapToDouble(
                pump -> Math.max(pump.minCycleMs() / 1000.0, drawDownS + pump.minRestMs() / 1000.0))
            .max()
            .orElseThrow();
    return (int) Math.min(MAX_LEAD_IN_S, lockedS + station.dispatch().powerOnDelayMs() / 1000.0);
  }

  /** Each pump as lead, and the smallest first; but no two orders that would pump alike. */
  private List<List<String>> orders(InitialState base) {
    Alternation alternation = station.dispatch().alternation();
    List<PumpSettings> pumps =
        serving.stream().filter(pump -> !pump.id().equals(base.out())).toList();
    List<List<PumpSettings>> possible = new ArrayList<>();
    for (int turn = 1; alternation != Alternation.FIXED && turn < pumps.size(); turn++) {
      List<PumpSettings> turned = new ArrayList<>(pumps);
      Collections.rotate(turned, turn);
      possible.add(turned);
    }
    if (alternation != Alternation.FIXED && alternation != Alternation.ROTATE) {
      possible.add(pumps.stream().sorted(Comparator.comparing(PumpSettings::capacityM3s)).toList());
    }
    Set<List<Kind>> seen = new HashSet<>(Set.of(kinds(pumps)));
    List<List<String>> orders = new ArrayList<>(List.of(List.of()));
    for (List<PumpSettings> order : possible) {
      if (seen.add(kinds(order))) {
        orders.add(order.stream().map(PumpSettings::id).toList());
      }
    }
    return orders;
  }

  /** As the controller ranks them: a standby comes last, whatever the order says. */
  private List<Kind> kinds(List<PumpSettings> order) {
    boolean bySize = station.dispatch().smallestFirst();
    return order.stream()
        .sorted(
            Comparator.comparing(PumpSettings::role)
                .thenComparingDouble(pump -> bySize ? pump.capacityM3s() : 0))
        .map(pump -> Kind.of(model, pump))
        .toList();
  }

  /** The properties of a pump that affect a routing. */
  record Kind(
      double capacityM3s,
      long cycleMs,
      long restMs,
      long valveMs,
      boolean electric,
      PumpSettings.Role role,
      Optional<PumpCurve> curve,
      Optional<PipeRun> line) {
    static Kind of(StationModel model, PumpSettings pump) {
      int index = model.settings().pumpIndex(pump.id());
      return new Kind(
          pump.capacityM3s(),
          pump.minCycleMs(),
          pump.minRestMs(),
          pump.valve() == null ? 0 : pump.valve().openAfterMs(),
          pump.isElectric(),
          pump.role(),
          model.pipework().curve(index),
          model.pipework().line(index));
    }
  }

  /** Levels are tried on marks 1 mm or 0.005 ft apart, so that the one printed is the one tried. */
  private double levelM(int marks) {
    return station.units().isSi() ? marks / 1000.0 : marks / 200.0 * UnitSystem.FOOT_M;
  }

  private double marks(double levelM) {
    return levelM / levelM(1);
  }
}
