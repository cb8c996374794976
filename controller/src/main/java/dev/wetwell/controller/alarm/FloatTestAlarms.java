package dev.wetwell.controller.alarm;

import dev.wetwell.controller.floattest.FloatTestSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.signal.Bit;

/** The alarms of a float that has failed its test, and of a test that stays undone. */
final class FloatTestAlarms {
  private FloatTestAlarms() {}

  static void declare(AlarmList alarms, LevelSettings instruments, FloatTestSettings settings) {
    if (!instruments.floats().isEmpty() && !instruments.sensors().isEmpty()) {
      AlarmCondition failed =
          (now, active) -> Bit.of(now.floatTest().isAlarmed(instruments.floats()));
      alarms
          .add("float_test_failed", 46, Priority.HIGH, failed)
          .says(
              "A float has failed its test.",
              "Free, clean or rehang it, or calibrate the transducer; then test again, or reset.")
          .detailed(
              now ->
                  " Failed: "
                      + String.join(", ", now.floatTest().alarmed(instruments.floats()))
                      + ".");
    }
    if (settings.schedule() != null) {
      AlarmCondition overdue =
          (now, active) -> Bit.of(now.floatTest().isOverdue(settings, now.image().nowMs()));
      alarms
          .add("float_test_overdue", 47, Priority.LOW, overdue)
          .says(
              "The scheduled float test is overdue.",
              "See on the screen, under Service, what keeps it from running.");
    }
  }
}
