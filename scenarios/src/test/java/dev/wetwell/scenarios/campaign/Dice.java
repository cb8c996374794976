package dev.wetwell.scenarios.campaign;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded chance, in the shapes that the campaign wants. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  int from(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double between(double least, double most) {
    return random.nextDouble(least, most);
  }

  /** As likely to be seconds as hours. */
  long durationMs(long leastMs, long mostMs) {
    return Math.round(Math.exp(between(Math.log((double) leastMs), Math.log((double) mostMs))));
  }

  <T> T among(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String among(String... choices) {
    return among(List.of(choices));
  }
}
