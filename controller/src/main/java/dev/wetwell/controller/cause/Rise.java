package dev.wetwell.controller.cause;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.point.PointIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * How the well filled, from the first start level to the worst of a high water. What was pumped off
 * again on the way does not count, and where the level is not known it is taken to rise evenly.
 */
final class Rise {
  private final NavigableMap<Long, Double> storedM3 = new TreeMap<>();

  /** What the well held at the first start level. */
  final double baseM3;

  Rise(FloodFacts facts, HighWater high) {
    double startM =
        facts.settings.demand().stages().stream()
            .mapToDouble(Stage::startM)
            .min()
            .orElse(Double.NaN);
    double highM = facts.settings.alarms().highLevelM();
    baseM3 = facts.settings.storage().volumeM3(Double.isNaN(startM) ? highM - 1 : startM);
    double leastM = facts.levelM(high.worstMs());
    if (Double.isNaN(leastM)) {
      leastM = high.spills().isEmpty() ? highM : facts.settings.meter().overflowM();
    }
    storedM3.put(high.worstMs(), facts.settings.storage().volumeM3(leastM));
    boolean measured = !facts.settings.level().sensors().isEmpty();
    List<Long> times = new ArrayList<>(List.of(facts.fromMs()));
    Trace trace = facts.trace(measured ? PointIds.LEVEL : PointIds.PUMPS_CALLED);
    times.addAll(trace.changes(facts.fromMs(), high.worstMs() - 1));
    long nextMs = high.worstMs();
    for (int place = times.size() - 1; place >= 0 && times.get(place) < nextMs; place--) {
      long atMs = times.get(place);
      double levelM = measured ? facts.levelM(atMs) : trace.number(atMs) == 0 ? startM : Double.NaN;
      if (!Double.isNaN(levelM)) {
        leastM = Math.min(leastM, levelM);
        double volumeM3 = Math.max(baseM3, facts.settings.storage().volumeM3(leastM));
        // A value stands until the next, which may be the first of a time with no reading.
        storedM3.putIfAbsent(nextMs - 1, volumeM3);
        storedM3.put(atMs, volumeM3);
        if (volumeM3 <= baseM3 && atMs < high.fromMs()) {
          storedM3.headMap(Math.min(nextMs, high.fromMs()) - 1).clear();
          storedM3.putIfAbsent(Math.min(nextMs, high.fromMs()) - 1, volumeM3);
          return;
        }
      }
      nextMs = atMs;
    }
    // With no reading at all at first, the whole rise is laid to that time.
    if (!(facts.beginsAtAStart() && storedM3.firstKey() - facts.fromMs() < Blame.BRIEF_MS)) {
      storedM3.putIfAbsent(facts.fromMs(), baseM3);
    }
  }

  long fromMs() {
    return storedM3.firstKey();
  }

  double storedM3(long atMs) {
    Map.Entry<Long, Double> before = storedM3.floorEntry(atMs);
    Map.Entry<Long, Double> after = storedM3.higherEntry(atMs);
    if (before == null || after == null) {
      return (before == null ? storedM3.firstEntry() : before).getValue();
    }
    double part = (double) (atMs - before.getKey()) / (after.getKey() - before.getKey());
    return before.getValue() + part * (after.getValue() - before.getValue());
  }
}
