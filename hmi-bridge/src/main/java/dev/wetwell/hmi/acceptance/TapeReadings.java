package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.State;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.acceptance.StepRecord.Check;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Holds a transducer to a tape. It keeps the latest readings, since the water moves on while the
 * tape's figure is typed.
 */
final class TapeReadings {
  static final double TOLERANCE_M = 0.05;
  static final double MIN_APART_M = 0.3;
  static final long MAX_AGE_MS = 120_000;
  private static final long EVERY_MS = 100;

  /** A figure that is exactly on a limit is within it. */
  private static final double ROUNDING_M = 1e-6;

  private final NavigableMap<Long, double[]> levelsM = new TreeMap<>();

  /** What a transducer says of the real water; NaN if nothing. */
  static double readingM(State state, int sensor) {
    Transducer transducer = state.level().sensors().get(sensor).transducer();
    return transducer.isLive() && !Sighting.isSimulated(state) ? transducer.sampleM() : Double.NaN;
  }

  void follow(State state) {
    if (levelsM.isEmpty() || state.nowMs() - levelsM.lastKey() >= EVERY_MS) {
      levelsM.put(
          state.nowMs(),
          IntStream.range(0, state.level().sensors().size())
              .mapToDouble(sensor -> readingM(state, sensor))
              .toArray());
      levelsM.headMap(state.nowMs() - 2 * MAX_AGE_MS).clear();
    }
  }

  /** What the transducer read so long before this scan; NaN if nothing real. */
  double readingM(State state, int sensor, long ageMs) {
    if (ageMs == 0 || Sighting.isSimulated(state)) {
      return readingM(state, sensor);
    }
    Map.Entry<Long, double[]> then = levelsM.floorEntry(state.nowMs() - ageMs);
    return then == null ? Double.NaN : then.getValue()[sensor];
  }

  /** Ticks the check or fails the step. The entry's text is the person's note. */
  static StepRecord judged(
      StepRecord step, Check check, double tapeM, double readM, Entry by, UnitSystem units)
      throws BadInput {
    for (Check other : step.checks()) {
      if (other.tapeM() != null && Math.abs(other.tapeM() - tapeM) < MIN_APART_M - ROUNDING_M) {
        throw new BadInput(
            "the first reading was at %s; let the water move at least %s from there"
                .formatted(
                    units.show(Measure.LEVEL, other.tapeM()),
                    units.show(Measure.LEVEL, MIN_APART_M)));
      }
    }
    String figures =
        "tape %s, transducer %s"
            .formatted(units.show(Measure.LEVEL, tapeM), units.show(Measure.LEVEL, readM));
    String note = by.text().isEmpty() ? "" : "; " + by.text();
    if (Math.abs(tapeM - readM) <= TOLERANCE_M + ROUNDING_M) {
      return step.ticked(check, new Entry(by.time(), by.who(), figures + note), tapeM);
    }
    String apart = ": more than " + units.show(Measure.LEVEL, TOLERANCE_M) + " apart";
    return step.failedBy(new Entry(by.time(), by.who(), figures + apart + note));
  }
}
