package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;

/** What an alarm watches. */
interface AlarmCondition {
  /** Unknown leaves the alarm as it is: bad data neither raises nor clears it. */
  Bit test(AlarmInputs alarmInputs, boolean active);
}
