package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;
import org.jspecify.annotations.Nullable;

/** What an alarm of the program itself watches: one of its troubles, or else the self-test. */
record ProgramCondition(@Nullable SystemFault trouble) implements AlarmCondition {
  static final ProgramCondition SELF_TEST = new ProgramCondition(null);

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    return Bit.of(
        trouble == null ? alarmInputs.selfTest() : alarmInputs.systemFaults().containsKey(trouble));
  }
}
