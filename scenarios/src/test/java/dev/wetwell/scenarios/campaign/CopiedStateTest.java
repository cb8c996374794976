package dev.wetwell.scenarios.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.foundation.file.RecordJson;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A replay begins from a copy of the state, so no decision may hang on which object is which. */
class CopiedStateTest {
  private static final long RUN_MS = 2 * 3_600_000;
  private static final long STEP_MS = 5000;

  @Test
  void aCopyOfTheStateDecidesAsTheStateDoes() {
    for (long seed = 1; seed <= Long.getLong("replay.seeds", 8); seed++) {
      Dice dice = new Dice(seed);
      StationBuilder draft = RandomStation.of(dice);
      Station station = draft.station();
      Control control = new Control(station.settings());
      Control other = new Control(draft.station().settings());
      RandomEvents randomEvents = new RandomEvents(dice, control);
      Plant plant = new Plant(station.settings(), station.well(), dice.between(0.5, 3));
      randomEvents.injectedFaults(RUN_MS).forEach(plant::plan);
      Hydrograph weather = randomEvents.weather(RUN_MS);
      State state = control.boot(Retained.NOTHING);
      State copy = state;
      for (long nowMs = 0; nowMs < RUN_MS; nowMs += STEP_MS) {
        if (dice.oneIn(20)) {
          copy = RecordJson.GSON.fromJson(RecordJson.GSON.toJson(state), State.class);
        }
        List<CommandRequest> requests =
            dice.oneIn(50)
                ? List.of(new CommandRequest("crew", randomEvents.command()))
                : List.of();
        ScanInputs inputs =
            new ScanInputs(new InputImage(nowMs, plant.readings(nowMs)), nowMs, requests);
        Step step = control.step(state, inputs);
        Step again = other.step(copy, inputs);
        assertEquals(step, again, "seed " + seed + " at " + nowMs + " ms");
        state = step.state();
        copy = again.state();
        plant.drive(state.outputs());
        plant.advance(STEP_MS, weather.flowM3s(nowMs) * STEP_MS / 1000);
      }
    }
  }
}
