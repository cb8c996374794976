package dev.wetwell.controller.meter;

import dev.wetwell.controller.signal.Times;

/** The volume pumped: in all, and up to the last two local midnights. */
public record PumpedVolume(double totalM3, long day, double atMidnightM3, double yesterdayM3) {
  static final PumpedVolume NOTHING = new PumpedVolume(0, Times.LONG_AGO, 0, Double.NaN);

  public double todayM3() {
    return totalM3 - atMidnightM3;
  }

  PumpedVolume plus(double volumeM3, long today) {
    return today == day
        ? new PumpedVolume(totalM3 + volumeM3, day, atMidnightM3, yesterdayM3)
        : new PumpedVolume(
            totalM3 + volumeM3, today, totalM3, today == day + 1 ? todayM3() : Double.NaN);
  }
}
