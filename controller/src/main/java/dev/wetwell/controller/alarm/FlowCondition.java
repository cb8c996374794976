package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;

/**
 * What an alarm of the flows watches.
 *
 * @param pump this, its rated capacity and the share of that which it may lose are for {@code
 *     LOW_CAPACITY}
 */
record FlowCondition(Kind kind, int pump, double capacityM3s, double loss)
    implements AlarmCondition {
  enum Kind {
    STANDBY_CALLED,
    OVERFLOW,
    LOW_CAPACITY
  }

  /** A capacity must come this far back over its limit to clear the alarm. */
  private static final double DEADBAND = 0.05;

  static FlowCondition of(Kind kind) {
    return new FlowCondition(kind, -1, Double.NaN, Double.NaN);
  }

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    return Bit.of(
        switch (kind) {
          case STANDBY_CALLED -> alarmInputs.demand().callsStandby();
          case OVERFLOW -> alarmInputs.meter().spill().on();
          case LOW_CAPACITY ->
              alarmInputs.meter().capacity(pump).measuredM3s() / capacityM3s
                  < 1 - loss + (active ? DEADBAND : 0);
        });
  }
}
