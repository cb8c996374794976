package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;

/** What an alarm watches. */
interface Condition {
  /** Unknown leaves the alarm as it is: bad data neither raises nor clears it. */
  Bit test(Facts facts, boolean active);
}
