package dev.wetwell.controller.alarm;

import java.util.List;

/**
 * Tests all of a station's alarm conditions at once. In most scans none holds, and the calls cost
 * more than the tests, so a family of alarms is tested with one call.
 */
public final class AlarmEvaluator {
  private final List<Alarm> alarms;
  private final AlarmCondition[] families;

  public AlarmEvaluator(List<Alarm> alarms) {
    this.alarms = alarms;
    families = alarms.stream().map(Alarm::family).distinct().toArray(AlarmCondition[]::new);
  }

  Alarm alarm(int index) {
    return alarms.get(index);
  }

  /** Whether any condition holds, as it is judged for an alarm that is not active. */
  boolean seesAny(AlarmInputs inputs) {
    for (AlarmCondition family : families) {
      if (family.test(inputs, false).isOn()) {
        return true;
      }
    }
    return false;
  }
}
