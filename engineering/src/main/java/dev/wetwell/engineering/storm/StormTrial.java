package dev.wetwell.engineering.storm;

import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.RoutingResult;
import java.util.Comparator;

/** One routing, and what came of it. */
public record StormTrial(Routing routing, RoutingResult routed) {
  /** A spill holds the level still, so it counts as storage that the well lacks. */
  static final Comparator<StormTrial> BY_HARM = Comparator.comparingDouble(StormTrial::neededM3);

  double neededM3() {
    return routed.peakStorageM3() + routed.overflowM3();
  }
}
