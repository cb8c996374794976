package dev.wetwell.scenarios.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.State;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.scenarios.trial.Trial;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Leads chosen and pumps replaced at random, under the standing safety rules. */
class ChosenLeadTest {
  private static final long SEEDS = Long.getLong("lead.seeds", 6);
  private static final long RUN_MS = 4 * 3_600_000;
  private static final long STEP_MS = 4000;

  @Test
  void theChosenLeadIsFirstAndNoStartIsUncountedAmongStormsFaultsAndRestarts() {
    long led = 0;
    for (long seed = 1; seed <= SEEDS; seed++) {
      Dice dice = new Dice(seed);
      Station station = RandomStation.of(dice).station();
      List<String> ids = station.settings().pumps().stream().map(PumpSettings::id).toList();
      Trial trial = new Trial(station, dice.between(0.5, 3));
      RandomEvents randomEvents = new RandomEvents(dice, trial.control());
      randomEvents.injectedFaults(RUN_MS).forEach(trial::plan);
      Hydrograph weather = randomEvents.weather(RUN_MS);
      long starts = 0;
      for (long nowMs = 0; nowMs < RUN_MS; nowMs += STEP_MS) {
        if (dice.oneIn(600)) {
          trial.restart();
        }
        List<CommandRequest> requests =
            dice.oneIn(150)
                ? List.of(new CommandRequest("crew", command(dice, randomEvents, ids)))
                : List.of();
        State state = trial.step(STEP_MS, weather.flowM3s(nowMs), requests).state();
        String lead = state.servicing().lead();
        if (lead != null) {
          assertEquals(lead, ids.get(state.lineup().order().starting().get(0)), "seed " + seed);
          led++;
        }
        long before = starts;
        starts = startsOfAllPumpsEver(state, ids);
        assertTrue(starts >= before, "seed " + seed);
      }
    }
    assertTrue(led > 0);
  }

  private static Command command(Dice dice, RandomEvents randomEvents, List<String> ids) {
    return switch (dice.from(1, 5)) {
      case 1, 2 -> new Command.SetLead(dice.among(ids));
      case 3 -> new Command.SetLead(null);
      case 4 -> new Command.ReplacePump(dice.among(ids), "");
      default -> randomEvents.command();
    };
  }

  private static long startsOfAllPumpsEver(State state, List<String> ids) {
    long starts = 0;
    for (int index = 0; index < ids.size(); index++) {
      starts +=
          state.lineup().pump(index).motor().starts()
              + state.servicing().pump(ids.get(index)).earlierStarts();
    }
    return starts;
  }
}
