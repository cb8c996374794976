package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.floattest.FloatTestGuide;
import dev.wetwell.controller.floattest.FloatTestRules;
import dev.wetwell.controller.floattest.FloatTestRun.Phase;
import dev.wetwell.controller.floattest.FloatTestScene;
import dev.wetwell.controller.floattest.FloatTesting;
import dev.wetwell.controller.forecast.OverflowForecast;
import java.util.Optional;

/** Begins and cancels a float test, and gives it its turn in each scan. */
final class FloatTestCommands {
  private final FloatTestRules rules;

  FloatTestCommands(StationSettings settings, OverflowForecast forecast) {
    rules =
        new FloatTestRules(
            settings.routines().floatTest(),
            forecast,
            new FloatTestRules.WaterAlarmLimits(
                settings.alarms().lowLevelM().orElse(Double.NaN), settings.alarms().onDelayMs()),
            settings.units(),
            settings.zone(),
            settings.scanMs());
  }

  CommandAnswer begin(NextState state, String who) {
    FloatTesting testing = state.routines.floatTest();
    Optional<String> refusal = rules.refusal(testing, scene(state, state.demand));
    if (refusal.isPresent()) {
      return refused(STATION, "no float test can begin: " + refusal.get());
    }
    state.routines = state.routines.with(rules.armed(testing, who, state.nowMs));
    return new CommandAnswer(STATION, this::begun);
  }

  CommandAnswer cancel(NextState state) {
    FloatTesting testing = state.routines.floatTest();
    if (testing.phase() == Phase.IDLE || testing.run().isGivenUp()) {
      return done(STATION, "no float test was armed or running");
    }
    state.routines = state.routines.with(rules.cancelled(testing));
    return done(STATION, "float test cancelled; the pumps run as the water calls for them");
  }

  /** Returns what the test leaves of the water's call. */
  Demand step(NextState state, Demand water) {
    FloatTesting testing = state.routines.floatTest();
    if (rules.isBusy(testing)) {
      state.routines = state.routines.with(rules.next(testing, scene(state, water), state.log));
    }
    return state.routines.floatTest().holding(water);
  }

  FloatTestGuide guide(State state) {
    return rules.guide(
        state.routines().floatTest(), scene(new NextState(state, state.image()), state.demand()));
  }

  private CommandResult begun(State after) {
    FloatTesting testing = after.routines().floatTest();
    FloatTestGuide guide = guide(after);
    return switch (testing.phase()) {
      case IDLE -> new CommandResult(Outcome.DONE, "the float test " + testing.outcome());
      case ARMED ->
          new CommandResult(
              Outcome.PENDING, "float test armed. " + guide.doing() + " Next, " + guide.next());
      case RISING, FALLING, REFILLING ->
          new CommandResult(Outcome.DONE, "float test begun. " + guide.doing());
    };
  }

  private static FloatTestScene scene(NextState state, Demand demand) {
    return new FloatTestScene(
        new OverflowForecast.Scene(
            state.image,
            state.level.level().elevationM(),
            state.meter,
            state.profile,
            demand,
            state.power,
            state.lineup),
        state.level,
        state.wallClock,
        state.routines.isEmptying(state.nowMs));
  }
}
