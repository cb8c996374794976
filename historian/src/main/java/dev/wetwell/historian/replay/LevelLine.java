package dev.wetwell.historian.replay;

import dev.wetwell.historian.replay.IncidentTimeline.Reading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A level over any length of time in a bounded number of points, which keep its peaks and gaps. */
final class LevelLine {
  private static final int MOST_POINTS = 3000;

  private List<Reading> kept = new ArrayList<>();
  private final List<Reading> slice = new ArrayList<>();
  private long sliceMs = 1000;

  void add(long timeMs, double levelM) {
    take(new Reading(timeMs, levelM));
    while (kept.size() > MOST_POINTS) {
      List<Reading> fine = readings();
      kept = new ArrayList<>();
      sliceMs *= 2;
      fine.forEach(this::take);
    }
  }

  List<Reading> readings() {
    closeSlice();
    return kept;
  }

  private void take(Reading reading) {
    if (!slice.isEmpty()
        && Math.floorDiv(slice.get(0).timeMs(), sliceMs)
            != Math.floorDiv(reading.timeMs(), sliceMs)) {
      closeSlice();
    }
    slice.add(reading);
  }

  private void closeSlice() {
    List<Reading> known = slice.stream().filter(each -> !Double.isNaN(each.levelM())).toList();
    Comparator<Reading> byLevel = Comparator.comparingDouble(Reading::levelM);
    Stream.of(
            known.stream().min(byLevel),
            known.stream().max(byLevel),
            slice.stream().filter(each -> Double.isNaN(each.levelM())).findFirst())
        .flatMap(Optional::stream)
        .distinct()
        .sorted(Comparator.comparingLong(Reading::timeMs))
        .forEach(kept::add);
    slice.clear();
  }
}
