package dev.wetwell.historian.format;

import dev.wetwell.controller.power.Generator;
import dev.wetwell.controller.power.Mains;
import dev.wetwell.controller.power.Power;

/** The supply and the generator. */
record StoredPower(
    String source,
    long sinceMs,
    MainsState mains,
    GeneratorState generator,
    long exerciseUntilMs,
    long exercisedAtMs,
    String footing) {
  static StoredPower of(Power power) {
    return new StoredPower(
        StoredWords.POWER_SOURCE.word(power.source()),
        power.sinceMs(),
        MainsState.of(power.mains()),
        GeneratorState.of(power.generator()),
        power.exerciseUntilMs(),
        power.exercisedAtMs(),
        StoredWords.POWER_CERTAINTY.word(power.certainty()));
  }

  Power restored() {
    return new Power(
        StoredWords.POWER_SOURCE.constant(source),
        sinceMs,
        mains.restored(),
        generator.restored(),
        exerciseUntilMs,
        exercisedAtMs,
        StoredWords.POWER_CERTAINTY.constant(footing));
  }

  record MainsState(boolean lost, boolean phaseFault, long sinceMs) {
    static MainsState of(Mains mains) {
      return new MainsState(mains.lost(), mains.phaseFault(), mains.sinceMs());
    }

    Mains restored() {
      return new Mains(lost, phaseFault, sinceMs);
    }
  }

  record GeneratorState(String phase, long sinceMs, int tries, boolean failed) {
    static GeneratorState of(Generator generator) {
      return new GeneratorState(
          StoredWords.GENERATOR_PHASE.word(generator.phase()),
          generator.sinceMs(),
          generator.tries(),
          generator.failed());
    }

    Generator restored() {
      return new Generator(StoredWords.GENERATOR_PHASE.constant(phase), sinceMs, tries, failed);
    }
  }
}
