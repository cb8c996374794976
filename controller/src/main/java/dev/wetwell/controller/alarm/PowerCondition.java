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
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    return Bit.of(
        switch (kind) {
          case MAINS -> alarmInputs.power().mains().lost();
          case PHASE -> alarmInputs.power().mains().phaseFault();
          case LIKELY_OUTAGE -> alarmInputs.lineup().limits().likelyOutage();
          case GENERATOR ->
              alarmInputs.power().generator().failed()
                  || alarmInputs.image().bit(generatorFault).isOn();
        });
  }
}
