package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import org.jspecify.annotations.Nullable;

/** What an alarm of the supply watches. */
record PowerCondition(Kind kind, @Nullable Input generatorFault) implements AlarmCondition {
  enum Kind {
    MAINS,
    PHASE,
    LIKELY_OUTAGE,
    GENERATOR
  }

  @Override
  public Bit test(AlarmInputs facts, boolean active) {
    return Bit.of(
        switch (kind) {
          case MAINS -> facts.power().mains().lost();
          case PHASE -> facts.power().mains().phaseFault();
          case LIKELY_OUTAGE -> facts.lineup().limits().likelyOutage();
          case GENERATOR ->
              facts.power().generator().failed() || facts.image().bit(generatorFault).isOn();
        });
  }
}
