package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.FloatTree;
import dev.wetwell.controller.instrument.LevelSettings;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the well should hold: its volume when an instrument last showed the water move, plus the
 * learnt inflow, less what the pumps have lifted since. A reading that stands still is checked
 * against it, and without a reading the pumps run by it.
 *
 * @param volumeM3 NaN until the level has been known
 * @param span over which the inflow is being measured
 */
public record WaterBalance(
    double volumeM3, Fix fix, @Nullable Span span, LearntInflow inflow, TopFloat topFloat) {
  public static final WaterBalance UNKNOWN =
      new WaterBalance(
          Double.NaN, new Fix(-1, Double.NaN, 0, 0), null, LearntInflow.NONE, TopFloat.UNTRIED);

  /** A reading is this many of its bands from the balance before that means anything. */
  static final int MISMATCH_BANDS = 12;

  private static final long MIN_SPAN_MS = 30_000;
  private static final int MIN_SPAN_MOVES = 4;
  private static final long SETTLED_MS = 60_000;
  private static final int SLIGHT_RISE_S = 600;

  /** What the highest float has shown since the level was lost. */
  public enum TopFloat {
    UNTRIED,
    /** It has risen, so it can be waited for. */
    PROVED,
    /** It has risen again in a steady inflow, so if it is now late it has stuck. */
    REGULAR,
    /** By the balance the water has passed it, and it did not rise. */
    OVERDUE;

    public boolean hasRisen() {
      return this == PROVED || this == REGULAR;
    }
  }

  /**
   * The last movement: of this transducer, or with -1 of a float.
   *
   * @param direction 1 for a rise, -1 for a fall, and 0 for a first reading
   */
  public record Fix(int sensor, double atM, long atMs, int direction) {}

  /**
   * Its volume is that at its beginning, less all that has been lifted since.
   *
   * @param pumps how many lifted water in its last scan; -1 before its first
   * @param switched whether that has changed, which makes the lifted volume uncertain
   */
  public record Span(double volumeM3, long sinceMs, int moves, int pumps, boolean switched) {
    static Span from(double volumeM3, long nowMs) {
      return new Span(volumeM3, nowMs, 0, -1, false);
    }

    Span under(PumpOutflow pumping) {
      return pumping.liftedM3() == 0 && pumping.pumps() == pumps
          ? this
          : new Span(
              volumeM3 - pumping.liftedM3(),
              sinceMs,
              moves,
              pumping.pumps(),
              switched || (pumps >= 0 && pumps != pumping.pumps()));
    }

    Span moved() {
      return new Span(volumeM3, sinceMs, moves + 1, pumps, switched);
    }
  }

  /**
   * A transducer's reading, while it has no fault.
   *
   * @param bandM the set band, or more where noise needs it
   * @param jumped whether it has just moved as water cannot
   * @param changed whether it has changed at all
   * @param tested whether a test is to say why it stands still
   */
  record Reading(
      int sensor, double levelM, double bandM, boolean jumped, boolean changed, boolean tested) {}

  /** Advances the balance by one scan. */
  WaterBalance advanced(boolean levelLost, PumpOutflow pumping, double fullM3, long nowMs) {
    double inflowM3s =
        levelLost
            ? inflow.expectedM3s(nowMs - fix.atMs())
            : inflow.isKnown() ? inflow.latestM3s() : 0;
    double liftedM3 = pumping.liftedM3();
    return new WaterBalance(
        Math.max(0, Math.min(fullM3, volumeM3 + inflowM3s * pumping.forMs() / 1000 - liftedM3)),
        fix,
        span == null || !pumping.known() ? null : span.under(pumping),
        inflow,
        topFloat);
  }

  WaterBalance with(
      Reading reading, StageStorage storage, double bandM, PumpOutflow pumping, long nowMs) {
    double levelM = reading.levelM();
    if (reading.sensor() != fix.sensor() || reading.jumped() || !pumping.known()) {
      double heldM3 = storage.volumeM3(levelM);
      return new WaterBalance(
          heldM3,
          new Fix(reading.sensor(), levelM, nowMs, 0),
          Span.from(heldM3, nowMs),
          inflow,
          TopFloat.UNTRIED);
    }
    if (Math.abs(levelM - fix.atM()) > reading.bandM()) {
      Fix moved = new Fix(reading.sensor(), levelM, nowMs, levelM < fix.atM() ? -1 : 1);
      return movedTo(moved, storage.volumeM3(levelM), MIN_SPAN_MOVES, TopFloat.UNTRIED);
    }

    if (nowMs - fix.atMs() < SETTLED_MS || reading.tested()) {
      return this;
    }
    // A drive holds the level on purpose, and one that was levelling off has simply come to rest.
    double mismatchM = MISMATCH_BANDS * bandM;
    boolean above = isAbove(levelM + mismatchM, storage);
    // What seems to come in under a running pump may be only an error in its capacity.
    boolean slight =
        inflow.latestM3s() * SLIGHT_RISE_S
            < storage.volumeM3(levelM + mismatchM) - storage.volumeM3(levelM);
    boolean explained =
        (pumping.regulated() && reading.changed())
            || (above && wasFalling() && slight)
            || ((above || !isAbove(levelM - mismatchM, storage))
                && inflow.wasLevellingOff(pumping.flowM3s()));
    return explained ? balanced(storage.volumeM3(levelM), pumping.flowM3s()) : this;
  }

  /** Without a transducer, each float that moves gives the level at that moment. */
  WaterBalance with(
      FloatTree floats, LevelSettings settings, StageStorage storage, double overdueM, long nowMs) {
    WaterBalance next = this;
    int top = settings.topFloat();
    for (int place = 0; place < settings.floats().size(); place++) {
      if (floats.floats().get(place).movedAtMs() == nowMs && floats.outOfOrder() == null) {
        double atM = settings.floats().get(place).atM();
        boolean rose = floats.wet(place).isOn();
        // The same float coming back shows only its own differential, unless it is the only one.
        boolean measures = atM != next.fix.atM() || (place == top && rose);
        next =
            next.movedTo(
                new Fix(-1, atM, nowMs, rose ? 1 : -1),
                storage.volumeM3(atM),
                measures ? 1 : Integer.MAX_VALUE,
                next.topFloat);
      }
    }
    double heldM3 = next.volumeM3;
    TopFloat shown = next.topFloat;
    if (top >= 0) {
      double topM3 = storage.volumeM3(settings.floats().get(top).atM());
      boolean dropped = floats.wet(top).isOff() && floats.floats().get(top).movedAtMs() == nowMs;
      if (dropped && !shown.hasRisen()) {
        shown = TopFloat.PROVED;
      } else if (floats.wet(top).isOn()
          && floats.outOfOrder() == null
          && !shown.hasRisen()
          && !floats.floats().get(top).isStuck()) {
        shown = TopFloat.PROVED;
        heldM3 = heldM3 > topM3 ? heldM3 : topM3;
      } else if (floats.wet(top).isOn() && floats.floats().get(top).movedAtMs() == nowMs) {
        shown = next.inflow.isSteady() ? TopFloat.REGULAR : TopFloat.PROVED;
      } else if (floats.wet(top).isOff() && shown == TopFloat.PROVED) {
        heldM3 = Math.min(heldM3, topM3);
      }
      shown =
          !floats.wet(top).isOn() && heldM3 >= storage.volumeM3(overdueM)
              ? TopFloat.OVERDUE
              : shown;
    }
    Fix last = next.fix;
    return new WaterBalance(
        heldM3,
        new Fix(-1, last.atM(), last.sensor() < 0 ? last.atMs() : nowMs, last.direction()),
        next.span,
        last.sensor() < 0 ? next.inflow : next.inflow.afterFailure(),
        shown);
  }

  /** The level has been shown to stand still under this much pumping. */
  WaterBalance balanced(double heldM3, double outflowM3s) {
    return new WaterBalance(heldM3, fix, span, inflow.balancing(outflowM3s), topFloat);
  }

  /** Nothing is learnt from a reading that is under test. */
  WaterBalance withoutSpan() {
    return new WaterBalance(volumeM3, fix, null, inflow, topFloat);
  }

  /** The well has been found to hold no more than this, whatever the reading. */
  WaterBalance atMost(double heldM3) {
    return new WaterBalance(Math.min(volumeM3, heldM3), fix, null, inflow, topFloat);
  }

  /** After a calibration of this transducer. No inflow is measured across the step. */
  WaterBalance rescaled(int sensor, DoubleUnaryOperator scale, StageStorage storage) {
    if (fix.sensor() != sensor) {
      return this;
    }
    double atM = scale.applyAsDouble(fix.atM());
    return new WaterBalance(
        Math.max(0, volumeM3 + storage.volumeM3(atM) - storage.volumeM3(fix.atM())),
        new Fix(sensor, atM, fix.atMs(), fix.direction()),
        null,
        inflow,
        topFloat);
  }

  /** What a restart keeps: the water may have done anything meanwhile. */
  WaterBalance retained() {
    return new WaterBalance(
        volumeM3, new Fix(-1, fix.atM(), fix.atMs(), 0), null, inflow, topFloat);
  }

  boolean isAbove(double levelM, StageStorage storage) {
    return volumeM3 >= storage.volumeM3(levelM);
  }

  /** When the water was last seen to move, or the last reading was lost. */
  public long fixedAtMs() {
    return fix.atMs();
  }

  boolean wasFalling() {
    return fix.direction() < 0;
  }

  boolean wasRising() {
    return fix.direction() > 0;
  }

  private WaterBalance movedTo(Fix moved, double heldM3, int minMoves, TopFloat top) {
    long nowMs = moved.atMs();
    Span fresh = Span.from(heldM3, nowMs);
    if (span == null) {
      return new WaterBalance(heldM3, moved, fresh, inflow, top);
    }
    long forMs = nowMs - span.sinceMs();
    if (forMs < MIN_SPAN_MS || span.moves() + 1 < minMoves) {
      return new WaterBalance(heldM3, moved, span.moved(), inflow, top);
    }
    // Noise can carry a reading that has stopped over one more band.
    boolean present =
        minMoves == 1
            || !inflow.isKnown()
            || (!span.switched() && nowMs - fix.atMs() <= 2 * forMs / (span.moves() + 1));
    return new WaterBalance(
        heldM3,
        moved,
        fresh,
        inflow.with((heldM3 - span.volumeM3()) * 1000 / forMs, forMs, present),
        top);
  }
}
