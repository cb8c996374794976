package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.signal.Times;
import java.util.function.DoubleUnaryOperator;

/**
 * One transducer's signal, checked and filtered. During a dropout it keeps its last good values.
 *
 * @param levelM filtered; NaN until the first good reading
 * @param sampleM the last good reading itself
 * @param jumpedAtMs when the reading last moved as water cannot
 * @param shiftM all such moves added up
 */
public record Transducer(
    double levelM,
    double sampleM,
    long sampledAtMs,
    long jumpedAtMs,
    double shiftM,
    SignalNoise noise,
    Quality quality,
    SignalFault signalFault,
    BadTime badTime) {

  /** Why the latest reading was refused. */
  public enum SignalFault {
    NONE,
    NO_DATA,
    /** Under range, as without power. */
    DEAD,
    OVER_RANGE,
    TOO_FAST
  }

  /**
   * Short dropouts are added together, so a loose wire becomes a fault. Good time reduces the sum
   * only slowly.
   *
   * @param sinceMs when the present dropout, or the present good stretch, began
   */
  public record BadTime(long earlierMs, long sinceMs) {
    private static final int GOOD_PER_BAD = 4;

    long whileFaulty(long nowMs) {
      return earlierMs + nowMs - sinceMs;
    }

    long whileGood(long nowMs) {
      return Math.max(0, earlierMs - (nowMs - sinceMs) / GOOD_PER_BAD);
    }
  }

  /** Ripple that the rate check lets through, however short the scan. */
  private static final double RIPPLE_M = 0.02;

  private static final double JUMP_M = 0.15;

  /** Faster than the water in any wet well. */
  private static final double WATER_MPS = 0.05;

  /** A filter only approaches its input; this close, it has arrived. */
  private static final double SETTLED_M = 0.0001;

  public static final Transducer UNREAD =
      new Transducer(
          Double.NaN,
          Double.NaN,
          Times.LONG_AGO,
          Times.LONG_AGO,
          0,
          SignalNoise.NONE,
          Quality.BAD,
          SignalFault.NO_DATA,
          new BadTime(0, Times.NEVER));

  public Transducer next(SensorSettings sensor, long filterMs, InputImage image) {
    long nowMs = image.nowMs();
    Reading reading = image.reading(sensor.input());
    if (reading.quality() == Quality.BAD) {
      return withFault(SignalFault.NO_DATA, sensor, nowMs);
    }
    double fraction = sensor.scale().fraction(reading.value());
    Quality signal = sensor.signal().quality(fraction);
    if (signal == Quality.BAD) {
      return withFault(fraction < 0.5 ? SignalFault.DEAD : SignalFault.OVER_RANGE, sensor, nowMs);
    }
    // To the micrometre, so that a reading exactly on a setpoint reaches it.
    double readM = Math.rint(sensor.scale().value(reading.value()) * 1e6) / 1e6;
    long elapsedMs = reading.atMs() - sampledAtMs;
    double movedM = Math.abs(readM - sampleM);
    if (movedM > RIPPLE_M + sensor.maxRateMps().orElse(Double.NaN) * elapsedMs / 1000) {
      return withFault(SignalFault.TOO_FAST, sensor, nowMs);
    }
    boolean jumped = movedM > JUMP_M + WATER_MPS * elapsedMs / 1000;
    // The wait for a first reading does not count as a dropout.
    long remainingMs =
        Double.isNaN(sampleM) ? 0 : Math.min(sensor.faultDelayMs(), badTime.whileFaulty(nowMs));
    return new Transducer(
        filtered(readM, elapsedMs, filterMs),
        readM,
        reading.atMs(),
        jumped ? nowMs : jumpedAtMs,
        jumped ? shiftM + readM - sampleM : shiftM,
        jumped || !isLive() ? noise : noise.next(readM - sampleM, elapsedMs, filterMs),
        signal,
        SignalFault.NONE,
        isLive() ? badTime : new BadTime(remainingMs, nowMs));
  }

  /** The same readings on another scale. A slip of its cable is thereby made good. */
  public Transducer rescaled(DoubleUnaryOperator scale) {
    return new Transducer(
        scale.applyAsDouble(levelM),
        scale.applyAsDouble(sampleM),
        sampledAtMs,
        jumpedAtMs,
        0,
        noise,
        quality,
        signalFault,
        badTime);
  }

  /** The filtered reading, unless that lags the water by more than the noise could explain. */
  public double steadiestM() {
    return Math.abs(sampleM - levelM) > 3 * noise.sigmaM() ? sampleM : levelM;
  }

  /** Whether its dropouts have outlasted the fault delay. */
  public boolean hasFailed(SensorSettings sensor, long nowMs) {
    return !isLive() && badTime.whileFaulty(nowMs) >= sensor.faultDelayMs();
  }

  /** Whether its filter is still catching up with a move that water cannot make. */
  public boolean hasJustJumped(LevelSettings settings, long nowMs) {
    return nowMs - jumpedAtMs <= 5 * settings.filterMs() + 1000;
  }

  /** Whether it has jumped up since then and not come back, as when its cable slips. */
  public boolean hasShiftedSince(long sinceMs) {
    return jumpedAtMs > sinceMs && shiftM > JUMP_M;
  }

  /** A reading that stays within this stands still. Noise does not count as movement. */
  public double bandM(LevelSettings settings) {
    return Math.max(settings.frozen().bandM(), noise.spanM());
  }

  public boolean isLive() {
    return signalFault == SignalFault.NONE;
  }

  /** Whether it is riding through a dropout on its last good reading. */
  public boolean isHolding() {
    return !isLive() && quality != Quality.BAD;
  }

  private double filtered(double readM, long elapsedMs, long filterMs) {
    // After a gap the old value says nothing of the water now.
    if (!isLive() || filterMs == 0 || Math.abs(readM - levelM) < SETTLED_M) {
      return readM;
    }
    return levelM + (readM - levelM) * elapsedMs / (filterMs + elapsedMs);
  }

  private Transducer withFault(SignalFault found, SensorSettings sensor, long nowMs) {
    BadTime bad =
        isLive() || badTime.sinceMs() == Times.NEVER
            ? new BadTime(isLive() ? badTime.whileGood(nowMs) : 0, nowMs)
            : badTime;
    boolean unusable = bad.whileFaulty(nowMs) >= sensor.faultDelayMs() || Double.isNaN(levelM);
    return new Transducer(
        levelM,
        sampleM,
        sampledAtMs,
        jumpedAtMs,
        shiftM,
        noise,
        unusable ? Quality.BAD : Quality.UNCERTAIN,
        found,
        bad);
  }
}
