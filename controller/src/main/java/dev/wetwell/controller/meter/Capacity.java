package dev.wetwell.controller.meter;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Lists;
import java.util.List;

/**
 * What one pump has been measured to lift: the median of its latest drawdowns, which drops those
 * that a change of inflow spoilt.
 *
 * @param measuredM3s NaN until there are enough
 */
public record Capacity(List<Double> samplesM3s, double measuredM3s) {
  public static final Capacity UNMEASURED = new Capacity(List.of(), Double.NaN);

  private static final int MIN_SAMPLES = 5;
  private static final int MAX_SAMPLES = 9;

  Capacity with(double sampleM3s) {
    List<Double> samples = Lists.withLatest(samplesM3s, Math.max(0, sampleM3s), MAX_SAMPLES);
    double median = samples.stream().sorted().toList().get(samples.size() / 2);
    return new Capacity(samples, samples.size() < MIN_SAMPLES ? Double.NaN : median);
  }

  public boolean hasSampleUnder(double flowM3s) {
    return samplesM3s.stream().anyMatch(sample -> sample < flowM3s);
  }

  double orRated(PumpSettings pump) {
    return Double.isNaN(measuredM3s) ? pump.capacityM3s() : measuredM3s;
  }
}
