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
  private final Mishaps mishaps;
  private long crankedMs;

  Supply(PowerSettings settings, Mishaps mishaps) {
    this.settings = settings;
    this.mishaps = mishaps;
    generator = settings.generator();
  }

  void copyFrom(Supply other) {
    crankedMs = other.crankedMs;
  }

  void advance(OutputImage relays, long elapsedMs) {
    crankedMs =
        generator != null
                && relays.isOn(generator.start())
                && !mishaps.has(Mishap.Kind.GENERATOR_FAILS, 0)
            ? crankedMs + elapsedMs
            : 0;
  }

  boolean feedsMotors(OutputImage relays) {
    if (generator == null || generator.transfer() == null) {
      return mainsAreGood() || isGenerating();
    }
    return relays.isOn(generator.transfer()) ? isGenerating() : mainsAreGood();
  }

  void show(Wires wires) {
    wires.close(settings.mains(), !mishaps.has(Mishap.Kind.MAINS_FAILURE, 0));
    wires.close(settings.phaseFault(), !mainsAreGood());
    wires.close(generator == null ? null : generator.running(), isGenerating());
    wires.close(
        generator == null ? null : generator.fault(), mishaps.has(Mishap.Kind.GENERATOR_FAULT, 0));
  }

  private boolean isGenerating() {
    return generator != null && crankedMs >= Math.min(CRANKING_MS, generator.startTimeoutMs() / 2);
  }

  private boolean mainsAreGood() {
    return !mishaps.has(Mishap.Kind.MAINS_FAILURE, 0) && !mishaps.has(Mishap.Kind.PHASE_FAILURE, 0);
  }
}
