package dev.wetwell.controller.alarm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Tests all of a station's alarm conditions at once. They are sorted by class, so that the compiler
 * knows which code each loop calls: in the order of the alarms, the calls cost more than the tests.
 */
public final class AlarmEvaluator {
  private final List<Alarm> alarms;
  private final WaterCondition[] water;
  private final FlowCondition[] flows;
  private final DeviceCondition[] devices;
  private final InstrumentCondition[] instruments;
  private final PumpCondition[] pumps;
  private final ProgramCondition[] program;
  private final AlarmCondition[] others;

  public AlarmEvaluator(List<Alarm> alarms) {
    this.alarms = alarms;
    List<AlarmCondition> left = new ArrayList<>(alarms.stream().map(Alarm::condition).toList());
    water = take(left, WaterCondition.class, WaterCondition[]::new);
    flows = take(left, FlowCondition.class, FlowCondition[]::new);
    devices = take(left, DeviceCondition.class, DeviceCondition[]::new);
    instruments = take(left, InstrumentCondition.class, InstrumentCondition[]::new);
    pumps = take(left, PumpCondition.class, PumpCondition[]::new);
    program = take(left, ProgramCondition.class, ProgramCondition[]::new);
    others = left.toArray(AlarmCondition[]::new);
  }

  Alarm alarm(int index) {
    return alarms.get(index);
  }

  /** Whether any condition holds, as it is judged for an alarm that is not active. */
  boolean seesAny(AlarmInputs alarmInputs) {
    return anyHolds(water, alarmInputs)
        || anyHolds(flows, alarmInputs)
        || anyHolds(devices, alarmInputs)
        || anyHolds(instruments, alarmInputs)
        || anyHolds(pumps, alarmInputs)
        || anyHolds(program, alarmInputs)
        || anyHolds(others, alarmInputs);
  }

  private static boolean anyHolds(AlarmCondition[] conditions, AlarmInputs alarmInputs) {
    for (AlarmCondition condition : conditions) {
      if (condition.test(alarmInputs, false).isOn()) {
        return true;
      }
    }
    return false;
  }

  private static <T> T[] take(List<AlarmCondition> from, Class<T> type, IntFunction<T[]> array) {
    T[] taken = from.stream().filter(type::isInstance).map(type::cast).toArray(array);
    from.removeIf(type::isInstance);
    return taken;
  }
}
