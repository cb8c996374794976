package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.signal.Times;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;

/**
 * How long a reading has stood still, and whether it is frozen. Only movement clears that.
 *
 * @param otherM what the other transducer read when this one last moved
 * @param pumps how many pump, and {@code pumpsSinceMs} since when
 */
public record FrozenSignalCheck(
    double atM,
    long sinceMs,
    double otherM,
    int pumps,
    long pumpsSinceMs,
    Verdict verdict,
    long doubtedAtMs) {

  public enum Verdict {
    ALIVE,
    /** Still for too long, though the water may be still too. It is used if nothing is better. */
    SUSPECT,
    /** For as long as another instrument shows that the water has moved away. */
    CONTRADICTED,
    /** It stood still when a pump was switched to test it. */
    STUCK
  }

  /** A sound transducer on slow water also stands still for a while. */
  private static final long MIN_STILL_MS = 60_000;

  /** Longer, since somebody may only be tipping the float. */
  private static final long MIN_STILL_FOR_A_FLOAT_MS = 300_000;

  static final FrozenSignalCheck UNREAD =
      new FrozenSignalCheck(
          Double.NaN, Times.NEVER, Double.NaN, 0, Times.NEVER, Verdict.ALIVE, Times.NEVER);

  /**
   * What else is known of the water.
   *
   * @param bandM within which this reading counts as still
   * @param otherM the other transducer's reading, or NaN if that is in doubt or has just jumped
   * @param floatMovedAtMs when a float that contradicts this reading last moved; never, if none
   *     does
   * @param regulated whether a drive may be holding the level still on purpose
   * @param suspectAfterMs how long the level must stand while pumping for that to be suspect in
   *     this well
   * @param maySpill whether the water may be so high that a spill holds it still
   */
  record Evidence(
      double bandM,
      double otherM,
      long floatMovedAtMs,
      int pumps,
      boolean regulated,
      LongSupplier suspectAfterMs,
      boolean maySpill) {}

  FrozenSignalCheck next(LevelSettings settings, double levelM, Evidence evidence, long nowMs) {
    long switchedAtMs =
        evidence.pumps() == pumps && !(evidence.regulated() && verdict == Verdict.ALIVE)
            ? Math.min(pumpsSinceMs, nowMs)
            : nowMs;
    if (Double.isNaN(atM) || Math.abs(levelM - atM) > evidence.bandM()) {
      return new FrozenSignalCheck(
          levelM,
          nowMs,
          evidence.otherM(),
          evidence.pumps(),
          switchedAtMs,
          Verdict.ALIVE,
          Times.NEVER);
    }
    Verdict found = judge(settings, levelM, evidence, switchedAtMs, nowMs);
    boolean sameOther = Double.isNaN(otherM) == Double.isNaN(evidence.otherM());
    if (found == verdict && switchedAtMs == pumpsSinceMs && sameOther) {
      return this;
    }
    return new FrozenSignalCheck(
        atM,
        sinceMs,
        sameOther ? otherM : evidence.otherM(),
        evidence.pumps(),
        switchedAtMs,
        found,
        found == Verdict.ALIVE ? Times.NEVER : Math.min(doubtedAtMs, nowMs));
  }

  /** After a calibration, of this transducer or of the other. */
  FrozenSignalCheck rescaled(DoubleUnaryOperator own, DoubleUnaryOperator other) {
    return new FrozenSignalCheck(
        own.applyAsDouble(atM),
        sinceMs,
        other.applyAsDouble(otherM),
        pumps,
        pumpsSinceMs,
        verdict,
        doubtedAtMs);
  }

  FrozenSignalCheck stuck(long nowMs) {
    return new FrozenSignalCheck(
        atM, sinceMs, otherM, pumps, pumpsSinceMs, Verdict.STUCK, Math.min(doubtedAtMs, nowMs));
  }

  private Verdict judge(
      LevelSettings settings, double levelM, Evidence evidence, long switchedAtMs, long nowMs) {
    Verdict doubt = verdict == Verdict.ALIVE ? verdict : Verdict.SUSPECT;

    if (evidence.maySpill()) {
      boolean leftBehind =
          nowMs - sinceMs >= MIN_STILL_MS && hasOtherLeft(settings, levelM, evidence);
      return leftBehind ? Verdict.CONTRADICTED : doubt;
    }
    long unchangedMs = nowMs - Math.max(sinceMs, switchedAtMs);
    if (verdict == Verdict.STUCK || (switchedAtMs > doubtedAtMs && unchangedMs >= MIN_STILL_MS)) {
      return Verdict.STUCK;
    }
    if (nowMs - sinceMs >= MIN_STILL_MS
        && isContradicted(settings, levelM, evidence, unchangedMs, nowMs)) {
      return Verdict.CONTRADICTED;
    }
    LevelSettings.Frozen frozen = settings.frozen();
    boolean overdue =
        evidence.pumps() == 0
            ? unchangedMs >= frozen.whileIdleMs().orElse(Times.NEVER)
            : unchangedMs >= frozen.whilePumpingMs().orElse(Times.NEVER)
                && unchangedMs >= evidence.suspectAfterMs().getAsLong();
    return overdue ? Verdict.SUSPECT : doubt;
  }

  private boolean hasOtherLeft(LevelSettings settings, double levelM, Evidence evidence) {
    return Math.abs(evidence.otherM() - levelM) > settings.toleranceM()
        && Math.abs(evidence.otherM() - otherM) > settings.toleranceM();
  }

  private boolean isContradicted(
      LevelSettings settings, double levelM, Evidence evidence, long unchangedMs, long nowMs) {
    if (Math.abs(evidence.otherM() - levelM) <= settings.toleranceM()) {
      return false;
    }
    boolean floatMoved =
        evidence.floatMovedAtMs() > sinceMs && nowMs - sinceMs >= MIN_STILL_FOR_A_FLOAT_MS;
    boolean stillWhilePumping = evidence.pumps() > 0 && unchangedMs >= MIN_STILL_MS;
    return hasOtherLeft(settings, levelM, evidence)
        || (evidence.floatMovedAtMs() != Times.NEVER
            && (floatMoved || stillWhilePumping || verdict == Verdict.CONTRADICTED));
  }
}
