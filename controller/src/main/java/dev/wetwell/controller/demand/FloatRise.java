package dev.wetwell.controller.demand;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.signal.Times;

/**
 * What the other instruments showed when the high float last rose. One that shows low water may end
 * the backup run, as after a test of the float. If the float then rises again at once and it shows
 * the same, it is that instrument that is wrong.
 *
 * @param readingM of the transducer in use, or NaN
 * @param endedAtMs when another instrument ended the run, and {@code endedAtM} the reading then
 * @param hangs whether a transducer has since seen the water fall far under it
 */
public record FloatRise(
    int sensor,
    double readingM,
    long atMs,
    long endedAtMs,
    double endedAtM,
    boolean readingIsLow,
    boolean lowFloatIsStuck,
    boolean hangs) {
  public static final FloatRise NONE =
      new FloatRise(-1, Double.NaN, Times.NEVER, Times.LONG_AGO, Double.NaN, false, false, false);

  /** Short runs further apart than this do a motor no harm. */
  private static final long SOON_MS = 900_000;

  private static final double SAME_READING_M = 0.05;

  FloatRise again(LevelSettings instruments, LevelState level, long nowMs) {
    double nowM = level.level().elevationM();
    boolean soon = nowMs - endedAtMs <= SOON_MS;
    boolean refilled = soon && nowM > endedAtM + instruments.frozen().bandM() / 2;
    return new FloatRise(
        level.level().sensor(),
        nowM,
        nowMs,
        Times.LONG_AGO,
        Double.NaN,
        (refilled || readingIsLow)
            && Math.abs(nowM - readingM) <= SAME_READING_M
            && nowM < instruments.lowestM(FloatSettings.Role.HIGH) - instruments.toleranceM(),
        (soon || lowFloatIsStuck)
            && level.floats().anyWet(instruments, FloatSettings.Role.LOW).isOff(),
        false);
  }

  /**
   * A reading that jumps, or comes from another transducer, has not seen the water fall. And
   * however high one goes, the float cannot be more than {@code headroomM} under it.
   */
  FloatRise following(LevelSettings instruments, LevelState level, double headroomM, long nowMs) {
    int inUse = level.level().sensor();
    double nowM = level.level().elevationM();
    if (inUse != sensor
        || (inUse >= 0
            && level.sensors().get(inUse).transducer().hasJustJumped(instruments, nowMs))) {
      return new FloatRise(
          inUse, nowM, nowMs, endedAtMs, endedAtM, readingIsLow, lowFloatIsStuck, hangs);
    }
    return nowM - headroomM > readingM
        ? new FloatRise(
            sensor,
            nowM - headroomM,
            atMs,
            endedAtMs,
            endedAtM,
            readingIsLow,
            lowFloatIsStuck,
            hangs)
        : this;
  }

  FloatRise hanging() {
    return new FloatRise(
        sensor, readingM, atMs, endedAtMs, endedAtM, readingIsLow, lowFloatIsStuck, true);
  }

  FloatRise ended(LevelState level, long nowMs) {
    return new FloatRise(
        sensor,
        readingM,
        atMs,
        nowMs,
        level.level().elevationM(),
        readingIsLow,
        lowFloatIsStuck,
        hangs);
  }

  /** Whether a moving transducer or the floats show that the water is down. */
  boolean showsLowWater(LevelSettings instruments, LevelState level, double lowestStopM) {
    boolean byReading =
        !readingIsLow && level.hasMovedSince(atMs) && level.level().elevationM() <= lowestStopM;
    boolean byLowFloat = !lowFloatIsStuck && level.belowLowFloat(instruments).isOn();
    boolean byStopFloat =
        level.level().source() == Level.Source.FLOATS
            && level.floats().anyWet(instruments, FloatSettings.Role.STOP).isOff()
            && level.floats().outOfOrder() == null;
    return byReading || byLowFloat || byStopFloat;
  }
}
