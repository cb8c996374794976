package dev.wetwell.hmi.rehearsal;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.TimeSpan;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The station's own inflow, from its history. */
public record RecordedInflow(History history, UnitSystem units) {

  private static final int MAX_SPANS = 2016;
  private static final Duration YEAR = Duration.ofDays(365);
  private static final Duration DAY = Duration.ofDays(1);

  public RehearsalInflow latest(Duration length, Instant now) throws BadInput, History.Unavailable {
    return between("The latest recorded inflow", now.minus(length), now);
  }

  /** The day around the highest inflow of the past year, by its mean over a few hours at most. */
  public RehearsalInflow wettestDay(Instant now) throws BadInput, History.Unavailable {
    History.Span wettest =
        history.spans(PointIds.INFLOW, now.minus(YEAR), now, MAX_SPANS).stream()
            .max(Comparator.comparingDouble(History.Span::mean))
            .orElseThrow(() -> tooLittle(0));
    Instant end = wettest.to().plus(DAY.dividedBy(2));
    Instant to = end.isAfter(now) ? now : end;
    return between("The wettest recorded day", to.minus(DAY), to);
  }

  private RehearsalInflow between(String name, Instant from, Instant to)
      throws BadInput, History.Unavailable {
    return water(name, history.spans(PointIds.INFLOW, from, to, MAX_SPANS), ms(from, to), units);
  }

  /** Each span's mean stands for all of it, so that the volume is the recorded one. */
  static RehearsalInflow water(
      String name, List<History.Span> spans, long askedMs, UnitSystem units) throws BadInput {
    long knownMs = spans.stream().mapToLong(span -> ms(span.from(), span.to())).sum();
    if (knownMs < RehearsalInflow.SHORTEST.toMillis()) {
      throw tooLittle(knownMs);
    }
    Instant began = spans.get(0).from();
    long[] timesMs = new long[2 * spans.size()];
    double[] flowsM3s = new double[timesMs.length];
    List<TimeSpan> gaps = new ArrayList<>();
    int rows = 0;
    long endMs = 0;
    for (History.Span span : spans) {
      long startMs = ms(began, span.from());
      if (startMs > endMs) {
        gaps.add(new TimeSpan(endMs, startMs));
      }
      endMs = ms(began, span.to());
      for (long atMs : new long[] {startMs, endMs}) {
        // A step in the flow takes a millisecond, since times must rise.
        timesMs[rows] = rows == 0 ? atMs : Math.max(atMs, timesMs[rows - 1] + 1);
        flowsM3s[rows++] = Math.max(0, span.mean()) / units.fromSi(Measure.FLOW, 1);
      }
    }
    return new RehearsalInflow(
        name,
        new Hydrograph(timesMs, flowsM3s),
        began,
        List.copyOf(gaps),
        notes(askedMs, endMs, gaps));
  }

  private static List<String> notes(long askedMs, long foundMs, List<TimeSpan> gaps) {
    List<String> notes = new ArrayList<>();
    if (foundMs < askedMs * 0.98) {
      notes.add(
          "The record covers only %s of the %s asked for."
              .formatted(Durations.show(foundMs), Durations.show(askedMs)));
    }
    if (!gaps.isEmpty()) {
      notes.add(
          "The record has %s, of %s in all. The flow there is a straight line, and may be far from the truth."
              .formatted(
                  gaps.size() == 1 ? "a gap" : gaps.size() + " gaps",
                  Durations.show(gaps.stream().mapToLong(TimeSpan::lengthMs).sum())));
    }
    notes.add(
        "Recorded inflow is an estimate from the level and the pumps. It is too low for any time at which the well spilled.");
    return notes;
  }

  private static BadInput tooLittle(long knownMs) {
    return new BadInput(
        "The station has recorded %s inflow in that time, and a rehearsal needs at least %s; choose a longer time or a storm"
            .formatted(
                knownMs == 0 ? "no" : "only " + Durations.show(knownMs) + " of",
                Durations.show(RehearsalInflow.SHORTEST.toMillis())));
  }

  private static long ms(Instant from, Instant to) {
    return Duration.between(from, to).toMillis();
  }
}
