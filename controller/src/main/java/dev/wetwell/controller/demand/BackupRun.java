package dev.wetwell.controller.demand;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Times;
import java.util.List;

/**
 * The high float's own call for pumps: while it is wet, and for a set time after, unless the water
 * is seen to be down. A float that hangs is set aside, but only while the water is seen to be down,
 * or the water balance has replaced the transducer that showed it.
 */
public record BackupRun(
    long wetSinceMs,
    long wetAtMs,
    long untilMs,
    boolean seenToFall,
    boolean setAside,
    FloatRise rise) {
  static final BackupRun IDLE =
      new BackupRun(Times.NEVER, Times.LONG_AGO, Times.LONG_AGO, false, false, FloatRise.NONE);

  /** In tolerances. No float stays up while the water falls this far under where it rose. */
  private static final int MAX_DIFFERENTIAL = 3;

  /**
   * Takes the stages in force, how far the overflow is above the float, and whether they go by the
   * balance.
   */
  BackupRun next(
      DemandSettings.Backup backup,
      List<Stage> stages,
      double headroomM,
      boolean estimated,
      LevelSettings instruments,
      LevelState level,
      long nowMs) {
    Bit up = level.highFloat(instruments);
    if (!up.isOn() && !isWet() && !isCalling(nowMs)) {
      return this;
    }

    double stopM = Stage.lowestStopM(stages);
    if (!up.isOn()) {
      boolean down = up.isOff() && rise.showsLowWater(instruments, level, stopM);
      return new BackupRun(
          Times.NEVER,
          wetAtMs,
          down ? Math.min(untilMs, nowMs) : untilMs,
          false,
          false,
          down ? rise.ended(level, nowMs) : rise);
    }
    FloatRise now =
        isWet()
            ? rise.following(instruments, level, headroomM, nowMs)
            : rise.again(instruments, level, nowMs);
    long sinceMs = Math.min(wetSinceMs, nowMs);
    boolean hadItsRun = nowMs - sinceMs >= backup.runMs();
    double levelM = level.level().elevationM();
    double fallM = instruments.toleranceM() * (hadItsRun ? 1 : MAX_DIFFERENTIAL);
    // A transducer that is stuck low has not fallen; one that reads low rises again with the water.
    boolean fell =
        (seenToFall && level.highestLiveM() < stages.get(0).startM())
            || (levelM <= stopM && levelM <= now.readingM() - fallM);
    boolean aside =
        fell
            || (now.hangs() && estimated)
            || (floatsSayItIsDown(instruments, level)
                && (hadItsRun || setAside || stopFloatDropped(instruments, level, sinceMs)));
    // One more millisecond, so that a run time of zero still pumps while the float is wet.
    return new BackupRun(
        sinceMs,
        nowMs,
        aside ? nowMs : nowMs + backup.runMs() + 1,
        fell,
        aside,
        fell && !now.hangs() ? now.hanging() : now);
  }

  boolean isCalling(long nowMs) {
    return nowMs < untilMs;
  }

  /** Whether the float is wet and believed. */
  boolean saysHigh() {
    return isWet() && !setAside;
  }

  /** Whether it has been seen to stay up over low water, and has not dropped since. */
  boolean hangs() {
    return isWet() && rise.hangs();
  }

  private boolean isWet() {
    return wetSinceMs != Times.NEVER;
  }

  private boolean floatsSayItIsDown(LevelSettings instruments, LevelState level) {
    // Floats without power are all dry, but then the high float would be too.
    return level.floats().count(instruments, Bit.OFF) >= (setAside ? 1 : 2);
  }

  private static boolean stopFloatDropped(
      LevelSettings instruments, LevelState level, long sinceMs) {
    return level.floats().anyWet(instruments, FloatSettings.Role.STOP).isOff()
        && level.floats().anyWet(instruments, FloatSettings.Role.START).isOff()
        && level.floats().movedAtMs(sinceMs) > sinceMs;
  }
}
