package dev.wetwell.hydraulics.storm;

import dev.wetwell.hydraulics.routing.Routed;
import dev.wetwell.hydraulics.routing.Routing;
import java.util.Comparator;

/** One routing, and what came of it. */
public record Trial(Routing routing, Routed routed) {
  /** A spill holds the level still, so it counts as storage that the well lacks. */
  static final Comparator<Trial> BY_HARM = Comparator.comparingDouble(Trial::neededM3);

  double neededM3() {
    return routed.peakStorageM3() + routed.overflowM3();
  }
}
