package dev.wetwell.controller.meter;

/**
 * The inflow, tracked from the volume in the well and what the pumps take out. The filter is
 * critically damped, and within 2 % of a step after 24 s.
 *
 * @param volumeM3 the filter's estimate of the volume; NaN while there is no level
 */
record InflowEstimate(double volumeM3, double rateM3s, long trackedMs) {
  static final InflowEstimate UNKNOWN = new InflowEstimate(Double.NaN, Double.NaN, 0);

  private static final double TIME_CONSTANT_S = 4;
  private static final long SETTLES_IN_MS = 24_000;

  InflowEstimate next(double measuredM3, double outflowM3s, long elapsedMs) {
    if (Double.isNaN(measuredM3)) {
      return UNKNOWN;
    }
    if (Double.isNaN(volumeM3)) {
      return new InflowEstimate(measuredM3, outflowM3s, 0);
    }
    if (elapsedMs == 0) {
      return this;
    }
    double seconds = elapsedMs / 1000.0;
    double memory = TIME_CONSTANT_S / (TIME_CONSTANT_S + seconds);
    double expectedM3 = volumeM3 + (rateM3s - outflowM3s) * seconds;
    double errorM3 = measuredM3 - expectedM3;
    return new InflowEstimate(
        expectedM3 + (1 - memory * memory) * errorM3,
        rateM3s + (1 - memory) * (1 - memory) * errorM3 / seconds,
        trackedMs + elapsedMs);
  }

  boolean isSettled() {
    return trackedMs >= SETTLES_IN_MS;
  }
}
