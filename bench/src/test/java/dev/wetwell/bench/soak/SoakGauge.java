package dev.wetwell.bench.soak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One measure of the station's process over the soak. Flat means no more late than early. */
final class SoakGauge {
  private final String name;
  private final double slack;
  private final List<Double> samples = new ArrayList<>();

  /** The slack is by how much the late median may pass the early one. */
  SoakGauge(String name, double slack) {
    this.name = name;
    this.slack = slack;
  }

  void add(double sample) {
    samples.add(sample);
  }

  /** The first third of the samples is warm-up, the second is early, and the last is late. */
  SoakFinding finding() {
    int count = samples.size();
    int third = count / 3;
    if (third == 0) {
      return new SoakFinding(name, false, "too few samples");
    }
    double early = median(samples.subList(count - 2 * third, count - third));
    double late = median(samples.subList(count - third, count));
    return new SoakFinding(
        name,
        late <= early + slack,
        "early %.1f, late %.1f (may rise by %.1f), peak %.1f"
            .formatted(early, late, slack, Collections.max(samples)));
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
