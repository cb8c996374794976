package dev.wetwell.controller.level;

import org.jspecify.annotations.Nullable;

/**
 * What the well should hold: its volume when an instrument last showed the water move, plus the
 * learnt inflow, less what the pumps have lifted since. A reading that stands still is held against
 * it, and without a reading the pumps run by it.
 *
 * @param volumeM3 NaN until the level has been known
 * @param span over which the inflow is being measured
 */
public record WaterBalance(
    double volumeM3, Fix fix, @Nullable Span span, LearntInflow inflow, TopFloat topFloat) {
  static final WaterBalance UNKNOWN =
      new WaterBalance(
          Double.NaN, new Fix(-1, Double.NaN, 0, false), null, LearntInflow.NONE, TopFloat.UNTRIED);

  /** A reading is this many of its bands from the balance before that means anything. */
  private static final int STRANGE_BANDS = 15;

  private static final long MIN_SPAN_MS = 30_000;
  private static final int MIN_SPAN_MOVES = 4;
  private static final long SETTLED_MS = 60_000;

  /** What the highest float has shown since the level was lost. */
  public enum TopFloat {
    UNTRIED,
    /** It has risen, so it can be waited for. */
    PROVED,
    /** By the balance the water has passed it, and it did not rise. */
    OVERDUE
  }

  /** The last movement: of this transducer, or with -1 of a float. */
  record Fix(int sensor, double atM, long atMs, boolean fell) {}

  /** Its volume is that at its beginning, less all that has been lifted since. */
  record Span(double volumeM3, long sinceMs, int moves) {}

  /**
   * A transducer's reading, while nothing speaks against it.
   *
   * @param jumped whether it has just moved as water cannot
   * @param stirred whether it has changed at all
   */
  record Reading(int sensor, double levelM, boolean jumped, boolean stirred) {}

  /** Lets one scan's time pass. */
  WaterBalance advanced(boolean blind, Pumping pumping, double fullM3, long nowMs) {
    double inflowM3s =
        blind ? inflow.expectedM3s(nowMs - fix.atMs()) : inflow.isKnown() ? inflow.latestM3s() : 0;
    double liftedM3 = pumping.liftedM3();
    return new WaterBalance(
        Math.max(0, Math.min(fullM3, volumeM3 + inflowM3s * pumping.forMs() / 1000 - liftedM3)),
        fix,
        span == null || !pumping.known()
            ? null
            : liftedM3 == 0
                ? span
                : new Span(span.volumeM3() - liftedM3, span.sinceMs(), span.moves()),
        inflow,
        topFloat);
  }

  WaterBalance with(
      Reading reading, StageStorage storage, double bandM, Pumping pumping, long nowMs) {
    double levelM = reading.levelM();
    if (reading.sensor() != fix.sensor() || reading.jumped() || !pumping.known()) {
      double heldM3 = storage.volumeM3(levelM);
      return new WaterBalance(
          heldM3,
          new Fix(reading.sensor(), levelM, nowMs, false),
          new Span(heldM3, nowMs, 0),
          inflow,
          TopFloat.UNTRIED);
    }
    if (Math.abs(levelM - fix.atM()) > bandM) {
      Fix moved = new Fix(reading.sensor(), levelM, nowMs, levelM < fix.atM());
      return movedTo(moved, storage.volumeM3(levelM), MIN_SPAN_MOVES, TopFloat.UNTRIED);
    }
    if (nowMs - fix.atMs() < SETTLED_MS) {
      return this;
    }
    // A drive holds the level on purpose, and one that was levelling off has simply come to rest.
    boolean above = isFarAbove(levelM, storage, bandM);
    boolean explained =
        (pumping.regulated() && reading.stirred())
            || (above && fix.fell())
            || ((above || isFarBelow(levelM, storage, bandM))
                && inflow.wasLevellingOff(pumping.flowM3s()));
    return explained ? balanced(storage.volumeM3(levelM), pumping.flowM3s()) : this;
  }

  /** Without a transducer, each float that moves tells the level at that moment. */
  WaterBalance with(
      FloatTree floats, LevelSettings settings, StageStorage storage, double overdueM, long nowMs) {
    WaterBalance next = this;
    int top = settings.floats().size() - 1;
    for (int place = 0; place <= top; place++) {
      // One that was not believed until it rose has not been seen to move.
      boolean moved =
          floats.floats().get(place).movedAtMs() == nowMs
              || (place == top && floats.wet(top).isOn() && topFloat != TopFloat.PROVED);
      if (moved && floats.outOfOrder() == null) {
        double atM = settings.floats().get(place).atM();
        boolean rose = floats.wet(place).isOn();
        // The same float coming back shows only its own differential, unless it is the only one.
        boolean measures = atM != next.fix.atM() || (place == top && rose);
        next =
            next.movedTo(
                new Fix(-1, atM, nowMs, !rose),
                storage.volumeM3(atM),
                measures ? 1 : Integer.MAX_VALUE,
                place == top && rose ? TopFloat.PROVED : next.topFloat);
      }
    }
    double heldM3 = next.volumeM3;
    if (top >= 0 && floats.wet(top).isOff() && next.topFloat == TopFloat.PROVED) {
      heldM3 = Math.min(heldM3, storage.volumeM3(settings.floats().get(top).atM()));
    }
    boolean overdue = top >= 0 && heldM3 >= storage.volumeM3(overdueM);
    Fix last = next.fix;
    return new WaterBalance(
        heldM3,
        new Fix(-1, last.atM(), last.atMs(), last.fell()),
        next.span,
        next.inflow,
        overdue ? TopFloat.OVERDUE : next.topFloat);
  }

  /** The level has been shown to stand still under this much pumping. */
  WaterBalance balanced(double heldM3, double outflowM3s) {
    return new WaterBalance(heldM3, fix, span, inflow.balancing(outflowM3s), topFloat);
  }

  /** Nothing is learnt from a reading that is under test. */
  WaterBalance withoutSpan() {
    return new WaterBalance(volumeM3, fix, null, inflow, topFloat);
  }

  /** The well has been found empty, whatever the reading. */
  WaterBalance emptied() {
    return new WaterBalance(0, fix, null, inflow, topFloat);
  }

  /** What a restart keeps: the water may have done anything meanwhile. */
  WaterBalance retained() {
    return new WaterBalance(
        volumeM3, new Fix(-1, fix.atM(), fix.atMs(), false), null, inflow, topFloat);
  }

  boolean isFarAbove(double levelM, StageStorage storage, double bandM) {
    return volumeM3 >= storage.volumeM3(levelM + STRANGE_BANDS * bandM);
  }

  boolean isFarBelow(double levelM, StageStorage storage, double bandM) {
    return volumeM3 < storage.volumeM3(levelM - STRANGE_BANDS * bandM);
  }

  /** When the water was last seen to move. */
  public long fixedAtMs() {
    return fix.atMs();
  }

  boolean wasFalling() {
    return fix.fell();
  }

  private WaterBalance movedTo(Fix moved, double heldM3, int minMoves, TopFloat top) {
    long nowMs = moved.atMs();
    Span fresh = new Span(heldM3, nowMs, 0);
    if (span == null) {
      return new WaterBalance(heldM3, moved, fresh, inflow, top);
    }
    long forMs = nowMs - span.sinceMs();
    if (forMs < MIN_SPAN_MS || span.moves() + 1 < minMoves) {
      return new WaterBalance(
          heldM3, moved, new Span(span.volumeM3(), span.sinceMs(), span.moves() + 1), inflow, top);
    }
    // Noise can carry a reading that has stopped over one more band.
    boolean present = minMoves == 1 || nowMs - fix.atMs() <= forMs / 2;
    return new WaterBalance(
        heldM3,
        moved,
        fresh,
        inflow.with((heldM3 - span.volumeM3()) * 1000 / forMs, forMs, present),
        top);
  }
}
