package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.invalid;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.alarm.LevelServiceAlarms;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.level.LevelSimulation.Results;
import dev.wetwell.controller.level.LevelSimulation.Run;
import dev.wetwell.controller.level.WellBounds;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Begins, follows and ends a level simulation. The simulated level works the stages in force, and
 * calls pumps as a routine does: on top of the real water's call, and within every interlock.
 */
final class SimulationRules {

  /** A pump is not started for less water than this above its stop. */
  private static final double MIN_DEPTH_M = 0.05;

  /** The water is given this long, beyond the filter, to answer a pump's start. */
  private static final long MIN_STILL_MS = 10_000;

  private final StationSettings settings;

  SimulationRules(StationSettings settings) {
    this.settings = settings;
  }

  /**
   * One that is under way takes the new level and time, and its stages go on from where they are.
   */
  CommandAnswer simulate(NextState state, Command.SimulateLevel given, String who) {
    WellBounds well = WellBounds.of(settings.storage(), settings.meter().overflowM());
    if (!(well.outsideM(given.levelM()) <= 1e-6)) {
      return invalid(
          "%s is outside the well, which goes from %s to %s"
              .formatted(show(given.levelM()), show(well.floorM()), show(well.overflowM())));
    }
    long forMs = given.forMs().orElse(LevelSimulation.DEFAULT_MS);
    if (forMs <= 0 || forMs > LevelSimulation.MAX_MS) {
      return invalid(
          "a simulation lasts more than 0 s and at most " + Durations.show(LevelSimulation.MAX_MS));
    }
    Demand water = state.demand;
    Run was = state.level.simulation().run();
    Run run =
        staged(
            was == null
                ? Run.begin(who, given.levelM(), water.stagesOn(), state.nowMs, forMs)
                : was.movedTo(who, given.levelM(), state.nowMs + forMs),
            water);
    String obstacle = obstacle(state, water, run);
    if (obstacle != null) {
      return refused(STATION, show(given.levelM()) + " cannot be simulated now: " + obstacle);
    }
    run = withDepthChecked(state, water, run, MIN_DEPTH_M);
    put(state, run);
    int pumps = Integer.bitCount(run.stagesOn());
    String caveat = "";
    if (run.tooLow()) {
      caveat = ", which is too low to pump, so only the alarms are tested";
    } else if (pumps > 0 && !mayStartPumps(water)) {
      caveat =
          ". Only the alarms are tested, and no pump is started: a storm could then find every pump within its cycle time, which high water does not override at this station";
    }
    return done(
        STATION,
        "the level is simulated at %s for %s, which calls for %s; the real level is %s%s"
            .formatted(
                show(run.levelM()),
                Durations.show(forMs),
                pumps == 0 ? "no pump" : pumps == 1 ? "1 pump" : pumps + " pumps",
                show(state.level.level().elevationM()),
                caveat));
  }

  CommandAnswer end(NextState state, String who) {
    Run run = state.level.simulation().run();
    if (run == null) {
      return done(STATION, "the level is not simulated");
    }
    end(state, run, who + " ended it");
    return done(STATION, "the simulation is ended: " + outcome(run.results()));
  }

  /** Before any command can take up a simulation that a restart has cut short. */
  void endInterrupted(NextState state) {
    Run run = state.level.simulation().run();
    if (run != null && run.interrupted()) {
      end(state, run, "the controller restarted");
    }
  }

  /** The routine's call, or the simulation's where that is for as many pumps. */
  Demand.@Nullable Call next(NextState state, Demand water, Demand.@Nullable Call routine) {
    Run was = state.level.simulation().run();
    if (was == null) {
      return routine;
    }
    Run run = staged(was, water);
    String obstacle =
        state.nowMs >= run.untilMs() ? "its time was up" : obstacle(state, water, run);
    if (obstacle != null) {
      end(state, run, obstacle);
      return routine;
    }
    run = withDepthChecked(state, water, run, 0);
    put(state, run);
    int pumps = run.tooLow() || !mayStartPumps(water) ? 0 : Integer.bitCount(run.stagesOn());
    return pumps > 0 && (routine == null || pumps >= routine.pumps())
        ? new Demand.Call(pumps, Demand.Cause.SIMULATION, run.untilMs())
        : routine;
  }

  /** Notes the pumps that this scan has called for it, and those that have answered. */
  void notePumps(NextState state) {
    Run run = state.level.simulation().run();
    if (run == null) {
      return;
    }
    Results results = run.results();
    for (int index = 0; index < settings.pumps().size(); index++) {
      String id = settings.pumps().get(index).id();
      Pump pump = state.lineup.pump(index);
      if (state.demand.cause() == Demand.Cause.SIMULATION
          && Lineup.isServing(pump)
          && pump.motor().startedAtMs() == state.nowMs) {
        results = results.withCall(id);
      }
      if (results.called().contains(id) && pump.motor().running().isOn()) {
        results = results.withRun(id);
      }
    }
    put(state, run.with(results));
  }

  private static Run staged(Run run, Demand water) {
    int all = (1 << water.stages().size()) - 1;
    return run.with(Stage.onAt(water.stages(), run.stagesOn() & all, run.levelM()));
  }

  /** What of the real water forbids it; null if nothing does. */
  private @Nullable String obstacle(NextState state, Demand water, Run run) {
    if (state.lineup.closedTo(run.who()).isPresent()) {
      return "the station is under somebody else's maintenance";
    }
    if (state.routines.floatTest().isUnderWay()) {
      return "a float test is under way";
    }
    Level real = state.level.level();
    if (real.quality() != Quality.GOOD
        || water.grounds().byStages().cause() != Demand.Cause.LEVEL
        || state.level.test() != null) {
      return "no sound transducer gives the real level";
    }
    if (state.level.highFloat(settings.level()).isOn() || state.nowMs < water.backupUntilMs()) {
      return "the high float calls for pumps";
    }
    String at = ", at " + show(real.elevationM());
    if (state.demand.cause() == Demand.Cause.SIMULATION && mayBeDrawnDown(state, water, run)) {
      return "the real level hardly moves while its pumps run" + at;
    }
    if (water.high() || real.elevationM() >= settings.alarms().highLevelM()) {
      return "the real water is high" + at;
    }
    return Integer.bitCount(water.stagesOn()) > Integer.bitCount(run.stagesOn())
        ? "the real water calls for a pump that the simulated level does not" + at
        : null;
  }

  /**
   * Whether its own pumps, since the reading last moved, have run for long enough to lift all the
   * water above the lowest stop. Behind a reading that has stuck they would go on to run dry.
   */
  private boolean mayBeDrawnDown(NextState state, Demand water, Run run) {
    long movedAtMs = state.level.balance().fix().atMs();
    long longestMs = 0;
    double liftedM3 = 0;
    for (int index = 0; index < settings.pumps().size(); index++) {
      Pump pump = state.lineup.pump(index);
      if (run.results().called().contains(settings.pumps().get(index).id())
          && pump.motor().called()
          && !pump.motor().running().isOff()) {
        long forMs = state.nowMs - Math.max(movedAtMs, pump.motor().startedAtMs());
        longestMs = Math.max(longestMs, forMs);
        liftedM3 += settings.pumps().get(index).capacityM3s() * forMs / 1000;
      }
    }
    return longestMs >= MIN_STILL_MS + settings.level().filterMs()
        && liftedM3 >= aboveTheStopM3(water, state.level.level().elevationM());
  }

  /**
   * A start for a test may be over at once. Unless high water overrides the cycle times, they must
   * run out before a storm as great as all the pumps has filled the well.
   */
  private boolean mayStartPumps(Demand water) {
    if (settings.dispatch().highLevelOverridesCycle()) {
      return true;
    }
    List<PumpSettings> pumps =
        settings.pumps().stream().filter(PumpSettings::servesStages).toList();
    double filledMs =
        1000
            * aboveTheStopM3(water, settings.routines().floatTest().peakM())
            / pumps.stream().mapToDouble(PumpSettings::capacityM3s).sum();
    return pumps.stream().allMatch(pump -> pump.minCycleMs() <= filledMs);
  }

  private double aboveTheStopM3(Demand water, double levelM) {
    return settings.storage().volumeM3(levelM)
        - settings.storage().volumeM3(Stage.lowestStopM(water.stages()));
  }

  /** Its pumps stay off from then on, or they would start again for every centimetre of inflow. */
  private Run withDepthChecked(NextState state, Demand water, Run run, double marginM) {
    int pumps = Integer.bitCount(run.stagesOn());
    return pumps > Integer.bitCount(water.stagesOn())
            && (water.cutOff() || isDown(state, water, pumps, marginM))
        ? run.foundTooLow()
        : run;
  }

  /** Leaves the water that the last pumps lift while they wait for their turns to stop. */
  private boolean isDown(NextState state, Demand water, int pumps, double marginM) {
    double staggerS = settings.dispatch().stopStaggerMs() / 1000.0;
    double runOnM3 = state.meter.outflowM3s() * staggerS * (pumps - 1) / 2;
    return settings.storage().volumeM3(state.level.level().elevationM()) - runOnM3
        <= settings.storage().volumeM3(Stage.lowestStopM(water.stages()) + marginM);
  }

  private void end(NextState state, Run run, String why) {
    put(state, null);
    state.log.add(
        LevelServiceAlarms.SIMULATED,
        Event.Kind.TEST,
        "%s: level simulated at %s for %s: %s; ended because %s"
            .formatted(
                run.who(),
                String.join(", then ", run.levelsM().stream().map(this::show).toList()),
                Durations.show(Math.round((state.nowMs - run.sinceMs()) / 1000.0) * 1000),
                outcome(run.results()),
                why));
  }

  private static String outcome(Results results) {
    List<String> silent = new ArrayList<>(results.called());
    silent.removeAll(results.ran());
    return (results.ran().isEmpty() ? "no pump" : String.join(", ", results.ran()))
        + " started"
        + (silent.isEmpty() ? "" : "; called and not seen to run: " + String.join(", ", silent))
        + (!results.tooLow()
            ? ""
            : results.called().isEmpty()
                ? ", as the real water was too low"
                : "; pumping stopped as the real water was too low")
        + "; "
        + (results.alarms().isEmpty()
            ? "no alarm rose"
            : "alarms that rose: " + String.join(", ", results.alarms()));
  }

  private static void put(NextState state, @Nullable Run run) {
    state.level = state.level.with(state.level.simulation().with(run));
  }

  private String show(double levelM) {
    return settings.units().show(Measure.LEVEL, levelM);
  }
}
