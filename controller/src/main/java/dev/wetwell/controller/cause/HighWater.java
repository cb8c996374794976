package dev.wetwell.controller.cause;

import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One spell of high water.
 *
 * @param untilMs the end of the facts, unless it is over
 * @param worstMs when it began to spill, or else was highest
 * @param peakM NaN where no level is known
 */
record HighWater(
    long fromMs, long untilMs, boolean over, long worstMs, double peakM, List<Overflow> spills) {

  private static final long LEAP_MS = 6000;

  /** As a multiple of what all the pumps lift. */
  private static final double FASTEST_INFLOW = 5;

  /** Oldest first. */
  static List<HighWater> all(FloodFacts facts) {
    Trace alarm = facts.alarm(FloodFacts.HIGH_LEVEL);
    // The water can pass the rim before the alarm's delay has run.
    List<long[]> spans = new ArrayList<>();
    facts.spills.forEach(spill -> spans.add(new long[] {beganMs(spill), endedMs(spill)}));
    for (long atMs = facts.fromMs(); atMs <= facts.toMs(); atMs++) {
      long fromMs = alarm.firstOn(atMs, facts.toMs()).orElse(Long.MAX_VALUE);
      if (fromMs == Long.MAX_VALUE) {
        break;
      }
      atMs =
          alarm.first(fromMs, facts.toMs(), on -> Objects.equals(on, false)).orElse(facts.toMs());
      spans.add(new long[] {fromMs, atMs});
    }
    spans.sort(Comparator.comparingLong(span -> span[0]));
    List<HighWater> all = new ArrayList<>();
    for (int place = 0; place < spans.size(); ) {
      long fromMs = spans.get(place)[0];
      long untilMs = fromMs;
      while (place < spans.size() && spans.get(place)[0] <= untilMs) {
        untilMs = Math.max(untilMs, spans.get(place++)[1]);
      }
      all.add(between(facts, fromMs, untilMs));
    }
    return all;
  }

  /** The one that spilled most, or else rose highest. */
  static Optional<HighWater> worst(List<HighWater> all) {
    return all.stream()
        .max(
            Comparator.comparing((HighWater each) -> !each.spills.isEmpty())
                .thenComparingDouble(HighWater::spiltM3)
                .thenComparingDouble(
                    each -> Double.isNaN(each.peakM) ? -Double.MAX_VALUE : each.peakM)
                .thenComparingLong(each -> each.untilMs - each.fromMs));
  }

  static HighWater around(Overflow spill, FloodFacts facts) {
    return all(facts).stream()
        .filter(each -> each.spills.contains(spill))
        .findFirst()
        .orElseThrow();
  }

  static long beganMs(Overflow spill) {
    return spill.began().toEpochMilli();
  }

  static long endedMs(Overflow spill) {
    return beganMs(spill) + spill.durationMs();
  }

  /** When the level was first at its highest in the range; its beginning where none is known. */
  static long peakMs(FloodFacts facts, long fromMs, long untilMs) {
    long peakMs = fromMs;
    for (long atMs : facts.trace(PointIds.LEVEL).changes(fromMs, untilMs)) {
      double levelM = facts.levelM(atMs);
      if (!Double.isNaN(levelM) && !(levelM <= facts.levelM(peakMs))) {
        peakMs = atMs;
      }
    }
    return peakMs;
  }

  /** Whether the reading got high at once, from a level at which not every stage was called. */
  boolean beganWithALeap(FloodFacts facts) {
    long beforeMs = beforeMs(facts);
    double beforeM = facts.levelM(beforeMs);
    double afterM = firstLevelM(facts);
    double capacityM3s = facts.mainPumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
    StageStorage storage = facts.settings.storage();
    // Old trends are thinned to steps, but keep every change of a count.
    return afterM > beforeM
        && afterM >= facts.settings.alarms().highLevelM()
        && facts.trace(PointIds.PUMPS_CALLED).number(beforeMs)
            < facts.settings.demand().stages().size()
        && facts.trace(PointIds.LEVEL).first(beforeMs, fromMs, Objects::isNull).isEmpty()
        && storage.volumeM3(afterM) - storage.volumeM3(beforeM)
            > FASTEST_INFLOW * capacityM3s * (fromMs - beforeMs) / 1000;
  }

  /** Just before whatever raised the alarm. */
  long beforeMs(FloodFacts facts) {
    return fromMs - LEAP_MS - (spillsAtOnce() ? 0 : facts.settings.alarms().onDelayMs());
  }

  double firstLevelM(FloodFacts facts) {
    return spillsAtOnce() ? facts.settings.meter().overflowM() : facts.levelM(fromMs);
  }

  private boolean spillsAtOnce() {
    return !spills.isEmpty() && worstMs - fromMs < LEAP_MS;
  }

  double spiltM3() {
    return spills.stream().mapToDouble(Overflow::volumeM3).sum();
  }

  private static HighWater between(FloodFacts facts, long fromMs, long untilMs) {
    List<Overflow> spills =
        facts.spills.stream()
            .filter(spill -> beganMs(spill) >= fromMs && beganMs(spill) <= untilMs)
            .toList();
    long peakMs = peakMs(facts, fromMs, untilMs);
    return new HighWater(
        fromMs,
        untilMs,
        facts.alarm(FloodFacts.HIGH_LEVEL).isOff(untilMs)
            && spills.stream().allMatch(Overflow::over),
        spills.isEmpty() ? peakMs : beganMs(spills.get(0)),
        facts.levelM(peakMs),
        spills);
  }
}
