package dev.wetwell.scenarios.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.hydraulics.routing.Hydrograph;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Random stations under maintenance, among storms, faults, commands, restarts and reloads. */
class MaintenanceDaysTest {
  private static final long SEEDS = Long.getLong("maintenance.seeds", 8);
  private static final long RUN_MS = 3 * 3_600_000;
  private static final long STEP_MS = 4000;

  @Test
  void onlyThePanelsHandRunsAPumpUnderMaintenanceAndNothingIsRetriedDuringTheStations() {
    long wanted = 0;
    for (long seed = 1; seed <= SEEDS; seed++) {
      wanted += run(seed);
    }
    assertTrue(wanted > 100 * SEEDS, "the water called for more pumps in " + wanted + " scans");
  }

  /** Gives in how many scans the water wanted more pumps than were left. */
  private static long run(long seed) {
    Dice dice = new Dice(seed);
    Station station = RandomStation.of(dice).station();
    Control control = new Control(station.settings());
    RandomEvents events = new RandomEvents(dice, control);
    Plant plant = new Plant(station.settings(), station.well(), dice.between(0.5, 3));
    events.injectedFaults(RUN_MS).forEach(plant::plan);
    Hydrograph weather = events.weather(RUN_MS);
    PumpSettings worked = dice.among(station.settings().pumps());
    int index = station.settings().pumpIndex(worked.id());
    long pumpFromMs = STEP_MS * dice.from(0, 500);
    long stationFromMs = pumpFromMs + STEP_MS * dice.from(1, 2500);
    State state = control.boot(Retained.NOTHING);
    long wanted = 0;
    for (long nowMs = 0; nowMs < RUN_MS; nowMs += STEP_MS) {
      if (dice.oneIn(200)) {
        state =
            dice.oneIn(2)
                ? control.boot(control.retained(state))
                : control.carryOver(control, state);
      }
      List<CommandRequest> requests =
          nowMs == pumpFromMs || nowMs == stationFromMs
              ? List.of(work("ana", nowMs == pumpFromMs ? worked.id() : null, true))
              : nowMs > pumpFromMs && dice.oneIn(40)
                  ? List.of(work("scada", worked.id(), dice.oneIn(2)))
                  : dice.oneIn(15)
                      ? List.of(new CommandRequest("scada", events.command()))
                      : dice.oneIn(15) ? List.of(job(dice, station, worked.id())) : List.of();
      Step step =
          control.step(
              state, new ScanInputs(new InputImage(nowMs, plant.readings(nowMs)), nowMs, requests));
      state = step.state();
      String when = "seed " + seed + " at " + nowMs + " ms";
      Pump pump = state.lineup().pump(index);
      if (nowMs >= pumpFromMs) {
        assertEquals("ana", pump.maintenance().owner(), when);
        assertFalse(pump.isAvailable(), when);
        assertFalse(
            state.outputs().value(worked.run()) > 0 && pump.selector().panel() != Mode.HAND, when);
        wanted += state.demand().pumps() > state.lineup().available() ? 1 : 0;
      }
      if (nowMs > stationFromMs) {
        for (Event event : step.events()) {
          assertNotEquals(Event.Kind.CHORE, event.kind(), when);
          if (event.kind() == Event.Kind.RETRY) {
            // A last resort, or a Hand at the panel, may show by running that its fault has gone.
            Pump freed = state.lineup().pump(station.settings().pumpIndex(event.subject()));
            assertTrue(freed.motor().running().isOn(), when);
          }
        }
      }
      plant.drive(state.outputs());
      plant.advance(STEP_MS, weather.flowM3s(nowMs) * STEP_MS / 1000);
    }
    return wanted;
  }

  /** A job of commissioning or service, by the owner or by another. */
  private static CommandRequest job(Dice dice, Station station, String pump) {
    double levelM = dice.between(0.5, 4);
    List<Command> jobs =
        new ArrayList<>(
            List.of(
                new Command.ReplacePump(pump, ""),
                new Command.SetLead(pump),
                new Command.TestFloats(),
                new Command.SimulateLevel(levelM, OptionalLong.empty())));
    for (var sensor : station.settings().level().sensors()) {
      jobs.add(new Command.Calibrate(sensor.id(), levelM, Command.Calibrate.Method.SHIFT, true));
    }
    return new CommandRequest(dice.oneIn(2) ? "ana" : "ben", dice.among(jobs));
  }

  private static CommandRequest work(String who, @Nullable String pump, boolean on) {
    return new CommandRequest(
        who, new Command.SetMaintenance(pump, on, "", OptionalLong.empty(), false));
  }
}
