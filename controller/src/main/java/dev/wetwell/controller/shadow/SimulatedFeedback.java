package dev.wetwell.controller.shadow;

import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shows a shadow's logic pumps that follow its own calls. The level, the switches and the fault
 * contacts stay real, and so does all that a pump shows while both controllers run it.
 */
public final class SimulatedFeedback implements BiFunction<State, ScanInputs, ScanInputs> {
  private final StationSettings settings;

  public SimulatedFeedback(StationSettings settings) {
    this.settings = settings;
  }

  @Override
  public ScanInputs apply(State before, ScanInputs real) {
    List<Reading> shown = new ArrayList<>(real.image().readings());
    boolean obeyed = true;
    GeneratorSettings generator = settings.power().generator();
    if (generator != null) {
      simulate(shown, generator.running(), before.outputs().isOn(generator.start()) ? 1 : 0);
    }
    for (PumpSettings pump : settings.pumps()) {
      simulateAccessories(shown, pump, before.outputs());
      boolean called = before.outputs().isOn(pump.run());
      Bit runs = OldController.runs(pump, real.image());
      obeyed &= runs == Bit.of(called);
      simulate(shown, pump.running(), called ? 1 : 0);
      simulate(shown, pump.relay(), called ? 1 : 0);
      if (called && !runs.isOn()) {
        simulate(shown, pump.discharging(), 1);
        simulateLoad(shown, pump.current());
      }
    }
    return new ScanInputs(
        new InputImage(real.image().nowMs(), shown),
        real.wallMs(),
        real.requests(),
        obeyed,
        real.systemFaults());
  }

  private static void simulateAccessories(
      List<Reading> shown, PumpSettings pump, OutputImage told) {
    if (pump.drive() != null) {
      simulate(
          shown,
          pump.drive().actual(),
          pump.drive()
              .actualScale()
              .raw(told.isOn(pump.run()) ? told.value(pump.drive().reference()) : 0));
    }
    if (pump.valve() != null) {
      simulate(shown, pump.valve().opened(), told.isOn(pump.valve().open()) ? 1 : 0);
      simulate(shown, pump.valve().closed(), told.isOn(pump.valve().open()) ? 0 : 1);
    }
  }

  /** A motor at rest draws less than its lower limit. */
  private static void simulateLoad(List<Reading> shown, PumpSettings.@Nullable Current current) {
    if (current != null && current.underA().isPresent()) {
      double underA = current.underA().getAsDouble();
      double healthyA = (underA + current.overA().orElse(2 * underA)) / 2;
      simulate(shown, current.input(), current.scale().raw(healthyA));
    }
  }

  /** Keeps the reading's quality and age, so that a lost link still shows as one. */
  private static void simulate(List<Reading> shown, @Nullable Input input, double raw) {
    if (input != null) {
      Reading real = shown.get(input.slot());
      if (real.quality() != Quality.BAD) {
        shown.set(input.slot(), Reading.of(raw, real.atMs()));
      }
    }
  }
}
