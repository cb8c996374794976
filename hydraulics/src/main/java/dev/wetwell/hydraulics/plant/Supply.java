package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.signal.OutputImage;
import org.jspecify.annotations.Nullable;

/** The mains, the generator and the transfer switch. */
final class Supply {
  private static final long CRANKING_MS = 8000;

  private final PowerSettings settings;
  private final @Nullable GeneratorSettings generator;
  private final InjectedFaults injectedFaults;
  private long crankedMs;

  Supply(PowerSettings settings, InjectedFaults injectedFaults) {
    this.settings = settings;
    this.injectedFaults = injectedFaults;
    generator = settings.generator();
  }

  void copyFrom(Supply other) {
    crankedMs = other.crankedMs;
  }

  void advance(OutputImage relays, long elapsedMs) {
    crankedMs =
        generator != null
                && relays.isOn(generator.start())
                && !injectedFaults.has(InjectedFault.Kind.GENERATOR_FAILS, 0)
            ? crankedMs + elapsedMs
            : 0;
  }

  boolean feedsMotors(OutputImage relays) {
    if (generator == null || generator.transfer() == null) {
      return mainsAreGood() || isGenerating();
    }
    return relays.isOn(generator.transfer()) ? isGenerating() : mainsAreGood();
  }

  void show(FieldReadings wires) {
    wires.close(settings.mains(), !injectedFaults.has(InjectedFault.Kind.MAINS_FAILURE, 0));
    wires.close(settings.phaseFault(), !mainsAreGood());
    wires.close(generator == null ? null : generator.running(), isGenerating());
    wires.close(
        generator == null ? null : generator.fault(),
        injectedFaults.has(InjectedFault.Kind.GENERATOR_FAULT, 0));
  }

  private boolean isGenerating() {
    return generator != null && crankedMs >= Math.min(CRANKING_MS, generator.startTimeoutMs() / 2);
  }

  private boolean mainsAreGood() {
    return !injectedFaults.has(InjectedFault.Kind.MAINS_FAILURE, 0)
        && !injectedFaults.has(InjectedFault.Kind.PHASE_FAILURE, 0);
  }
}
